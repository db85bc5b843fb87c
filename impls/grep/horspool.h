#pragma once

// Horspool's form of Boyer-Moore, for one string or several.
//
// A window as long as the shortest string slides along the text. Its last character says how far it can move
// without passing a match: looking for "needle", an "x" there moves it by six and a "d" by two.

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "impls/grep/options.h"

namespace rxgrep {

class Horspool {
 public:
  // No string may be empty.
  Horspool(std::vector<std::string> strings, bool ignoreCase, Bounds bounds);

  // The leftmost longest occurrence; empty if there is none. It reads a character on each side of the text.
  std::string_view find(std::string_view text);

 private:
  void chooseRareCharacter(std::string_view sample);
  std::string_view longestAt(const char* start, const char* end) const;

  bool ignoreCase_;
  Bounds bounds_;
  size_t width_ = SIZE_MAX;
  std::array<size_t, 256> shift_{};
  // By the character that they have at the window's end, longest first.
  std::array<std::vector<std::string>, 256> candidates_;
  // Where the text has few of some character of a lone string, memchr finds those faster than a window moves.
  std::string lone_;
  size_t rareAt_ = std::string::npos;
  bool sampled_ = false;
};

}  // namespace rxgrep
