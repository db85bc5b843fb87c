#include "tests/harness/grading/course.h"

namespace rxcheck {
namespace {

using Grading = Course;

TEST_F(Grading, TheExampleClassGetsItsGrades) {
  const Result result = shell(fmt::format("rxcheck grade {0}/assignment.yaml {0}/submissions --out out",
                                          shellQuoted(sourcePath("examples/class"))));
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(read("out/grades.csv"),
              testing::StartsWith("submission,score,max_score,status,Match,Set,Rep,Any,Many\r\n"));
  EXPECT_THAT(
      rows(),
      ElementsAre("accepts-a-prefix,40,100,graded,0,10,10,10,10", "correct,100,100,graded,60,10,10,10,10",
                  "hangs-on-plus,90,100,graded,60,10,10,10,0",
                  "numbers-its-lines,40,100,graded,0,10,10,10,10", "plus-is-star,90,100,graded,60,10,10,10,0",
                  "sent-nothing,0,100,empty,0,0,0,0,0", "set-keeps-one-member,90,100,graded,60,0,10,10,10",
                  "two-faults,80,100,graded,60,10,0,0,10"));
  EXPECT_EQ(schemaErrors("out/two-faults/report.yaml"), "");
  EXPECT_EQ(schemaErrors("out/sent-nothing/report.yaml"), "");
}

TEST_F(Grading, SayingYesOrNoToEverythingEarnsNothing) {
  submit("yes", "cat");
  submit("no", "exit 1");
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), ElementsAre("no,0,10,graded,0,0", "yes,0,10,graded,0,0"));
}

TEST_F(Grading, AHelloCannotNarrowTheCases) {
  write("course/a.yaml",
        "format: 1\ncases: 40\ntarget: {exec: python3 m.py}\nrubric: {Match: 1, Set: 1, Many: 1}");
  write("in/dodger/m.py", readWhole(sourcePath("examples/my_regex.py")));
  shell(
      R"(sed -i 's/features=[A-Za-z,]*/features=Match,Set\\twithout=Star/; s/"{0}", "\*"/"*", "+"/' in/dodger/m.py)");
  grade();
  EXPECT_THAT(rows(), ElementsAre("dodger,1,3,graded,0,1,0"));
}

TEST_F(Grading, AHelloSaysHowItsTextIsSentAndCounted) {
  write("course/a.yaml", R"(format: 1
cases: 100
target: {exec: python3 rxcheck_adapter.py matcher, dialect: pcre}
rubric: {Match: 1, Unicode: 1, FindAll: 1}
)");
  shell("rxcheck init python in/counts-code-points && cp -r in/counts-code-points in/version-1");
  shell(R"(sed -i 's/"protocol=2", //' in/version-1/rxcheck_adapter.py)");
  shell(R"(sed -i 's/unquote_to_bytes(field)/field.encode()/' in/version-1/rxcheck_adapter.py)");
  grade();
  EXPECT_THAT(rows(), ElementsAre("counts-code-points,3,3,graded,1,1,1", "version-1,1,3,graded,1,0,0"));
  EXPECT_THAT(read("out/version-1/report.yaml"), HasSubstr("it needs protocol=2"));
}

TEST_F(Grading, WhatDoesNotBuildOrStartGetsZeroAndTheReason) {
  assign("overrides: {absent: {exec: ./none, build: ''}}", "build: sh build.sh\n  build-timeout: 1s");
  for (const auto& [name, script] : {std::pair{"broken", "echo 'line 3: <oops>'; exit 1"},
                                     {"endless", "sleep 600"},
                                     {"absent", ""},
                                     {"built", "cp source main.sh"}}) {
    write(fmt::format("in/{}/build.sh", name), script);
    write(fmt::format("in/{}/source", name), kRight);
  }
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), ElementsAre("absent,0,10,no-start,0,0", "broken,0,10,build-failed,0,0",
                                  "built,10,10,graded,7.5,2.5", "endless,0,10,build-failed,0,0"));
  EXPECT_EQ(reasonOf("broken"), "the build exited with status 1\n  | line 3: <oops>");
  EXPECT_EQ(reasonOf("endless"), "the build did not finish in 1 s");
  EXPECT_THAT(reasonOf("absent"), HasSubstr("cannot start"));
  EXPECT_FALSE(std::filesystem::exists(path("in/built/main.sh")));
}

TEST_F(Grading, AMissingScriptIsNotAFaultInMatching) {
  write("in/a/other.sh", kRight);
  EXPECT_THAT(grade().err, HasSubstr("nobody earned a point"));
  EXPECT_THAT(rows(), ElementsAre("a,0,10,no-start,0,0"));
  EXPECT_THAT(reasonOf("a"), HasSubstr("main.sh"));
}

TEST_F(Grading, AnOverrideMayUseTheOtherMode) {
  write("course/whole.yaml", "cmd: sh main.sh {pattern} {file}\nfeatures: [Match, Many]");
  assign("overrides: {whole: whole.yaml, typo: {batch: 1}}");
  submit("whole", R"(grep -Ex -e "$1" "$2")");
  EXPECT_THAT(grade().err, HasSubstr("overrides names \"typo\""));
  EXPECT_THAT(rows(), ElementsAre("whole,10,10,graded,7.5,2.5"));
}

TEST_F(Grading, ResumesAndRegradesOnlyWhatIsAskedOrChanged) {
  const std::string logged = fmt::format("echo $(cat id) >>{}", path("builds"));
  assign("sandbox: off", "build: " + logged + "; while [ -e slow -a -n \"$(cd /; ls " +
                             path("wait").substr(1) + ")\" ]; do sleep 0.05; done");
  for (const std::string name : {"a", "b", "c"}) {
    submit(name);
    write("in/" + name + "/id", name);
  }
  write("in/b/slow", "");
  write("wait", "");
  shell(
      "rxcheck grade course/a.yaml in --out out --jobs 1 & until grep -q b builds; do sleep 0.05; done; kill "
      "-TERM $!; wait $!; echo $? >status; rm wait");
  EXPECT_EQ(read("status"), "2\n");
  EXPECT_THAT(rows(), ElementsAre("a,10,10,graded,7.5,2.5", "b,,10,pending,,", "c,,10,pending,,"));

  const auto builtBy = [this](const std::string& flags) {
    write("builds", "");
    EXPECT_EQ(grade("--jobs 1 " + flags).status, 0);
    return replaced(read("builds"), '\n', "");
  };
  EXPECT_EQ(builtBy(""), "bc");
  submit("c", kPlusIsStar);
  EXPECT_EQ(builtBy("--only a"), "a");
  EXPECT_EQ(rows().at(2), "c,,10,pending,,");
  EXPECT_EQ(builtBy(""), "c");
  const std::string page = read("out/c/report.html");
  EXPECT_EQ(builtBy(""), "");
  EXPECT_EQ(read("out/c/report.html"), page);
  shell("sed -i 's/Search: 7.5/Search: 20/' course/a.yaml");
  EXPECT_EQ(builtBy(""), "");
  EXPECT_EQ(rows().at(2), "c,20,22.5,graded,20,0");
  EXPECT_EQ(builtBy("--fresh"), "abc");
}

TEST_F(Grading, AKillAtAnyMomentLeavesWholeFilesAndResumes) {
  for (const char* name : {"a", "b", "c"}) submit(name);
  submit("d", kPlusIsStar);
  for (const char* seconds : {"0.02", "0.05", "0.1", "0.15", "0.2", "0.3", "0.4"}) {
    shell(fmt::format("timeout -s KILL {} rxcheck grade course/a.yaml in --out out --fresh", seconds));
    EXPECT_EQ(shell("grep -L '^complete: true' out/*/report.yaml; grep -L '</html>' out/*/*.html").out, "");
  }
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), ElementsAre("a,10,10,graded,7.5,2.5", "b,10,10,graded,7.5,2.5",
                                  "c,10,10,graded,7.5,2.5", "d,7.5,10,graded,7.5,0"));
}

TEST_F(Grading, EverySpellingIsTriedWhateverTheCountAndTheTime) {
  write(
      "course/a.yaml",
      "format: 1\ncases: 1\ntime: 1ms\ntarget:\n  cmd: sh main.sh {pattern}\nrubric: {Search: 1, Rep: 1}\n");
  submit("right");
  submit("wrong", R"sh(grep -E -e "$(echo "$1" | sed 's/{10}/{1}/')")sh");
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), ElementsAre("right,2,2,graded,1,1", "wrong,1,2,graded,1,0"));
  EXPECT_EQ(target("out/wrong/report.yaml").findings.at(0).pattern, "a{10}");
}

TEST_F(Grading, AFullDiskGivesNoGradeAndALaterRunDoes) {
  submit("a");
  // To a writer, the limit on a file's size is a full disk.
  const Result full =
      shell("(ulimit -f 1; rxcheck grade course/a.yaml in --out out 2>&1; echo status $?) | cat");
  EXPECT_THAT(full.out, testing::AllOf(HasSubstr("File too large"), HasSubstr("status 2")));
  EXPECT_THAT(rows(), ElementsAre("a,,10,pending,,"));
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), ElementsAre("a,10,10,graded,7.5,2.5"));
}

TEST_F(Grading, AnAssignmentReadsTheSameHoweverItIsSaved) {
  submit("a", kPlusIsStar);
  std::string utf16 = "\xff\xfe";
  for (const char c : std::string("FORMAT: 1\r\nCases: 12\r\nTarget:\r\n  CMD: sh main.sh {Pattern}\r\n  "
                                  "Verdict: LINES\r\nRubric: {search: 7.5, MANY: 2.5}\r\n"))
    utf16 += {c, '\0'};
  write("course/a.yaml", utf16);
  EXPECT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), ElementsAre("a,7.5,10,graded,7.5,0"));
}

TEST_F(Grading, ABadAssignmentIsRefusedWithItsLineBeforeAnyGrading) {
  submit("a");
  const std::string start = "format: 1\ntarget:\n  cmd: sh main.sh {pattern}\n";
  for (const auto& [rest, message] : std::vector<std::pair<std::string, std::string>>{
           {"rubrik: {}", "a.yaml:4: unknown key \"rubrik\"; did you mean rubric?"},
           {"  timout: 1s\nrubric: {Any: 1}", "a.yaml:4: unknown key \"timout\""},
           {"  timeout: soon\nrubric: {Any: 1}", "a.yaml:4: timeout takes a time"},
           {"  match-line: {subject}\nrubric: {Any: 1}",
            "a.yaml:4: match-line must be text; put it in quotes"},
           {"  provide: none.py\nrubric: {Any: 1}", "a.yaml:4: cannot provide \"none.py\""},
           {"rubric:\n  Any: 1\n  Mny: 1", "a.yaml:6: unknown feature \"Mny\""},
           {"rubric:\n  Any: 1\n  any: 1", "a.yaml:6: Any is given twice"},
           {"rubric:\n  Syntax: 1", "a.yaml:5: Syntax cannot be tested: an exam has no malformed patterns"},
           {"rubric:\n  Any: 1\n  Simplify: 1", "a.yaml:6: Simplify cannot be tested: it needs exec"},
           {"  features: Any\nrubric:\n  Set: 1",
            "a.yaml:6: Set cannot be tested: it is not among the target's features"},
           {"  alphabet: ab\nrubric:\n  Escape: 1", "a.yaml:6: Escape cannot be tested"},
           {"rubric:\n  Any: -1", "a.yaml:5: points are a number"},
           {"rubric: {Any: 0}", "a.yaml:4: the rubric gives no points"},
           {"  build: no-such-compiler main\nrubric: {Any: 1}",
            "build needs \"no-such-compiler\", which is not installed"}}) {
    write("course/a.yaml", start + rest);
    const Result result = grade();
    EXPECT_EQ(result.status, 2) << rest;
    EXPECT_THAT(result.err, HasSubstr(message));
    EXPECT_FALSE(std::filesystem::exists(path("out/a")));
  }
}

}  // namespace
}  // namespace rxcheck
