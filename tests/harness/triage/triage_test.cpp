// Whole runs on matchers with two faults, or with one that is expensive to meet.
#include <utility>

#include "harness/run/runner.h"
#include "tests/support/broken_matchers.h"

namespace rxcheck {
namespace {

TargetReport shortRunOn(const Target& target) { return runTarget(target, {.seed = 1, .cases = 200}); }

TEST(Triage, AFaultInMatchingDoesNotHideOneInSimplifying) {
  const Target target = tampered([](const Request& request, Answer& answer) {
    const bool isMissimplified = request.op == Op::Simplify && request.pattern.form() == Form::Plus;
    if (isMissimplified) answer.printed = print(between(request.pattern.body(), 1, 40));
    for (size_t i = 0; i < answer.matches.size(); ++i) {
      if (request.subjects[i].empty() || (isMissimplified && request.subjects[i].size() == 41))
        answer.matches[i] = !answer.matches[i];
    }
  });
  EXPECT_THAT(notPassing(shortRunOn(target)), ElementsAre("Match fail", "Simplify fail"));
}

TEST(Triage, AnAnchorThatNeverHoldsIsNotExplainedByAStarThatIsNotRead) {
  const auto misread = [](const Regex& r) { return r.form() == Form::End ? nothing() : starAsLiteral(r); };
  EXPECT_THAT(notPassing(shortRunOn(targetOf(misreading(misread, {Feature::Search, Feature::Anchor})))),
              ElementsAre("Search fail", "Anchor fail"));
}

TEST(Triage, AFaultAtTheEndOfEachSubjectCostsNoAssertion) {
  const auto acceptsPrefixes = [](const Request& request, Answer& answer) {
    for (size_t i = 0; i < answer.matches.size(); ++i)
      answer.matches[i] = referenceSays(Op::Match, seq({request.pattern, star(dot())}), request.subjects[i]);
  };
  const Matcher matcher = sound({Feature::Match, Feature::Anchor, Feature::Boundary, Feature::NonBoundary});
  EXPECT_THAT(notPassing(shortRunOn(tampered(acceptsPrefixes, matcher))), ElementsAre("Match fail"));
}

size_t crashesInARun(const std::function<bool(const Regex&, const std::string&)>& crashesOn) {
  size_t crashes = 0;
  const Target target = tampered(
      [&](const Request& request, Answer& answer) {
        if (std::ranges::none_of(request.subjects,
                                 [&](const std::string& one) { return crashesOn(request.pattern, one); }))
          return;
        ++crashes;
        answer = {.outcome = Answer::Outcome::Crash};
      },
      sound(kCommonFeatures - Features{Feature::Parsing}));
  EXPECT_THAT(findingsOf(shortRunOn(target)), testing::SizeIs(1));
  return crashes;
}

TEST(Triage, ACrashOnTheEmptySubjectIsNotMetAgainOnEachCheckOfTheChecklist) {
  EXPECT_LT(crashesInARun([](const Regex&, const std::string& subject) { return subject.empty(); }), 40U);
}

TEST(Triage, ACrashThatComesAgainOnAnotherSubjectIsSteeredRoundThereToo) {
  const auto readsPastTheEnd = [](const Regex& pattern, const std::string& subject) {
    return pattern.features().has(Feature::Any) && std::cmp_less(subject.size(), pattern.shortest());
  };
  EXPECT_LT(crashesInARun(readsPastTheEnd), 100U);
}

}  // namespace
}  // namespace rxcheck
