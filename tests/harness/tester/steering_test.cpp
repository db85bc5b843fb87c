#include "harness/tester/steering.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

TEST(Slow, SmallIsTwelveCharactersTwoRepeatsDeepAndSixOfSubject) {
  EXPECT_TRUE(isSmall(parse("(a*)*b"), "aaaaaa"));
  EXPECT_TRUE(isSmall(parse("a{12}"), ""));
  EXPECT_FALSE(isSmall(parse("(a*)*b"), "aaaaaaa"));
  EXPECT_FALSE(isSmall(parse("(a*){40}"), ""));
  EXPECT_FALSE(isSmall(parse("a{0,0}b{0,0}c{0,0}"), ""));
  EXPECT_FALSE(isSmall(parse("((a*)*)*"), ""));
}

TEST(Slow, AShortCaseWithVeryManyWaysToFailIsNotSmall) {
  EXPECT_TRUE(isSmall(parse("(a*a*a*)*"), "ab"));
  EXPECT_FALSE(isSmall(parse("(a*a*a*)*"), "aaaaab"));
  EXPECT_FALSE(isSmall(parse("(a*a*a*)*"), "AAAAAb"));
  EXPECT_TRUE(isSmall(parse("(a(?1)*)b", Dialect::Pcre), "aaaa"));
  EXPECT_FALSE(isSmall(parse("((a(?1)*)*)b", Dialect::Pcre), "aaaaa"));
}

TEST(Slow, EachOperandOfAnIntersectionWeighs) {
  const auto isHeavy = [](const char* pattern) {
    return Steering().isNotWorthWaitingFor({{Op::Match, parse(pattern)}, {std::string(30, 'a')}});
  };
  EXPECT_TRUE(isHeavy("b&((a|aa)*)"));
  EXPECT_FALSE(isHeavy("b&(a*)"));
}

}  // namespace
}  // namespace rxcheck
