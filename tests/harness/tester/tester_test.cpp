#include "harness/tester/tester.h"

#include "tests/support/broken_matchers.h"

namespace rxcheck {
namespace {

Observation observe(const Target& target, std::string_view pattern, std::vector<std::string> subjects) {
  return Tester(target).ask({{Op::Match, parse(pattern)}, std::move(subjects)});
}

Tampering failsIf(const std::function<bool(const Request&)>& condition, const Answer& failure) {
  return [=](const Request& request, Answer& answer) { answer = condition(request) ? failure : answer; };
}

std::function<bool(const Request&)> hasSubject(const std::string& subject) {
  return [subject](const Request& request) { return std::ranges::count(request.subjects, subject) > 0; };
}

bool hasSeveralSubjects(const Request& request) { return request.subjects.size() > 1; }

const Answer kLimit = {.outcome = Answer::Outcome::Limit, .exhausted = true};
const Answer kCrash = {.outcome = Answer::Outcome::Crash};

TEST(Tester, ARequestThatRunsOutIsSplitUntilEachCheckIsAnswered) {
  const Observation seen =
      observe(tampered(failsIf(hasSeveralSubjects, kLimit), misreading(plusAsStar)), "a+", {"a", "", "b"});
  EXPECT_EQ(seen.verdict.tally.checks(), 3U);
  EXPECT_THAT(seen.verdict.wrong, testing::AllOf(Not(IsEmpty()), testing::Each("")));
  EXPECT_THAT(seen.unanswered, IsEmpty());
  ASSERT_EQ(seen.verdict.failures.size(), 1U);
  EXPECT_EQ(seen.verdict.failures[0].kind, FindingKind::WrongAnswer);
}

TEST(Tester, RunningOutIsWrongOnASmallCaseAndUnansweredOnALargeOne) {
  const Observation small = observe(tampered(failsIf(hasSubject("aa"), kLimit)), "a*", {"a", "aa"});
  EXPECT_THAT(small.verdict.wrong, Contains("aa"));
  EXPECT_THAT(small.unanswered, IsEmpty());
  const Observation large = observe(tampered(failsIf(hasSubject("aaaaaaa"), kLimit)), "a*", {"a", "aaaaaaa"});
  EXPECT_THAT(large.verdict.wrong, IsEmpty());
  EXPECT_THAT(large.unanswered, ElementsAre("aaaaaaa"));
  EXPECT_EQ(large.verdict.tally.checks(), 1U);
}

TEST(Tester, ACrashOnOneSubjectLeavesTheOthersJudged) {
  const Observation seen = observe(tampered(failsIf(hasSubject(""), kCrash)), "a", {"a", "", "b"});
  EXPECT_EQ(seen.verdict.tally.checks(), 2U);
  ASSERT_EQ(seen.verdict.failures.size(), 1U);
  EXPECT_EQ(seen.verdict.failures[0].subject, "");
  EXPECT_TRUE(seen.verdict.failures[0].subjectKnown);
}

TEST(Tester, ACrashThatNeedsSeveralSubjectsIsKept) {
  const Observation seen = observe(tampered(failsIf(hasSeveralSubjects, kCrash)), "a", {"a", "b"});
  ASSERT_EQ(seen.verdict.failures.size(), 1U);
  EXPECT_FALSE(seen.verdict.failures[0].subjectKnown);
}

TEST(Tester, SendsNothingThatTheTargetDidNotDeclare) {
  size_t requests = 0;
  const Target target =
      tampered([&requests](const Request&, Answer&) { ++requests; }, sound({Feature::Match}));
  EXPECT_EQ(observe(target, "a+", {"a"}).verdict.tally.checks(), 0U);
  EXPECT_EQ(requests, 0U);
  EXPECT_EQ(observe(target, "a", {"a", "é"}).verdict.tally.checks(), 1U);
}

}  // namespace
}  // namespace rxcheck
