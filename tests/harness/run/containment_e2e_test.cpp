// The harness, on processes that misbehave.
#include <atomic>

#include "harness/run/runner.h"
#include "impls/protocol/exec_target.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

TargetReport run(const std::string& habit, size_t cases = 250) {
  return runTarget(execTarget({misbehaving(habit), {std::chrono::seconds(1), 100 << 20}}),
                   {.seed = 1, .cases = cases, .jobs = 2});
}

class OnPlus : public testing::TestWithParam<std::pair<std::string, std::string>> {};

TEST_P(OnPlus, CostsManyAndNothingElse) {
  const TargetReport report = run(GetParam().first);
  EXPECT_THAT(findingsOf(report), ElementsAre("Many " + GetParam().second + " match a+ \"\""));
  EXPECT_THAT(notPassing(report), ElementsAre("Many fail"));
  EXPECT_EQ(report.patterns, 250U);
}

INSTANTIATE_TEST_SUITE_P(Containment, OnPlus,
                         testing::ValuesIn(std::vector<std::pair<std::string, std::string>>{
                             {"hang", "timeout"},
                             {"crash", "crash"},
                             {"raise", "crash"},
                             {"exit", "crash"},
                             {"eat", "crash"},
                             {"spawn", "crash"},
                             {"orphan", "timeout"},
                             {"flood-stderr", "timeout"},
                             {"flood", "protocol"},
                             {"babble", "protocol"},
                             {"refuse", "rejected"},
                             {"limit", "limit"}}),
                         [](const auto& info) { return replaced(info.param.first, '-', "_"); });

TEST(Containment, ACrashThatTakesLongIsStillShrunk) {
  const TargetReport report =
      runTarget(execTarget({misbehaving("die-slowly-on-large")}), {.seed = 1, .cases = 60, .failFast = true});
  EXPECT_THAT(findingsOf(report), ElementsAre("Match crash match a \"aaaaaaaaa\""));
}

TEST(Containment, ACrashThatTakesLongIsNotTakenForSlowness) {
  const TargetReport report = runTarget(execTarget({misbehaving("die-slowly")}), {.seed = 1, .cases = 30});
  EXPECT_THAT(findingsOf(report), ElementsAre("Many crash match a+ \"\""));
}

TEST(Containment, AWrongAnswerThatTakesLongIsNotTakenForSlowness) {
  const TargetReport report =
      runTarget(execTarget({misbehaving("err-slowly")}), {.seed = 1, .cases = 30, .failFast = true});
  EXPECT_THAT(findingsOf(report), ElementsAre("Many wrong-answer match a+ \"\""));
}

TEST(Containment, AWrongAnswerThatTakesLongIsShownAloneAndShrunk) {
  const TargetReport report =
      runTarget(execTarget({misbehaving("err-slowly-on-large")}), {.seed = 1, .cases = 60, .failFast = true});
  ASSERT_THAT(findingsOf(report), ElementsAre("Match wrong-answer match a \"aaaaaaaaa\""));
  EXPECT_EQ(report.findings[0].occurs, Occurs::Always);
}

TEST(Containment, AFeatureThatIsRightButTakesLongOnSmallCasesPasses) {
  const TargetReport report = runTarget(execTarget({misbehaving("answer-slowly")}), {.seed = 1, .cases = 30});
  EXPECT_THAT(notPassing(report), IsEmpty());
  EXPECT_EQ(report.slow, 0U);
}

TEST(Containment, NoiseAndCarriageReturnsAreNoFault) {
  const TargetReport noisy = run("noise");
  EXPECT_EQ(noisy.status(), Status::Pass);
  EXPECT_THAT(noisy.errorOutput, HasSubstr("noise noise"));
  EXPECT_EQ(run("crlf").status(), Status::Pass);
}

TEST(Containment, WhatPilesUpOverManyRequestsIsBlamedOnNone) {
  EXPECT_THAT(findingsOf(run("leak", 400)), IsEmpty());
}

TEST(Containment, RunningOutOnLargeCasesIsSlowNotWrong) {
  for (const char* habit : {"limit-large", "overflow-large"}) {
    const TargetReport report = run(habit, 600);
    EXPECT_THAT(findingsOf(report), IsEmpty());
    EXPECT_THAT(notPassing(report), IsEmpty());
    EXPECT_GT(report.slow, 0U);
    EXPECT_LT(report.slow, 20U);
  }
}

TEST(Containment, ACrashOnTheEmptySubjectLeavesTheOthersJudged) {
  const TargetReport report = run("crash-on-empty");
  EXPECT_THAT(findingsOf(report), ElementsAre(R"(Match crash match a "")"));
  EXPECT_THAT(notPassing(report), ElementsAre("Match fail"));
  EXPECT_GT(report.checks, 2000U);
}

TEST(Containment, AFaultThatNeedsAnEarlierRequestComesWithIt) {
  const TargetReport report = run("stale", 500);
  ASSERT_THAT(findingsOf(report), ElementsAre(R"(Match wrong-answer match a|a "a")"));
  const Finding& finding = report.findings[0];
  EXPECT_EQ(finding.occurs, Occurs::AfterOthers);
  EXPECT_THAT(finding.requests, ElementsAre(HasSubstr("{"), "match\ta|a\ta"));
  EXPECT_THAT(Scratch().shell(finding.replay).out, testing::EndsWith("\nok\t0\n"));
}

size_t processesToFindOneFault(const std::string& habit, size_t cases) {
  Target target = execTarget({misbehaving(habit)});
  std::atomic<size_t> started = 0;
  target.open = [&started, open = target.open] {
    ++started;
    return open();
  };
  EXPECT_EQ(runTarget(target, {.seed = 1, .cases = cases, .jobs = 1}).findings.size(), 1U);
  return started.load();
}

TEST(Containment, AFaultThatNeedsAnEarlierRequestIsNotShrunkAgainAndAgain) {
  EXPECT_LT(processesToFindOneFault("stale", 1500), processesToFindOneFault("stale", 300) + 20);
}

TEST(Containment, AFaultThatStaysInsideARequestIsShrunkInOneProcess) {
  EXPECT_LT(processesToFindOneFault("third-subject", 300), 20U);
}

TEST(Containment, AFaultThatNeedsEarlierSubjectsComesWithThem) {
  // The second outlasts its request, so in a process that is used again it seems to need no other subject.
  for (const char* habit : {"third-subject", "from-third-subject"}) {
    SCOPED_TRACE(habit);
    const TargetReport report = run(habit);
    ASSERT_EQ(report.findings.size(), 1U);
    EXPECT_EQ(report.findings[0].occurs, Occurs::AfterOthers);
    ASSERT_EQ(report.findings[0].requests.size(), 1U);
    EXPECT_EQ(split(report.findings[0].requests[0], '\t').size(), 5U);
  }
}

TEST(Containment, AFlakyFaultIsStillAFinding) {
  const TargetReport report = run("flaky");
  ASSERT_THAT(report.findings, Not(IsEmpty()));
  EXPECT_NE(report.findings[0].occurs, Occurs::Always);
  EXPECT_THAT(notPassing(report), ElementsAre("Set fail"));
}

TEST(Containment, CorrectExponentialMatchersPass) {
  for (const char* engine : {"backtrack", "plain-derivative"}) {
    const Target target = execTarget({poolServer("pool", engine)});
    const TargetReport report = runTarget(target, {.seed = 1, .cases = 500, .jobs = 2});
    EXPECT_THAT(findingsOf(report), IsEmpty()) << engine;
    EXPECT_THAT(notPassing(report), IsEmpty()) << engine;
  }
}

}  // namespace
}  // namespace rxcheck
