#include "regex/meaning/offsets.h"

#include <climits>

#include "tests/support/support.h"

namespace rxcheck {
namespace {

// Its characters take 1, 2 and 4 bytes, and 1, 1 and 2 units of UTF-16.
constexpr CodePointView kMixedWidths = U"aé𐐀";

TEST(Offsets, CountCodePointsWithAHalfInsideOne) {
  const auto from = [](Units units, std::initializer_list<int> offsets) {
    std::vector<double> converted;
    for (const int offset : offsets) converted.push_back(inCharacters(offset, units, kMixedWidths));
    return converted;
  };
  EXPECT_THAT(from(Units::Bytes, {-1, 0, 1, 2, 3, 4, 6, 7, 9}),
              ElementsAre(-1, 0, 1, 1.5, 2, 2.5, 2.5, 3, 5));
  EXPECT_THAT(from(Units::Utf16, {2, 3, 4, 5}), ElementsAre(2, 2.5, 3, 4));
  EXPECT_THAT(from(Units::Characters, {3, INT_MAX}), ElementsAre(3, INT_MAX));
}

TEST(Offsets, UndoInUnits) {
  const Spans spans = {{0, 3}, {}, {1, 2}, {3, 3}};
  for (const Units units : {Units::Bytes, Units::Utf16, Units::Characters})
    EXPECT_EQ(inCharacters(inUnits(units, spans, kMixedWidths), units, kMixedWidths), spans);
}

TEST(Offsets, ASpanThatSplitsACharacterIsNotPossible) {
  EXPECT_EQ(spansText(inCharacters({{0, 2}, {2, 3}}, Units::Bytes, kMixedWidths)), "(0,4)(4,2)");
}

}  // namespace
}  // namespace rxcheck
