#include "harness/judge/signature.h"

#include "harness/verdict/finding.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

Fault wrong(std::string_view pattern, const std::string& subject, Mismatch mismatch = Mismatch::FalseYes) {
  Fault fault{{{{Op::Match, parse(pattern)}, subject}, {mismatch}}};
  fault.needs = needsOf(fault, Profile{{.features = kRegexFeatures}});
  return fault;
}

std::optional<Likeness> likeness(const Fault& known, const Fault& found) {
  using enum Likeness;
  for (const Likeness level : {Identical, Contains, Alike, BuiltOn, SharesFeature, SharesCore}) {
    if (isSameFault(known, found, level)) return level;
  }
  return std::nullopt;
}

TEST(SameFault, HasAGradeForEachKindOfLikeness) {
  EXPECT_EQ(likeness(wrong("a{0}", "a"), wrong("a{0}", "a")), Likeness::Identical);
  EXPECT_EQ(likeness(wrong("a{0}", "a"), wrong("b(c{0}|d)", "bc")), Likeness::Contains);
  EXPECT_EQ(likeness(wrong("a*|b", "ab"), wrong("(a|b*)a", "aba")), Likeness::Alike);
  EXPECT_EQ(likeness(wrong("a+a", "a"), wrong("(ab)+", "ab", Mismatch::FalseNo)), Likeness::Alike);
  EXPECT_EQ(likeness(wrong("a*a", "a"), wrong("ab*", "ab", Mismatch::FalseNo)), Likeness::BuiltOn);
  EXPECT_EQ(likeness(wrong("a+|b", "ab"), wrong("a+", "b")), Likeness::Alike);
  EXPECT_EQ(likeness(wrong("a+|b{2}", "ab"), wrong("a+", "b")), Likeness::SharesFeature);
  EXPECT_EQ(likeness(wrong("a|b", "c"), wrong("a+", "b")), Likeness::SharesCore);
  EXPECT_EQ(likeness(wrong("a|b", "c"), wrong("a*", "b")), Likeness::SharesCore);
  EXPECT_EQ(likeness(wrong("a{0}", "a"), wrong("a+", "b")), std::nullopt);
}

TEST(SameFault, TwoCasesAreOneFaultIfTheyShrankToTheSameNeeds) {
  EXPECT_TRUE(isSameFault(wrong("a*|b", "ab"), wrong("(a*b)*", "a"), Likeness::Alike));
  EXPECT_TRUE(isSameFault(wrong("a?a{1}", "a"), wrong("a?(a{2})", "a", Mismatch::FalseNo), Likeness::Alike));
  // By another letter, by a shorter subject, and by doing without another sort of operator.
  EXPECT_FALSE(isSameFault(wrong("a", "aa"), wrong("E", "", Mismatch::FalseNo), Likeness::Alike));
  EXPECT_FALSE(isSameFault(wrong("a*b", "a"), wrong("a*", std::string(99, 'a') + 'b'), Likeness::Alike));
  EXPECT_FALSE(isSameFault(wrong("a*a", "b"), wrong("a|b", "c"), Likeness::Alike));
}

TEST(SameFault, ACaseThatLacksAStarOfOneInTheCoreIsItsFeaturesOwn) {
  EXPECT_FALSE(isSameFault(wrong("a*b*a", "a"), wrong("(a|aa)&a*", "aa"), Likeness::Alike));
  EXPECT_TRUE(isSameFault(wrong("a*a", "a"), wrong("(a{1})*", "aa"), Likeness::Alike));
}

Fault under(Op op, Fault fault, bool printIsWrong = false) {
  fault.op = op;
  fault.printIsWrong = printIsWrong;
  fault.printIsRight = op >= Op::Parse && !printIsWrong;
  fault.needs = needsOf(fault, Profile{{.features = kRegexFeatures}});
  return fault;
}

bool isAlike(const Fault& known, const Fault& found) { return isSameFault(known, found, Likeness::Alike); }

TEST(SameFault, MatchingExplainsAWrongAnswerOnARightPrintButNoWrongPrint) {
  EXPECT_TRUE(isAlike(wrong("a*a", "a"), under(Op::Simplify, wrong("(a*b)*", "a"))));
  EXPECT_EQ(likeness(wrong("a*a", "a"), under(Op::Simplify, wrong("(a*b)*", "a"), true)),
            Likeness::SharesCore);
}

TEST(SameFault, APrintThatNeverSettlesFollowsOnlyFromAFaultInItsSyntax) {
  const auto unsettled = [](std::string_view pattern) {
    return under(Op::Parse, wrong(pattern, "", Mismatch::Other));
  };
  EXPECT_TRUE(isAlike(wrong("a{10}", "a"), unsettled("(a*){12}")));
  EXPECT_TRUE(isAlike(wrong("a", "a "), unsettled("a| ")));
  EXPECT_FALSE(isAlike(wrong("a", "a "), unsettled("a|b")));
}

TEST(SameFault, SimplifyingNeverExplainsASearch) {
  EXPECT_FALSE(isAlike(under(Op::Simplify, wrong("aa|a", "a")), under(Op::Search, wrong("^a|a", "ba"))));
}

TEST(SameFault, WrongPrintsDifferIfOnlyOneNeedsACountOrANegatedSet) {
  const auto simplified = [](std::string_view pattern, const std::string& subject) {
    return under(Op::Simplify, wrong(pattern, subject), true);
  };
  EXPECT_TRUE(isAlike(simplified("aaa|aa", "aa"), simplified("(aaa)&(aa)", "aaa")));
  EXPECT_FALSE(isAlike(simplified("aaa|aa", "aa"), simplified("[^a]|[^b]", "a")));
  EXPECT_FALSE(isAlike(simplified("aaa|aa", "aa"), simplified("a{2}|a{2,}", "aaa")));
  EXPECT_TRUE(isAlike(simplified("|\\b", ""), simplified("a(^)?", "a")));
}

Fault inPcre(std::string_view pattern, const std::string& subject, Op op = Op::Match) {
  Fault fault{{{{op, parse(pattern, Dialect::Pcre)}, subject}, {Mismatch::FalseYes}}};
  fault.needs = needsOf(fault, Profile{{.features = kRegexFeatures}});
  return fault;
}

bool isGrouped(const Fault& known, const Fault& found) {
  return isSameFault(known, found, Likeness::CuredAlike);
}

TEST(SameFault, WhatOnlyShowsAFaultDoesNotSetItApart) {
  EXPECT_TRUE(isGrouped(inPcre("(?i:a)a", "aA"), inPcre("(?s:a).", "a\n")));
  EXPECT_TRUE(isGrouped(inPcre("(?<=$)a", "a"), inPcre("(?<=(?=a))a", "a")));
  EXPECT_TRUE(isGrouped(inPcre("a++", ""), inPcre("a{1,}+", "")));
  EXPECT_TRUE(isGrouped(inPcre("(a)(?1)", "aa", Op::Groups), inPcre("(a|b)(?1)\\1", "abbb", Op::Span)));
}

TEST(SameFault, WhatShowsOneFeatureStillSetsOthersApart) {
  EXPECT_FALSE(isGrouped(inPcre("a+", ""), inPcre("a{1,}", "")));
  EXPECT_FALSE(isGrouped(inPcre("(?<=$)a", "a"), inPcre("(?<=\\w)a", "a")));
  EXPECT_FALSE(isGrouped(inPcre("(?i:a)a", "aA"), inPcre("(?s:.)+?", "a\n")));
}

TEST(SameFault, AWrongAnswerExplainsAnEndlessCallThatIsBuiltOnIt) {
  const auto endless = [](std::string_view pattern) {
    Fault fault = inPcre(pattern, "");
    fault.kind = FindingKind::Limit;
    fault.exhausted = true;
    return fault;
  };
  EXPECT_TRUE(isGrouped(inPcre("a++", ""), endless("(a++(?1))")));
  EXPECT_FALSE(isGrouped(inPcre("a++", ""), endless("(a(?1))")));
}

TEST(SameFault, CasesThatStayHeavyForABacktrackerAreOneFault) {
  const Fault known = wrong("a*", std::string(256, 'a'), Mismatch::FalseNo);
  EXPECT_TRUE(isGrouped(known, wrong("(a*)*aaaaa", "aaaaaa", Mismatch::FalseNo)));
  EXPECT_FALSE(isGrouped(known, wrong("(a*)*a", "a", Mismatch::FalseNo)));
}

TEST(SameFault, ACrashIsNeverAWrongAnswer) {
  Fault crash = wrong("a{0}", "a");
  crash.kind = FindingKind::Crash;
  EXPECT_EQ(likeness(wrong("a{0}", "a"), crash), std::nullopt);
}

}  // namespace
}  // namespace rxcheck
