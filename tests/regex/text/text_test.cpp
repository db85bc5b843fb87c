#include <bitset>

#include "generators/random/rng.h"
#include "support/text/char_set.h"
#include "support/text/quoting.h"
#include "support/text/stretch.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

TEST(CodePoints, ComeBackFromUtf8OnBothSidesOfEachBorder) {
  for (const auto& [code, bytes] :
       std::vector<std::pair<CodePoint, std::string>>{{0x7f, "\x7f"},
                                                      {0x80, "\xc2\x80"},
                                                      {0x7ff, "\xdf\xbf"},
                                                      {0x800, "\xe0\xa0\x80"},
                                                      {0xffff, "\xef\xbf\xbf"},
                                                      {0x10000, "\xf0\x90\x80\x80"},
                                                      {kLastCodePoint, "\xf4\x8f\xbf\xbf"}}) {
    EXPECT_EQ(encoded(code), bytes);
    EXPECT_TRUE(decoded("a" + bytes + "b") == (CodePoints{'a', code, 'b'})) << visible(bytes);
  }
}

TEST(CodePoints, EachByteThatIsNotUtf8IsAReplacement) {
  for (const std::string bytes : {"\x80", "\xc3", "\xc0\xaf", "\xe0\x80\xaf", "\xff"})
    EXPECT_TRUE(decoded(bytes + "a") == CodePoints(bytes.size(), kReplacement) + U"a") << visible(bytes);
  // These are how a held text has a lone surrogate and a stray byte.
  for (const std::string bytes : {"\xed\xa0\x80", "\xf4\x90\x80\x80"})
    EXPECT_EQ(firstBadByte("a" + bytes), 1U);
}

TEST(CharSet, AgreesWithABitForEachMember) {
  Rng rng{rc::Random(1)};
  for (int round = 0; round < 300; ++round) {
    CharSet set;
    std::bitset<200> bits;
    for (int count = rng.between(0, 8); count > 0; --count) {
      const CodePoint low = rng.below(180);
      const CodePoint high = low + rng.below(19);
      set.add(low, high);
      for (CodePoint c = low; c <= high; ++c) bits.set(c);
    }
    const CharSet rest = set.inverse();
    for (CodePoint c = 0; c < bits.size(); ++c) {
      ASSERT_EQ(set.has(c), bits[c]);
      ASSERT_NE(rest.has(c), bits[c]);
    }
    ASSERT_EQ(set.intervals().size(), (bits & ~(bits << 1)).count());
    ASSERT_TRUE(rest.has(kLastCodePoint));
    ASSERT_TRUE(rest.inverse() == set);
  }
}

TEST(Stretch, IsFoundAgainInItsText) {
  EXPECT_EQ(subjectText(Stretch{"x", "aé", 15000, "y"}.text()), R"("x", then "aé" 15,000 times, then "y")");
  EXPECT_EQ(subjectText(std::string(301, 'a')), R"("a" 301 times)");
  EXPECT_FALSE(stretchIn(std::string(300, 'a')));
  EXPECT_FALSE(stretchIn(std::string(400, '\n')));
  EXPECT_FALSE(stretchIn(std::string(200, 'a') + std::string(200, 'b')));
  const std::string awkward = Stretch{"'\n", "-%s\\n'$", 100, "\""}.text();
  EXPECT_LT(shellText(awkward).size(), 100U);
  EXPECT_EQ(Scratch().shell("printf %s " + shellText(awkward)).out, awkward);
}

}  // namespace
}  // namespace rxcheck
