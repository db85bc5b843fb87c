#include "harness/triage/same_fault.h"

#include "harness/triage/finding.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

Fault wrong(std::string_view pattern, const std::string& subject, Mismatch mismatch = Mismatch::FalseYes) {
  Fault fault{{{{Op::Match, parse(pattern)}, subject}, {mismatch}}};
  fault.needs = needsOf(fault, {.features = kRegexFeatures});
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

TEST(SameFault, ACrashIsNeverAWrongAnswer) {
  Fault crash = wrong("a{0}", "a");
  crash.kind = FindingKind::Crash;
  EXPECT_EQ(likeness(wrong("a{0}", "a"), crash), std::nullopt);
}

}  // namespace
}  // namespace rxcheck
