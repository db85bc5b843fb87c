#include "harness/triage/cures.h"

#include "harness/verdict/verdicts.h"
#include "harness/verdict/finding.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

const Profile kEveryRegex = Profile{{.features = kRegexFeatures}};

std::vector<std::string> remedies(Op op, std::string_view pattern, const std::string& subject,
                                  const Profile& profile) {
  std::vector<std::string> lines;
  for (const auto& [name, changed] : remediesFor({{op, parse(pattern)}, subject}, profile))
    lines.push_back(join({std::string(name), changed.text(), changed.subject}, " "));
  return lines;
}

// Each letter of `outcomes` is for one remedy: c if it cures the case, and p if the fault persists.
Fault tried(std::string_view pattern, const std::string& subject, std::string_view outcomes,
            Mismatch mismatch = Mismatch::FalseNo) {
  Fault fault{{{{Op::Match, parse(pattern)}, subject}, {mismatch}}};
  fault.needs = needsOf(fault, kEveryRegex);
  for (size_t i = 0; i < outcomes.size(); ++i)
    (outcomes[i] == 'c' ? fault.curedBy : fault.notCuredBy).push_back(std::to_string(i));
  return fault;
}

TEST(Remedies, AreThoseThatChangeTheCaseAndThatTheTargetDeclared) {
  EXPECT_THAT(remedies(Op::Match, "ab*", "ab", Profile{{.features = {Feature::Match}}}),
              ElementsAre("branch ab*|ee* ab", "star-before e*ab* ab", "letters wt* wt",
                          "leaf-groups (a)(b)* ab", "leaf-branches (a|ee)(b|ee)* ab",
                          "leaf-stars ae*(be*)* ab", "letter-before eab* eab", "letter-after ab*e abe",
                          "twice ab*eab* abeab", "mirror b*a ba", "padding e*ab* eeeeeeeeab"));
}

TEST(Remedies, KeepTheAnswer) {
  size_t made = 0;
  for (const Regex& pattern : somePatterns(200, Dialect::Ere)) {
    for (const Op op : {Op::Match, Op::Search}) {
      for (const Remedy& remedy : remediesFor({{op, pattern}, "ab"}, kEveryRegex)) {
        ++made;
        EXPECT_EQ(referenceSays(op, remedy.changed.pattern, remedy.changed.subject),
                  referenceSays(op, pattern, "ab"))
            << remedy.name << ' ' << pattern;
      }
    }
  }
  EXPECT_GT(made, 2000U);
}

TEST(CuredAlike, NeedsACureInCommonAndAtMostOneDifference) {
  const Fault known = tried("a*|b", "b", "ccppp");
  EXPECT_TRUE(areCuredAlike(known, tried("a!|a", "a", "ccppp")));
  EXPECT_TRUE(areCuredAlike(known, tried("a!|a", "a", "cccpp")));
  EXPECT_FALSE(areCuredAlike(known, tried("a!|a", "a", "ccccp")));
  EXPECT_FALSE(areCuredAlike(known, tried("a!|a", "a", "cpppp")));
  EXPECT_FALSE(areCuredAlike(known, tried("a!|a", "a", "cc")));
  EXPECT_FALSE(areCuredAlike(known, tried("a+", "", "ccppp", Mismatch::FalseYes)));
  EXPECT_FALSE(areCuredAlike(tried("a*|b", "b", "ppppp"), tried("a!|a", "a", "ppppp")));
}

TEST(CuredAlike, ABroadFaultExplainsACaseThatIsBuiltOnIt) {
  const Fault known = tried("(?<!a)", "", "ppppp");
  EXPECT_TRUE(areCuredAlike(known, tried("(?!(?<!a))", "", "cpppp", Mismatch::FalseYes)));
  EXPECT_FALSE(areCuredAlike(known, tried("(?!(?<!a))", "", "cccpp", Mismatch::FalseYes)));
  EXPECT_FALSE(areCuredAlike(known, tried("(?!a)", "", "ppppp")));
  EXPECT_FALSE(areCuredAlike(known, tried("(?<!é)", "", "ppppp")));
  EXPECT_FALSE(areCuredAlike(tried("a((b{2})*ab)*a", "ababa", "ppppp"), tried("(a){0}", "", "ppppp")));
}

TEST(CuredAlike, WhatContainsACaseOfAGroupIsNoNewFinding) {
  TargetReport report;
  for (const Fault& fault :
       {tried("a|b", "b", "ccppp"), tried("a{2}", "aa", "ccppp"), tried("ba{3}", "baaa", "ppccc")})
    report.raw.faults.push_back(findingOf(fault, {"target", kEveryRegex, nullptr}, {}));
  conclude(report);
  ASSERT_THAT(findingsOf(report), ElementsAre("Match wrong-answer match a|b \"b\""));
  EXPECT_EQ(report.findings[0].similar.at(0).pattern, "a{2}");
}

}  // namespace
}  // namespace rxcheck
