#include "tests/harness/grading/course.h"

namespace rxcheck {
namespace {

class Submissions : public Course {
 protected:
  // Runs Python in in/, with `code` for a right submission, and zip() and tar() to make archives.
  void make(const std::string& script) {
    write("main.sh", kRight);
    write("in/.make.py", R"(import io, os, tarfile, zipfile
code = open("../main.sh").read()
def zip(name, files):
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, text in files.items():
            archive.writestr(path, text)
def tar(name, files, links={}):
    with tarfile.open(name, "w:gz" if name.endswith("gz") else "w") as archive:
        for path, target in links.items():
            entry = tarfile.TarInfo(path)
            entry.type, entry.linkname = tarfile.SYMTYPE, target
            archive.addfile(entry)
        for path, text in files.items():
            entry = tarfile.TarInfo(path)
            entry.size = len(text)
            archive.addfile(entry, io.BytesIO(text.encode()))
)" + script);
    ASSERT_EQ(shell("cd in && python3 .make.py").err, "");
  }
};

TEST_F(Submissions, AreFoundInAnyWrapping) {
  make(R"(zip("flat.ZIP", {"main.sh": code})
zip("mac.zip", {"hw 1/main.sh": code, "__MACOSX/hw 1/._main.sh": "", ".DS_Store": ""})
zip("windows.zip", {"é\\main.sh": code, "README.txt": ""})
tar("deep.tar.gz", {"./a/b/c/main.sh": code})
tar("linked.tar", {"src/real.sh": code}, {"main.sh": "src/real.sh", "venv": "/usr"})
os.mkdir("platform_123_file_")
zip("platform_123_file_/hw.zip", {"hw/main.sh": code})
open("platform_123_file_/comment.txt", "w").close()
zip("both.zip", {"new/main.sh": code, "old/main.sh": ""})
open("notes.txt", "w").close()
)");
  const Result result = grade();
  EXPECT_THAT(result.err, HasSubstr("skipped \"notes.txt\""));
  EXPECT_THAT(result.err, HasSubstr("both: \"new\" was graded, though \"old\""));
  EXPECT_EQ(rows().size(), 7U);
  EXPECT_THAT(rows(), testing::Each(HasSubstr(",10,10,graded")));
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
  EXPECT_THAT(result.out, Not(HasSubstr("\a")));
  EXPECT_EQ(shell(R"sh(python3 -c "import csv
for row in csv.DictReader(open('out/grades.csv', encoding='utf-8-sig')): print(row['submission'], row['score'])")sh")
                .out,
            "'=1+1 10\nbell\\x07\\x0a\\xff 10\ngrades.csv (2) 10\ntwin 10\ntwin.zip 0\nZoë, \"Z\" 10\n");
  EXPECT_THAT(read("out/grades.csv"), testing::StartsWith("\xef\xbb\xbf"));
}

}  // namespace
}  // namespace rxcheck
