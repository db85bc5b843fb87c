// What an instructor does between the grading and the upload, and a student before handing in.

#include "tests/harness/grading/course.h"

namespace rxcheck {
namespace {

using Review = Course;
using testing::AllOf;

TEST_F(Review, ListsWhatNeedsAPersonAndDeductsNothingForAForbiddenLine) {
  assign("forbid: ['re.compile(', 'import +re\\b']", "build: sh build.sh");
  for (const auto& [name, build] : {std::pair{"broken", "exit 1"},
                                    {"waits", "no-such-cc"},
                                    {"library", "true\n# import  re <b>"},
                                    {"clean", "# import regions"}}) {
    submit(name);
    write(fmt::format("in/{}/build.sh", name), build);
  }
  write("in/clean/README.md", "I do not call re.compile(");
  const Result result = grade();
  EXPECT_THAT(result.out, testing::ContainsRegex("To review before you upload:\n"
                                                 "  broken +build-failed: the build exited with status 1\n"
                                                 "  library +forbid matches build.sh:2: # import  re <b>\n"
                                                 "  waits +pending: it needs \"no-such-cc\"[^\n]*\n\n"));
  EXPECT_THAT(read("out/index.html"),
              HasSubstr("library</a>: forbid matches build.sh:2: # import  re &lt;b&gt;"));
  EXPECT_THAT(rows(), Contains("library,10,10,graded,7.5,2.5"));
}

TEST_F(Review, AnAdjustedMarkSurvivesARerunAndReachesTheUploadAndThePages) {
  write("roster.csv", "Student,ID,Section,a (7)\nann,1,S,\nbo,2,S,\n");
  submit("ann", kPlusIsStar);
  submit("bo", "no-such-awk");
  write("changes.csv",
        "\xef\xbb\xbfSubmission;Score;Comment\r\nann;8,5;\"Late; <agreed>\"\r\nbo;3;=By hand\r\n;;\r\n");
  EXPECT_EQ(grade().status, 2);
  for (const std::string flags : {"--adjust changes.csv", "--fresh"}) {
    EXPECT_EQ(grade("--roster roster.csv " + flags).status, 0);
    EXPECT_THAT(rows(),
                ElementsAre("ann,8.5,10,adjusted,7.5,0,\"Late; <agreed>\"", "bo,3,10,adjusted,,,'=By hand"));
    EXPECT_EQ(read("out/upload.csv"), "Student,ID,Section,a (7)\nann,1,S,8.5\nbo,2,S,3\n");
    EXPECT_THAT(read("out/ann/report.html"),
                AllOf(HasSubstr("8.5 / 10"), HasSubstr("in place of 7.5: Late; &lt;agreed&gt;")));
    EXPECT_THAT(read("out/bo/results.json"), HasSubstr("\"score\": 3.0"));
  }

  for (const auto& [text, message] :
       {std::pair{"name,score\n", "its first line must name the columns"},
        {"submission,score,comment\nan,1,x", "changes.csv:2: unknown submission \"an\""},
        {"submission,score,comment\nann,+1,x", "the new total, from 0 to 10"},
        {"submission,score,comment\nann,11,x", "the new total, from 0 to 10"},
        {"submission,score,comment\nann,8,5,x", "more cells than the first line"},
        {"submission,score,comment\nann,1,", "needs a comment"},
        {"submission,score,comment\nann,1,x\nann,2,y", "changes.csv:3: \"ann\" is given twice"}}) {
    write("changes.csv", text);
    EXPECT_THAT(grade("--adjust changes.csv").err, HasSubstr(message));
    EXPECT_THAT(read("out/adjustments.csv"), HasSubstr("By hand"));
  }
  shell("mv in/ann in/0042");
  EXPECT_THAT(grade().err, HasSubstr("adjusts \"ann\", and there is no such submission"));
  write("changes.csv", "submission,score,comment\n42,1,x\n");
  EXPECT_THAT(grade("--adjust changes.csv").err, HasSubstr("replaces the earlier adjustments"));
  EXPECT_THAT(rows(), ElementsAre("0042,1,10,adjusted,7.5,0,x", "bo,,10,pending,,,"));
}

TEST_F(Review, AStudentsOwnCheckGivesTheInstructorsPage) {
  assign("scoring: partial");
  submit("ann", kPlusIsStar);
  ASSERT_EQ(grade().status, 0);
  const Result own = shell("cd in/ann && rxcheck grade ../../course/a.yaml --self .");
  EXPECT_EQ(own.status, 0) << own.err;
  EXPECT_THAT(own.out, AllOf(HasSubstr(split(rows().at(0), ',')[1] + " / 10"), HasSubstr("treats + as *"),
                             HasSubstr("Your page: rxcheck-grade/ann/report.html")));
  EXPECT_EQ(read("in/ann/rxcheck-grade/ann/report.html"), read("out/ann/report.html"));
  EXPECT_THAT(shell("rxcheck grade course/a.yaml in --self in/ann").err,
              HasSubstr("cannot go with SUBMISSIONS"));
}

}  // namespace
}  // namespace rxcheck
