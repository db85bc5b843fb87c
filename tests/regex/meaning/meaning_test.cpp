#include "regex/meaning/meaning.h"

#include "impls/matchers/matchers.h"
#include "regex/automata/automaton.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

std::string captures(const Meaning& meaning) {
  std::string inner;
  for (const Meaning& child : meaning.children()) inner += captures(child);
  return meaning.kind() == Kind::Group ? fmt::format("({}{})", meaning.firstGroup(), inner) : inner;
}

Regex range(CodePoint low, CodePoint high) { return oneOf({false, {BracketItem::range(low, high)}}); }

TEST(Meaning, CapturesAreNumberedByTheirOpeningParentheses) {
  const Regex pattern = parse("((a)|b)*(c|d)(e)");
  EXPECT_EQ(captures(Meaning::withCaptures(pattern)), "(0(1(2))(3)(4))");
  EXPECT_EQ(captures(Meaning::withoutCaptures(pattern)), "");
}

TEST(Meaning, AnAutomatonHasAClassForEachWayThatSetsOverlap) {
  const auto classCount = [](const Regex& pattern) {
    const Automaton automaton(pattern);
    return automaton.classesOf(automaton.wholeAlphabet()).size();
  };
  EXPECT_EQ(classCount(parse("[a-m][h-z]")), 4U);
  EXPECT_EQ(classCount(seq({range(0x100, 0x50000), range(0x40000, kLastCodePoint - 1)})), 4U);
  EXPECT_EQ(classCount(parse("[ac][ca].")), 2U);
}

TEST(Meaning, EveryMatcherReadsCodePoints) {
  for (const Matcher& matcher : soundMatchers()) {
    const Predicate matches = matcher.compile({Op::Match, seq({word("é"), dot(), star(word("😀"))})});
    EXPECT_TRUE(matches("é€😀😀")) << matcher.name;
    EXPECT_FALSE(matches("é€€")) << matcher.name;
    EXPECT_FALSE(matches("è€")) << matcher.name;
    if (!matcher.finder) continue;
    const Finder find = matcher.finder(plus(range(0x3b1, 0x3c9)), matcher.profile.spans);
    EXPECT_EQ(spansText(find(U"€αω😀", {})), "(1,3)") << matcher.name;
  }
}

}  // namespace
}  // namespace rxcheck
