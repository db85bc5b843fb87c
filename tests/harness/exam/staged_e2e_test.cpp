// The staged assignment, on a grep clone with students' habits.

#include "tests/harness/grading/course.h"

namespace rxcheck {
namespace {

using testing::AllOf;

class Staged : public Course {
 protected:
  // The example's own file, with a short exam and with `cmd` in place of {program}.
  void assignStages(const std::string& command = "./mygrep") {
    shell(
        fmt::format("cp -r {0}/cases course; sed 's|{{program}}|{1}|' {0}/assignment.yaml >course/a.yaml; "
                    "printf 'cases: 1\\nsandbox: off\\n' >>course/a.yaml",
                    sourcePath("examples/staged-grep"), command));
  }
  void submitHabits(const std::string& habits) {
    ASSERT_EQ(shell(fmt::format(R"(mkdir -p in/{0} && cc -DHABITS='"{0}"' {1} -o in/{0}/mygrep)", habits,
                                sourcePath("bench/habits/mygrep.c")))
                  .status,
              0);
  }
  void submitScript(const std::string& name, const std::string& script) {
    write("in/" + name + "/mygrep", "#!/bin/sh\nIFS= read -r s\n" + script);
    shell("chmod +x in/*/mygrep");
  }
  TargetReport reportOf(const std::string& name) const { return target("out/" + name + "/report.yaml"); }
};

TEST_F(Staged, AHabitIsNamedAndChargedOnceAndNoItemIsFullWithAFailingExample) {
  assignStages();
  submitHabits("keeps-line-feed");
  submitHabits("always-exits-0");
  ASSERT_EQ(grade().status, 0);
  const TargetReport report = reportOf("keeps-line-feed");
  ASSERT_EQ(report.findings.size(), 1U);
  EXPECT_EQ(report.findings[0].mistake, "keeps-line-feed");
  std::vector<std::string> failing;
  for (const auto& [name, section] : report.exam) {
    if (section.wrong() > 0 && !name.starts_with("cases/")) failing.push_back(name);
    EXPECT_EQ(section.failing.empty(), section.wrong() == 0) << name;
  }
  EXPECT_THAT(failing, ElementsAre("Anchor"));
  EXPECT_THAT(
      rows(),
      ElementsAre("always-exits-0,0,100,graded,0,0,0,0,0,0,0,0",
                  testing::MatchesRegex(R"(keeps-line-feed,[67].\...,100,graded,10(,[0-9]+\.[0-9]+){7})")));
  EXPECT_THAT(read("out/always-exits-0/report.html"), HasSubstr("it always exits 0"));
  EXPECT_THAT(read("out/keeps-line-feed/report.html"),
              AllOf(HasSubstr("keeps the line feed"), HasSubstr("Reached in full: Stage 1: literals. Next"),
                    HasSubstr("Backtracking: what is tried")));
  EXPECT_THAT(read("out/grades.csv"), HasSubstr(",status,Stage 1: literals,Stage 2: classes,"));
  EXPECT_EQ(schemaErrors("out/keeps-line-feed/report.yaml"), "");
}

TEST_F(Staged, AStudentWhoStoppedAtAStageEarnsAllBeforeItAndOneWhoLearnsTheExamplesEarnsNothing) {
  assignStages();
  submitScript("stage-3", R"(case $2 in *[.*+?\(]*) exit 2 ;; esac; printf '%s\n' "$s" | grep -Pq -e "$2")");
  submitScript("by-heart", R"sh(grep -F "pattern: '$2'," cases | sed 's/no-match.*//' | grep -Fq "'$s'")sh");
  shell("cat course/cases/* >in/by-heart/cases");
  ASSERT_EQ(grade().status, 0);
  EXPECT_THAT(rows(), ElementsAre("by-heart,0,100,graded,0,0,0,0,0,0,0,0",
                                  "stage-3,35,100,graded,10,15,10,0,0,0,0,0"));
  EXPECT_EQ(reportOf("by-heart").exam.at("cases/1-literals.yaml").wrong(), 0U);
}

TEST_F(Staged, AFaultInReadingTheLineCostsOnlyTheFirstStage) {
  write("course/a.yaml",
        "format: 1\ncases: 600\nsandbox: off\ntarget: {cmd: 'sh main.sh {pattern} {file}', match-line: "
        "'{number}:{any}', without: [Alt, Parens]}\nrubric: {Search: 1, Star: 2, Many: 4}");
  submit("short-buffer", R"(cut -c 1-30 "$2" | grep -nE -e "$1")");
  grade();
  EXPECT_THAT(rows(), ElementsAre("short-buffer,6,7,graded,0,2,4"));
}

TEST_F(Staged, AHangOnAnOrdinaryCaseIsWrongAndADelayChangesNoMark) {
  write("course/a.yaml",
        "format: 1\ncases: 40\nscoring: partial\ntarget: {cmd: './mygrep {pattern}', verdict: exit, timeout: "
        "400ms, "
        "without: [Star, Alt, Parens]}\nrubric: {Search: 100}");
  const std::string script = R"([ ${#s} -le 6 ] || sleep 600; printf '%s\n' "$s" | grep -Eq -e "$1")";
  submitScript("at-once", script);
  submitScript("delayed", "sleep 0.05; " + script);
  ASSERT_EQ(grade().status, 0);
  EXPECT_EQ(reportOf("at-once").findings.at(0).kind, FindingKind::Timeout);
  EXPECT_LT(std::stod(split(rows().at(0), ',')[1]), 90);
  EXPECT_EQ(split(rows().at(0), ',')[1], split(rows().at(1), ',')[1]);
}

TEST_F(Staged, EveryExampleIsAskedOrTheAssignmentIsRefused) {
  const auto gradeWith = [this](const std::string& cases, const std::string& keys) {
    write("course/own.yaml", "format: 1\ncases:\n  - " + cases);
    write("course/a.yaml",
          "format: 1\ncases: 1\ntarget: {cmd: 'sh main.sh {pattern}', without: [BareAlt]}\n" + keys);
    return grade();
  };
  submit("ann", R"([ "$1" != 'cat|dogs+' ] && grep -E -e "$1")");
  const std::string rare =
      "{pattern: 'cat|dogs+', op: search, match: [a long line with dogs in it], no-match: [dog]}";
  gradeWith(rare, "examples: own.yaml\nrubric: {Search: 1, Many: 2}");
  EXPECT_THAT(rows(), ElementsAre("ann,1,3,graded,1,0"));
  // Many earns no points here, so the core pays.
  gradeWith(rare, "examples: own.yaml\nrubric: {Search: 1, Set: 2}");
  EXPECT_THAT(rows(), ElementsAre("ann,2,3,graded,0,2"));
  gradeWith(
      rare,
      "rubric: [{name: '=Own, too', points: 2, examples: [own.yaml]}, {name: B, points: 1, features: many}]");
  EXPECT_EQ(read("out/grades.csv"),
            "submission,score,max_score,status,\"'=Own, too\",B\r\nann,1,3,graded,0,1\r\n");

  for (const auto& [cases, keys, message] : std::vector<std::array<std::string, 3>>{
           {"{pattern: a, match: [a]}", "examples: own.yaml\nrubric: {Any: 1}",
            "own.yaml:3: this example cannot be asked"},
           {"{pattern: a, op: search, match: [b]}", "examples: own.yaml\nrubric: {Any: 1}",
            "but the right answer is"},
           {rare, "rubric: [{name: A, points: 1, examples: none.yaml}]",
            "a.yaml:4: cannot find \"none.yaml\""},
           {rare, "rubric: [{name: A, points: 1}]", "a.yaml:4: \"A\" needs features or examples"},
           {rare, "rubric: [{name: A, points: 1, feature: Any}]", "did you mean features?"},
           {rare, "rubric: [{name: A, points: 1, features: BareAlt}]", "BareAlt cannot be tested"},
           {rare, "rubric: [{name: A, points: 1, features: Any}, {name: A, points: 1, features: Set}]",
            "A is given twice"}}) {
    const Result result = gradeWith(cases, keys);
    EXPECT_EQ(result.status, 2) << keys;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace rxcheck
