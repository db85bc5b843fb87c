// Grep-like programs, manifests and smoke.

#include <fmt/format.h>

#include "tests/support/support.h"

namespace rxcheck {
namespace {

class Programs : public testing::Test, protected Scratch {
 protected:
  Programs() { write("habits.sh", readWhole(sourcePath("tests/support/habits.sh"))); }

  TargetReport run(const std::string& habit, const std::string& keys = "",
                   const std::string& flags = "--cases 70") {
    write("m.yaml",
          fmt::format(
              "cmd: sh habits.sh {}\ntimeout: 1s\n{}{}", habit, keys,
              keys.find("features") == std::string::npos ? "\nfeatures: [Search, Any, Many, Set]" : ""));
    const Result result = shell("rxcheck run m.yaml --seed 1 " + flags);
    EXPECT_EQ(result.err, "");
    return target();
  }
};

using Habit = std::pair<std::string, std::string>;
class ParserQuirks : public Programs, public testing::WithParamInterface<Habit> {};

TEST_P(ParserQuirks, AreGradableFromAManifestAlone) {
  const TargetReport report = run(GetParam().first, GetParam().second, "--cases 70 --alphabet 'ab- :1$'");
  EXPECT_THAT(findingsOf(report), IsEmpty());
  EXPECT_THAT(notPassing(report), IsEmpty());
  EXPECT_GT(report.checks, 200U);
  EXPECT_FALSE(std::filesystem::exists(path("junk.txt")));
}

INSTANTIATE_TEST_SUITE_P(
    Programs, ParserQuirks,
    testing::ValuesIn(std::vector<Habit>{
        {"no-double-dash {pattern} {file}", ""},
        {"regular-file {pattern} {file}", ""},
        {"argument {pattern} {subject}", "match-line: '{any}match'\nno-match-line: '{any}no match'"},
        {"first-line -E {pattern}", "verdict: exit"},
        {"keeps-newline {pattern}", "verdict: exit\nfinal-newline: false\nfeatures: Match, Any"},
        {"no-final-newline {pattern} {file}", "final-newline: no"},
        {"dollar-is-empty {pattern}", "empty-subject: $\nmatch-line: '{number}:{any}'"},
        {"banner {pattern}", "skip-until: Results\nskip-from: 'Total:'"},
        {"blank-after {pattern}", "skip-last: 1"},
        {"remark {pattern}", "ignore-line: No matches found.\nexit-status: any"},
        {"numbers {pattern}", "match-line: '{any}: {subject}'"},
        {"typed", "stdin: '{pattern}\\n{subject}\\n'\nline-by-line: true\nverdict: exit"},
        {"textbook {pattern}", "concatenation: .\nalternation: +\nfeatures: Search"},
        {"squeezes {pattern}", "spaces: loose"},
        {"menu",
         "stdin: \"1\\n{pattern}\\n{subjects}\\n\"\nsubject-line: \"2\\n{subject}\"\nbatch: 1\n"
         "match-line: '{any}matched'\nno-match-line: '{any}not matched'\nwait-for-exit: false"}}),
    [](const auto& info) { return replaced(split(info.param.first, ' ')[0], '-', "_"); });

TEST_F(Programs, AFailureOnPlusCostsManyAlone) {
  for (const auto& [habit, kind] : std::vector<Habit>{{"error-on-stdout", "protocol"},
                                                      {"traceback", "crash"},
                                                      {"segv", "crash"},
                                                      {"hang", "timeout"},
                                                      {"flood", "protocol"}}) {
    const TargetReport report = run(habit + " {pattern}");
    EXPECT_THAT(findingsOf(report), ElementsAre("Many " + kind + " search a+ \"\"")) << habit;
    EXPECT_THAT(notPassing(report), ElementsAre("Many fail")) << habit;
  }
  EXPECT_EQ(run("error-on-stdout {pattern}", "error-line: 'Error{any}'").findings.at(0).kind,
            FindingKind::Rejected);
}

TEST_F(Programs, OneFaultThatFailsEverythingIsOneFinding) {
  const TargetReport report = run("skips-first-character {pattern}", "match-line: '{number}:{any}'");
  ASSERT_THAT(findingsOf(report), ElementsAre(R"(Search wrong-answer search a "a")"));
  EXPECT_EQ(shell(report.findings[0].replay).status, 1);
  EXPECT_EQ(report.findings[0].reproducer,
            "printf '%s\\n' a | LC_ALL=C.UTF-8 sh habits.sh skips-first-character a");
}

TEST_F(Programs, ACrashOnSomeSubjectsHidesNoWrongAnswer) {
  EXPECT_THAT(findingsOf(run("crashes-when-short {pattern}",
                             "verdict: exit\nwithout: EmptySubject\nfeatures: Search")),
              Contains(R"(Search wrong-answer search aa "aa")"));
}

TEST_F(Programs, AFaultInLineHandlingCostsTheCoreAloneOnAnySeed) {
  for (const std::string seed : {"1", "2", "3"}) {
    write("m.yaml",
          "cmd: sh habits.sh strips-spaces {pattern}\nmatch-line: '{number}:{any}'\nfeatures: Match, Any, "
          "Set, Many");
    shell("rxcheck run m.yaml --cases 100 --seed " + seed);
    EXPECT_THAT(notPassing(target()), ElementsAre("Match fail"));
  }
}

TEST_F(Programs, AFaultThatNeedsTheBatchComesWithItShrunk) {
  const auto linesIn = [](const TargetReport& report) {
    return split(report.findings.at(0).requests.at(0), '\t').size() - 2;
  };
  EXPECT_EQ(linesIn(run("stops-after-300 {pattern}")), 301U);
  const TargetReport report = run("only-last-line {pattern}");
  EXPECT_EQ(linesIn(report), 2U);
  EXPECT_EQ(report.findings.at(0).occurs, Occurs::AfterOthers);
  EXPECT_EQ(report.findings.size(), 1U);
}

TEST_F(Programs, TheDefaultCountFitsTheProgramsSpeedAndIsRecorded) {
  shell(R"(rxcheck run --cmd 'sh -c "sleep 0.2; exit 1" {pattern}' --seed 1 --fail-fast)");
  EXPECT_EQ(target().cases, 200U);
}

TEST_F(Programs, AManifestBuildsAndRunsInItsOwnFolder) {
  write("tools/m.yaml",
        "build: cp ../habits.sh built.sh\ncmd: sh ../tools/built.sh no-double-dash {pattern} {file}");
  EXPECT_EQ(shell("rxcheck run tools/m.yaml --seed 1 --cases 10").status, 0);
  EXPECT_EQ(target().name, "m");
  write("tools/m.yaml", "build: echo oops; false\nexec: ./main");
  EXPECT_EQ(shell("rxcheck run tools/m.yaml").err,
            "rxcheck: tools/m.yaml: the build exited with status 1\n  | oops\n");
}

TEST_F(Programs, SmokeNamesTheLikelyMistake) {
  const std::string server = readWhole(sourcePath("examples/my_regex.py"));
  write("good.py", server);
  shell(
      "sed 's/, flush=True//' good.py >held.py; sed 's/fullmatch/search/' good.py >search.py;"
      "sed 's/^import sys/import sys; print(\"Welcome\")/' good.py >banner.py; sed "
      "'s/rstrip(.*\").split/strip().split/; s/ok\\\\t\" +/ok \" +/' good.py >spaces.py");
  for (const auto& [arguments, mistake] :
       std::vector<Habit>{{"--exec 'env -u PYTHONUNBUFFERED python3 held.py'", "not flushed"},
                          {"--exec 'python3 banner.py'", "a banner"},
                          {"--exec 'python3 search.py'", "search where Match was declared"},
                          {"--exec 'python3 spaces.py'", "a tab"},
                          {"--cmd 'grep -Ex {pattern}'", "Declare Match"},
                          {"--cmd 'grep {pattern}'", "such as -E"},
                          {"--cmd 'grep -Ev {pattern}'", "the wrong way round"},
                          {"--cmd 'grep -Eq {pattern}'", "Set verdict to exit"},
                          {"--cmd 'grep -En {pattern}'", "'{number}:{subject}'"},
                          {"--cmd 'sh habits.sh banner {pattern}'", "a banner"},
                          {"--cmd 'sh habits.sh argument {pattern} {subject}'", "in words"},
                          {"--cmd 'sh habits.sh menu {pattern}'", "wait-for-exit"}}) {
    const Result result = shell("rxcheck smoke --timeout 5s " + arguments);
    EXPECT_EQ(result.status, 1) << arguments;
    EXPECT_THAT(result.out.substr(std::min(result.out.size(), result.out.find("Likely mistake"))),
                HasSubstr(mistake))
        << result.out;
  }
  const Result good = shell("rxcheck smoke --exec 'python3 good.py'");
  EXPECT_EQ(good.status, 0);
  EXPECT_THAT(good.out, HasSubstr("  sent      \"match→ab→ab→bb→abb→bab\"\n  received  \"ok→1000\"\n"));
  EXPECT_EQ(shell("rxcheck smoke --exec 'python3 banner.py' --ignore-line Welcome").status, 0);
}

}  // namespace
}  // namespace rxcheck
