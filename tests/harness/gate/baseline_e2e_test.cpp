#include "tests/harness/gate/gate.h"

namespace rxcheck {
namespace {

std::vector<std::string> newFindingsOf(TargetReport report) {
  std::erase_if(report.findings, [](const Finding& finding) { return finding.known; });
  return findingsOf(report);
}

class Baseline : public PlantedFaults {};

TEST_F(Baseline, GivesItsSeedAndCountAndItsFaultsAreKnownOnAnySeed) {
  record("zero plus");
  const Result result = run("zero plus", "--baseline known.yaml");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, HasSubstr("seed 1   300 patterns"));
  EXPECT_THAT(result.out, HasSubstr("known  Rep: wrong answer: a{0} on \"a\""));
  EXPECT_THAT(result.out, HasSubstr("No new findings, 2 known."));
  EXPECT_EQ(schemaErrors(), "");
  for (const int seed : {2, 3}) {
    EXPECT_EQ(run("zero plus", fmt::format("--baseline known.yaml --seed {}", seed)).status, 0);
    EXPECT_EQ(findingsOf(target()), findingsOf(target("known.yaml")));
  }
}

TEST_F(Baseline, ANewFaultFailsEvenIfItWouldShrinkToAKnownOne) {
  record("zero");
  for (const std::string flags : {"", "--seed 2", "--fail-fast"}) {
    EXPECT_EQ(run("zero max", "--baseline known.yaml " + flags).status, 1) << flags;
    const TargetReport report = target();
    ASSERT_THAT(newFindingsOf(report), ElementsAre(testing::StartsWith("Rep wrong-answer match"))) << flags;
    EXPECT_TRUE(report.findings.at(0).known);
    // The case that is shown is one whose answer changed.
    const Finding& shown = report.findings.back();
    const auto explain = [&](const std::string& faults) {
      return shell(fmt::format("rxcheck explain {} {} --exec {}", shellQuoted(shown.pattern),
                               shellQuoted(shown.subject), shellQuoted(program(faults))))
          .status;
    };
    EXPECT_EQ(explain("zero"), 0) << shown.pattern;
    EXPECT_EQ(explain("zero max"), 1) << shown.pattern;
    EXPECT_LE(shown.pattern.size(), 8U);
  }
}

TEST_F(Baseline, ANewFaultShowsOnPatternsThatAlreadyFailedAndBesideAKnownCrash) {
  for (const auto& [known, added] :
       {std::pair{"search-skips-first-position", "search-resumes-after-partial-match"},
        {"nfa-zero-count-crashes", "nfa-rep-max-off-by-one"},
        {"line-empty-subject-lost", "nfa-zero-count-crashes"}}) {
    const std::string command =
        fmt::format("rxcheck run --exec '{} {}", join(poolServer("pool"), " "), known);
    shell(command + "' --seed 1 --cases 400 --report known.yaml");
    EXPECT_EQ(shell(fmt::format("{} {}' --baseline known.yaml --fail-fast", command, added)).status, 1)
        << known;
  }
}

TEST_F(Baseline, AFaultThatShowsInSeveralWaysIsKnownInEach) {
  const std::string command =
      fmt::format("rxcheck run --exec '{} line-hash-starts-comment' ", join(poolServer("pool"), " "));
  EXPECT_EQ(shell(command + "--seed 1 --cases 400 --report known.yaml").status, 1);
  EXPECT_EQ(shell(command + "--seed 2 --baseline known.yaml").status, 0);
}

TEST_F(Baseline, AKnownCaseThatNowCrashesIsNew) {
  record("zero");
  EXPECT_EQ(run("zero-crashes", "--baseline known.yaml").status, 1);
  EXPECT_THAT(target().fixed, IsEmpty());
}

TEST_F(Baseline, WhatNowPassesIsFixedAndIsDroppedByAnUpdate) {
  const std::string update = "--baseline known.yaml --update-baseline";
  EXPECT_EQ(run("zero plus", update + " --seed 1 --cases 300").status, 0);
  const std::string first = read("known.yaml");
  EXPECT_EQ(schemaErrors("known.yaml"), "");
  EXPECT_THAT(run("zero plus", update).out, HasSubstr("is up to date"));
  EXPECT_EQ(read("known.yaml"), first);

  const Result result = run("zero", "--baseline known.yaml");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, HasSubstr("fixed  Many: wrong answer: a+ on \"\""));
  EXPECT_EQ(run("zero", update).status, 0);
  EXPECT_THAT(findingsOf(target("known.yaml")), ElementsAre(HasSubstr("a{0}")));
  EXPECT_EQ(run("zero plus", "--baseline known.yaml").status, 1);
}

TEST_F(Baseline, UnsteadyFaultsAndCrashesAreKnownToo) {
  for (const std::string habit : {"stale", "third-subject", "flaky", "crash"}) {
    const std::string command = "rxcheck run --exec " + shellQuoted(shellCommand(misbehaving(habit)));
    // With more jobs, the load decides which requests a process has had before.
    EXPECT_EQ(shell(command + " --seed 1 --cases 100 --jobs 1 --report known.yaml").status, 1) << habit;
    const Result result = shell(command + " --baseline known.yaml --seed 2");
    EXPECT_EQ(result.status, 0) << habit << result.out;
    EXPECT_THAT(target().fixed, IsEmpty()) << habit;
  }
}

TEST_F(Baseline, ASuitesFindingsAreKnownByTheirIds) {
  write("a.dat", "E\ta\ta\t(0,0)\n");
  const std::string command = "rxcheck run division --cases 0 --corpus a.dat ";
  shell(command + "--report known.yaml");
  EXPECT_EQ(shell(command + "--baseline known.yaml").status, 0);
  write("a.dat", "E\ta\ta\t(0,1)\nE\tb\tb\t(0,0)\n");
  EXPECT_EQ(shell(command + "--baseline known.yaml").status, 1);
  EXPECT_EQ(target().fixed.size(), 1U);
}

TEST_F(Baseline, NoPartOfAReportPassesForTheWhole) {
  record("zero");
  const std::string whole = read("known.yaml");
  for (size_t length = 0; length + 1 < whole.size(); ++length)
    EXPECT_NE(errorOf([&] { reportFromYaml(whole.substr(0, length)); }), "no error") << length;
}

TEST_F(Baseline, ABadOneExitsWith2AndItsCause) {
  record("zero");
  run("zero", "--seed 1 --cases 20 --shard 1/2 --report shard.yaml");
  shell(
      "head -n -3 known.yaml >short.yaml; grep -v ^writer short.yaml >unsigned.yaml; sed 's/^format: "
      "1/format: 2/' known.yaml >newer.yaml; "
      "sed 's/name: \"mine/name: \"other/' known.yaml >other.yaml; sed '3i interrupted: true' known.yaml "
      ">cut.yaml; "
      "sed 's/kind: wrong/kind: rong/' known.yaml >typo.yaml");
  for (const auto& [name, cause] : {std::pair{"none", "No such file"},
                                    {"short", "cut short"},
                                    {"unsigned", "cut short"},
                                    {"newer", "format is \"2\""},
                                    {"other", R"(is for "other", and this target's name is "mine")"},
                                    {"cut", "interrupted"},
                                    {"shard", "merge the shards"},
                                    {"typo", "did you mean wrong-answer"}}) {
    const Result result = run("zero", fmt::format("--baseline {}.yaml", name));
    EXPECT_EQ(result.status, 2) << name;
    EXPECT_THAT(result.err, HasSubstr(cause));
  }
}

TEST_F(Baseline, IsNeverOverwrittenByAPartialRunOrByAReport) {
  record("zero", "rxcheck-report.yaml");
  const std::string before = read("rxcheck-report.yaml");
  const std::string flags = "--baseline rxcheck-report.yaml ";
  for (const std::string partial :
       {"--time 1s", "--fail-fast", "--shard 1/2", "--cases 0", "--features Match,Many"})
    EXPECT_EQ(run("plus", fmt::format("{}--update-baseline {}", flags, partial)).status, 2) << partial;
  EXPECT_EQ(run("plus", flags + "--report ./rxcheck-report.yaml").status, 2);
  EXPECT_EQ(run("plus", flags).status, 1);
  // The target interrupts rxcheck, whose number the shell has left in a file.
  write("interrupts.sh", "kill -INT \"$(cat \"$1\")\"; exec " + program("plus"));
  EXPECT_EQ(
      shell(fmt::format("sh -c 'echo $$ >pid; exec rxcheck run --exec \"sh {} {}\" {}--update-baseline'",
                        path("interrupts.sh"), path("pid"), flags))
          .status,
      2);
  EXPECT_EQ(read("rxcheck-report.yaml"), before);
}

class SavedFailures : public PlantedFaults {};

TEST_F(SavedFailures, AreAddedOnceAndRunFirst) {
  const std::string mine = "# Mine.\r\nformat: 1\r\ncases:\r\n- {pattern: 'ab', match: ['ab']}  # kept\r\n";
  write("saved.yaml", mine);
  for (const std::string added : {"Added 2 cases", "Added 0 cases"})
    EXPECT_THAT(run("zero plus", "--seed 1 --cases 100 --save-failures saved.yaml").out, HasSubstr(added));
  EXPECT_THAT(read("saved.yaml"), testing::StartsWith(mine));
  EXPECT_EQ(run("", "--cases 0 --corpus saved.yaml").status, 0);
  EXPECT_EQ(run("plus", "--cases 0 --save-failures saved.yaml").status, 1);
  EXPECT_EQ(target().corpus.passed, 2U);
}

TEST_F(SavedFailures, FromRunsAtTheSameTimeAreAllKept) {
  record("zero", "zero.yaml");
  record("plus", "plus.yaml");
  for (int round = 0; round < 10; ++round) {
    shell(
        "rm -f saved.yaml; for name in zero plus; do rxcheck report convert $name.yaml --save-failures "
        "saved.yaml & done; wait");
    ASSERT_THAT(read("saved.yaml"), testing::AllOf(HasSubstr("a{0}"), HasSubstr("a+")));
  }
}

TEST_F(SavedFailures, TakeMalformedTextAndComeFromStoredReports) {
  const std::string command =
      fmt::format("rxcheck run --exec '{} parser-unclosed-paren-accepted' ", join(poolServer("pool"), " "));
  shell(command + "--seed 1 --cases 20");
  EXPECT_EQ(shell("rxcheck report convert rxcheck-report.yaml --save-failures saved.yaml").status, 0);
  EXPECT_THAT(read("saved.yaml"), HasSubstr("- malformed: \"(\""));
  EXPECT_EQ(shell(command + "--cases 0 --corpus saved.yaml").status, 1);
  EXPECT_EQ(shell("rxcheck run derivative --cases 0 --corpus saved.yaml").status, 0);
}

TEST_F(SavedFailures, ACorpusWithNoPlaceForThemIsRefusedBeforeTheRun) {
  write("saved.yaml", "cases: [{pattern: a, match: a}]\nformat: 1\n");
  const Result result = run("zero", "--save-failures saved.yaml");
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(result.out, "");
  EXPECT_THAT(result.err, HasSubstr("end in its list of cases"));
}

class Diff : public PlantedFaults {};

TEST_F(Diff, ListsNewFixedAndUnchanged) {
  record("zero plus", "earlier.yaml");
  record("zero long", "later.yaml");
  const Result result = shell("rxcheck report diff earlier.yaml later.yaml");
  EXPECT_EQ(result.status, 1);
  for (const char* line :
       {"new +[0-9a-f]{10}  Match", "fixed +[0-9a-f]{10}  Many", "unchanged +[0-9a-f]{10}  Rep"})
    EXPECT_THAT(result.out, testing::ContainsRegex(line));

  run("zero", "--seed 2 --cases 300 --report better.yaml");
  EXPECT_EQ(shell("rxcheck report diff earlier.yaml better.yaml").status, 0);
  record("zero plus max", "worse.yaml");
  EXPECT_EQ(shell("rxcheck report diff earlier.yaml worse.yaml").status, 1);
  shell("rxcheck run pike --cases 5 --seed 1 --report other.yaml");
  EXPECT_EQ(shell("rxcheck report diff earlier.yaml other.yaml").status, 2);
}

TEST_F(Diff, AFaultThatShrinksToAKnownCaseFailsInEveryFormat) {
  record("zero", "earlier.yaml");
  record("zeros", "later.yaml");
  const Result result = shell(
      "GITHUB_ACTIONS=true rxcheck report diff earlier.yaml later.yaml --report d.yaml --report d.xml "
      "--report d.md --report d.html");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, HasSubstr("No new findings, 1 known, and a hidden fault."));
  EXPECT_THAT(result.out, HasSubstr("::error title=A hidden fault in mine::"));
  EXPECT_THAT(read("d.xml"), HasSubstr("failures=\"1\""));
  for (const char* file : {"d.xml", "d.md", "d.html"})
    EXPECT_THAT(read(file), HasSubstr("A new fault hides behind")) << file;
  EXPECT_EQ(target("d.yaml").status(), Status::Fail);
  EXPECT_EQ(schemaErrors("d.yaml"), "");
}

}  // namespace
}  // namespace rxcheck
