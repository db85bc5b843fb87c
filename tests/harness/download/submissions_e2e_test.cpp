#include "tests/harness/download/class_archive.h"

namespace rxcheck {
namespace {

using Submissions = ClassArchive;

TEST_F(Submissions, AreFoundInAnyWrapping) {
  make(R"(zip("flat.ZIP", {"main.sh": code})
zip("mac.zip", {"hw 1/main.sh": code, "__MACOSX/hw 1/._main.sh": "", ".DS_Store": ""})
zip("windows.zip", {"é\\main.sh": code, "README.txt": ""})
tar("deep.tar.gz", {"./a/b/c/main.sh": code})
tar("linked.tar", {"src/real.sh": code}, {"main.sh": "src/real.sh", "venv": "/usr"})
os.mkdir("platform_123_file_")
zip("platform_123_file_/hw.zip", {"hw/main.sh": code})
open("platform_123_file_/comment.txt", "w").close()
zip("backed-up.zip", {"main.sh": code, "old/main.sh": ""})
open("notes.txt", "w").close()
)");
  const Result result = grade();
  EXPECT_THAT(result.err, HasSubstr("skipped \"notes.txt\""));
  EXPECT_EQ(rows().size(), 7U);
  EXPECT_THAT(rows(), testing::Each(HasSubstr(",10,10,graded")));
}

TEST_F(Submissions, WithTwoFoldersThatWouldDoWaitUntilOneIsNamed) {
  submit("a/old", kPlusIsStar);
  submit("a/final/src");
  EXPECT_EQ(grade().status, 2);
  EXPECT_THAT(rows(), ElementsAre("a,,10,pending,,"));
  EXPECT_THAT(reasonOf("a"), HasSubstr(R"(both "final/src" and "old" have the files)"));
  assign("overrides: {a: {cmd: 'sh final/src/main.sh {pattern}'}}");
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), ElementsAre("a,10,10,graded,7.5,2.5"));
}

TEST_F(Submissions, StartWhereTheirOwnFilesAreWhateverElseHasTheProgramsName) {
  write("course/a.yaml", R"(format: 1
cases: 12
target:
  build: if [ -e Makefile ]; then make; fi; chmod +x mygrep
  cmd: ./mygrep {pattern}
rubric: {Search: 7.5, Many: 2.5})");
  const std::string program = "#!/bin/sh\n" + std::string(kRight);
  for (const auto& [root, source] : {std::pair{"in/folder/", "cmd/mygrep/main"},
                                     {"in/wrapped/mygrep/", "main"},
                                     {"in/leftovers/", "build/mygrep"}}) {
    write(std::string(root) + "Makefile", fmt::format("all:\n\tcp {} mygrep", source));
    write(std::string(root) + source, program);
  }
  write("in/leftovers/build/Makefile", "all:\n\tfalse");
  write("in/script/mygrep", program);
  write("in/script/docs/Makefile", "all:\n\tfalse");
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), testing::AllOf(testing::SizeIs(4), testing::Each(HasSubstr(",10,10,graded"))));

  write("in/leftovers/Makefile", "all:\n\tfalse");
  grade();
  EXPECT_THAT(reasonOf("leftovers"),
              HasSubstr("its top folder did not work, and \"build/mygrep\" is elsewhere"));
  EXPECT_THAT(rows(), Contains("leftovers,,10,pending,,"));
}

TEST_F(Submissions, AnArchiveBesideTheFolderThatWouldDoIsNotPassedOver) {
  make(R"(zip("a.zip", {"starter/main.sh": wrong, "final.zip": zipped({"main.sh": code})})
zip("b.zip", {"hw/main.sh": code, "data.zip": zipped({"words.txt": ""})})
zip("c.zip", {"hw/main.sh": code, "data.zip": "cut short"}))");
  grade();
  EXPECT_THAT(rows(), ElementsAre("a,,10,pending,,", "b,10,10,graded,7.5,2.5", "c,10,10,graded,7.5,2.5"));
}

TEST_F(Submissions, WhatAnEarlierBuildLeftIsBuiltAgainWhateverTheNamesAndDates) {
  write("course/a.yaml",
        "format: 1\ncases: 12\ntarget: {build: make, cmd: './main {pattern}'}\nrubric: {Search: 1}");
  for (const char* name : {"a", "z"}) {
    write(fmt::format("in/{0}/{0}.sh", name), "#!/bin/sh\n" + std::string(kRight));
    write(fmt::format("in/{}/Makefile", name),
          fmt::format("main: main.o\n\tcp main.o main\nmain.o: {0}.sh\n\tcp {0}.sh main.o", name));
    write(fmt::format("in/{}/main.o", name), std::string("stale\0", 6));
    write(fmt::format("in/{}/main", name), "#!/bin/sh\ncat");
  }
  write("in/windows/Makefile", "all:");
  write("in/windows/main", "#!/bin/sh\r\ncat\r\n");
  EXPECT_THAT(grade().err, HasSubstr("windows: \"main\" has the line ends of Windows"));
  EXPECT_THAT(rows(), ElementsAre("a,1,1,graded,1", "windows,0,1,no-start,0", "z,1,1,graded,1"));
}

TEST_F(Submissions, AreFoundThoughAWordOfTheCommandIsTooLongForAFile) {
  assign("", "build: echo " + std::string(300, 'x'));
  submit("a");
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), ElementsAre("a,10,10,graded,7.5,2.5"));
}

TEST_F(Submissions, AreReadAsEachToolWritesThem) {
  make(R"(zip("dropbox.zip", {"/": "", "main.sh": code})
zip("backslashes.zip", {"hw\\": "", "hw\\src\\": "", "hw\\src\\main.sh": code})
tar("appended.tar", {"main.sh": wrong, "./main.sh": code})
os.system("tar -C .. -cf named-twice.tar main.sh main.sh")
tar("work.tbz2", {"main.sh": code})
open("main.sh.gz", "wb").write(gzip.compress(code.encode()))
os.mkdir("squeezed")
open("squeezed/main.sh.bz2", "wb").write(bz2.compress(code.encode()))
zip("nested.zip", {"a/b.zip": zipped({"c.zip": zipped({"d/main.sh": code})}), "a/data.zip": "cut short"})
zip("with-data.zip", {"main.sh": code, "old.zip": zipped({"main.sh": wrong})})
)");
  EXPECT_EQ(grade().status, 0);
  EXPECT_EQ(rows().size(), 9U);
  EXPECT_THAT(rows(), testing::Each(HasSubstr(",10,10,graded")));
}

TEST_F(Submissions, ArchivesInsideArchivesShareOneLimit) {
  make(R"(part = zipped({"zeros": bytes(150 << 20)})
zip("bomb.zip", {"a/1.zip": part, "b/2.zip": part}))");
  grade();
  EXPECT_THAT(reasonOf("bomb"), HasSubstr("more than 256 MiB"));
}

TEST_F(Submissions, ABadArchiveFailsAlone) {
  make(R"(zip("good.zip", {"main.sh": code})
open("cut.zip", "wb").write(open("good.zip", "rb").read()[:45])
open("text.tar.gz", "w").write("not an archive")
open("zero.zip", "w").close()
zip("climbs.zip", {"main.sh": code, "../../../../escaped": ""})
tar("absolute.tar", {os.path.abspath("../escaped"): ""})
tar("through.tar", {"out/escaped": ""}, {"out": os.path.abspath("..")})
zip("huge.zip", {"zeros": bytes(257 << 20)})
zip("crowd.zip", {f"{n}/": "" for n in range(20001)})
)");
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), Contains("good,10,10,graded,7.5,2.5"));
  EXPECT_THAT(rows(), Contains(HasSubstr(",0,10,unreadable")).Times(7));
  for (const auto& [name, reason] : {std::pair{"cut", "cannot be read"},
                                     {"text", "cannot be read"},
                                     {"zero", "is empty"},
                                     {"climbs", "climbs out"},
                                     {"absolute", "climbs out"},
                                     {"through", "through the link"},
                                     {"huge", "more than 256 MiB"},
                                     {"crowd", "more than 20,000 files"}}) {
    EXPECT_THAT(reasonOf(name), HasSubstr(reason));
  }
  EXPECT_FALSE(std::filesystem::exists(path("escaped")));
}

TEST_F(Submissions, AnyNameStaysTextAndGetsAFolderOfItsOwn) {
  for (const char* name : {"=1+1", "Zoë, \"Z\"", "grades.csv", "twin", "bell\a\n\xff"}) submit(name);
  make(R"(zip("twin.zip", {"main.sh": "exit 1"}))");
  const Result result = grade();
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, testing::AllOf(HasSubstr(R"(bell\x07\x0a\xff)"), Not(HasSubstr("\a"))));
  EXPECT_EQ(shell(R"sh(python3 -c "import csv
for row in csv.DictReader(open('out/grades.csv', encoding='utf-8-sig')): print(row['submission'], row['score'])")sh")
                .out,
            "'=1+1 10\nbell\\x07\\x0a\\xff 10\ngrades.csv (2) 10\ntwin 10\ntwin.zip 0\nZoë, \"Z\" 10\n");
  EXPECT_THAT(read("out/grades.csv"), testing::StartsWith("\xef\xbb\xbf"));
}

}  // namespace
}  // namespace rxcheck
