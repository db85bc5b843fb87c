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
  EXPECT_EQ(likeness(wrong("a*a", "a"), wrong("(ab)*", "ab", Mismatch::FalseNo)), Likeness::BuiltOn);
  EXPECT_EQ(likeness(wrong("a+|b", "ab"), wrong("a+", "b")), Likeness::Alike);
  EXPECT_EQ(likeness(wrong("a+|b{2}", "ab"), wrong("a+", "b")), Likeness::SharesFeature);
  EXPECT_EQ(likeness(wrong("a|b", "c"), wrong("a+", "b")), Likeness::SharesCore);
  EXPECT_EQ(likeness(wrong("a|b", "c"), wrong("a*", "b")), Likeness::SharesCore);
  EXPECT_EQ(likeness(wrong("a{0}", "a"), wrong("a+", "b")), std::nullopt);
}

TEST(SameFault, ACrashIsNeverAWrongAnswer) {
  Fault crash = wrong("a{0}", "a");
  crash.kind = FindingKind::Crash;
  EXPECT_EQ(likeness(wrong("a{0}", "a"), crash), std::nullopt);
}

}  // namespace
}  // namespace rxcheck
