#include "harness/judge/signature.h"

#include "harness/judge/oracle.h"
#include "harness/verdict/finding.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

// Each letter of `remedies` is for one: c if it cures the case, and p if the fault persists.
Fault shrunkFault(std::string_view pattern, const std::string& subject, std::string_view remedies = "") {
  Fault fault{{{{Op::Match, parse(pattern)}, subject}, {Mismatch::FalseYes}}};
  fault.needs = needsOf(fault, Profile{{kRegexFeatures}});
  for (size_t i = 0; i < remedies.size(); ++i)
    (remedies[i] == 'c' ? fault.curedBy : fault.notCuredBy).push_back(std::to_string(i));
  return fault;
}

bool haveOneCause(const Fault& first, const Fault& other) {
  return sameCause(Signature(first), Signature(other));
}

TEST(Contains, NeedsTheOperatorsInTheirOrderAndTheSameSymptom) {
  const Fault known = shrunkFault("a*a", "a");
  EXPECT_TRUE(contains(shrunkFault("(b|c*)d", "cd"), known));
  EXPECT_FALSE(contains(shrunkFault("da*", "da"), known));
  EXPECT_FALSE(contains(shrunkFault("(b|c*)d", ""), known));
  Fault crash = known;
  crash.kind = FindingKind::Crash;
  EXPECT_FALSE(contains(crash, known));
}

TEST(SameCause, WithinAFeatureNeedsMostOfTheFirstsCuresToCureTheOther) {
  const Fault known = shrunkFault("a*|b", "b", "cccpp");
  EXPECT_TRUE(haveOneCause(known, shrunkFault("a|aa", "aa", "ccpcp")));
  EXPECT_FALSE(haveOneCause(known, shrunkFault("a|aa", "aa", "cpppp")));
  EXPECT_FALSE(haveOneCause(known, shrunkFault("b*|a", "a", "ppppp")));
}

TEST(SameCause, AcrossFeaturesNeedsAFaultInTheCoreAndEveryRemedyToAgree) {
  const Fault known = shrunkFault("a*|b", "b", "cccpp");
  EXPECT_TRUE(haveOneCause(known, shrunkFault("a!|a", "a", "cccpp")));
  EXPECT_FALSE(haveOneCause(known, shrunkFault("a!|a", "a", "ccppp")));
  EXPECT_FALSE(haveOneCause(known, shrunkFault("a!|a", "a", "ccccp")));
  EXPECT_FALSE(haveOneCause(shrunkFault("a+|b", "b", "cccpp"), shrunkFault("a!|a", "a", "cccpp")));
}

TEST(SameCause, WithNoCureNeedsTheSameCharacterLengthOrOperators) {
  EXPECT_TRUE(haveOneCause(shrunkFault("#", "", "pp"), shrunkFault("[^#]", "a", "pp")));
  EXPECT_TRUE(haveOneCause(shrunkFault("a*", std::string(99, 'a')), shrunkFault("a{99}", "")));
  EXPECT_FALSE(haveOneCause(shrunkFault("a*", std::string(256, 'a')), shrunkFault("a{3}", "")));
  EXPECT_TRUE(haveOneCause(shrunkFault("a{0}", "a", "pp"), shrunkFault("a{0,1}", "aa", "pp")));
  EXPECT_FALSE(haveOneCause(shrunkFault("a*", "a", "pp"), shrunkFault("a+a", "aa", "pp")));
}

TEST(SameCause, NeverJoinsARefusalAWrongAnswerAndACrash) {
  const Fault wrong = shrunkFault("a{0}", "a", "cc");
  for (const FindingKind kind : {FindingKind::Rejected, FindingKind::Crash}) {
    Fault other = wrong;
    other.kind = kind;
    EXPECT_TRUE(haveOneCause(other, other));
    EXPECT_FALSE(haveOneCause(wrong, other));
  }
}

TEST(Confirming, AWrongAnswerNeedsASecondMatcherThatDoesNotRunOut) {
  // Only the backtracker can confirm an atomic group, and on the longer subject it has too many ways to fail.
  const Regex pattern = parse("(?>(a|a)*b)", Dialect::Pcre);
  const auto failureOn = [&pattern](size_t length) {
    return Failure{{{Op::Match, pattern}, std::string(length, 'a')}, {}};
  };
  EXPECT_TRUE(isConfirmed(failureOn(3), {}));
  const Failure heavy = failureOn(40);
  ASSERT_EQ(expectedAnswers(heavy, {heavy.subject}, {}).at(0), false);
  EXPECT_FALSE(isConfirmed(heavy, {}));
}

}  // namespace
}  // namespace rxcheck
