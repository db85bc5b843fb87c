#pragma once

#include <array>
#include <compare>

#include "support/text/chars.h"
#include "support/text/unicode.h"

namespace rxcheck {

// What lies on one side of a position. A line end is Last if it is all that is left, and so is the CR of a
// last CR LF.
enum class Side : uint8_t {
  Edge,
  Word,
  Other,
  WideWord,
  Lf,
  Cr,
  NextLine,
  Separator,
  LastLf,
  LastCr,
  LastNextLine,
  LastSeparator
};
constexpr int kSidesBefore = 8;
constexpr int kSidesAfter = 12;

inline Side sideOf(CodePoint c) {
  if (c < 0x80) return isWordChar(c) ? Side::Word : c == '\n' ? Side::Lf : c == '\r' ? Side::Cr : Side::Other;
  if (c == 0x85 || c == 0x2028 || c == 0x2029) return c == 0x85 ? Side::NextLine : Side::Separator;
  return isUnicodeWordChar(c) ? Side::WideWord : Side::Other;
}

constexpr Side asLast(Side side) {
  return side < Side::Lf ? side : static_cast<Side>(static_cast<int>(side) + 4);
}

// Which characters end a line. To the last two, CR LF is one line end.
enum class LineEnds : uint8_t { Lf, Ecma, Java, CrOrLf };

constexpr CodePointView charactersOf(LineEnds ends) {
  constexpr auto kCounts = std::to_array<size_t>({1, 4, 5, 2});
  return CodePointView(U"\n\r\u2028\u2029\x85").substr(0, kCounts.at(static_cast<size_t>(ends)));
}

enum class Folding : uint8_t { None, Ascii, Unicode };

// The rules of a flavor that assertions and back-references go by.
struct Conventions {
  LineEnds lineEnds = LineEnds::Lf;
  bool startsLineAtEnd = true;      // after a line end that is last
  bool startsLineInNothing = true;  // in the empty subject
  bool hasUnicodeWords = false;
  Folding folding = Folding::None;
  bool hasNonBoundaryInNothing = true;  // \B holds in the empty subject

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 that this compares with for a pointer.
  auto operator<=>(const Conventions&) const = default;
};

// A place between two characters. An assertion depends on nothing else.
struct Position {
  static Position in(CodePointView subject, size_t at, Conventions rules) {
    const Side after = at < subject.size() ? sideOf(subject[at]) : Side::Edge;
    const bool isLast = at + 1 == subject.size() || (after == Side::Cr && subject.substr(at) == U"\r\n");
    return {at > 0 ? sideOf(subject[at - 1]) : Side::Edge, isLast ? asLast(after) : after, rules};
  }

  constexpr bool isStart() const { return before == Side::Edge; }
  constexpr bool isEnd() const { return after == Side::Edge; }
  constexpr bool followsWord() const { return isWord(before); }
  constexpr bool precedesWord() const { return isWord(after); }
  constexpr bool startsLine() const {
    if (isStart()) return !isEnd() || rules.startsLineInNothing;
    return isLineEnd(before) && !splitsLineEnd() && (!isEnd() || rules.startsLineAtEnd);
  }
  constexpr bool endsLine() const { return isEnd() || (isLineEnd(after) && !splitsLineEnd()); }
  constexpr bool endsLastLine() const { return isEnd() || (after >= Side::LastLf && endsLine()); }

  Side before;
  Side after;
  Conventions rules;

 private:
  constexpr bool isWord(Side side) const {
    return side == Side::Word || (side == Side::WideWord && rules.hasUnicodeWords);
  }
  constexpr bool isLineEnd(Side side) const {
    return side >= Side::Lf &&
           contains(charactersOf(rules.lineEnds), U"\n\r\x85\u2028"[static_cast<int>(side) % 4]);
  }
  constexpr bool splitsLineEnd() const {
    return rules.lineEnds >= LineEnds::Java && before == Side::Cr &&
           (after == Side::Lf || after == Side::LastLf);
  }
};

}  // namespace rxcheck
