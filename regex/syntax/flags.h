#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <string>

#include "regex/syntax/features.h"
#include "support/text/code_points.h"

namespace rxcheck {

// A flag that a request can carry. Its key is its name in reports, in corpora and on the command line.
struct RequestFlag {
  char letter;
  Feature feature;
  std::string_view key;
  std::string_view meaning;
};

constexpr auto kRequestFlags = std::to_array<RequestFlag>({
    {'i', Feature::IgnoreCase, "ignore-case", "ignoring case"},
    {'m', Feature::Multiline, "multiline", "with ^ and $ at each line"},
    {'s', Feature::DotAll, "dot-all", "with . for line ends too"},
    {'b', Feature::Bytes, "bytes", "on bytes"},
});
// Those that a pattern can set, too.
constexpr auto kInlineFlags = std::span(kRequestFlags).first<3>();

// A set of flags, by their letters. Four more are only ever read in a typed pattern: a for words and case in
// ASCII, u for both in Unicode, c for case in Unicode, and R for lines that a CR may end too.
class Flags {
 public:
  constexpr Flags() = default;
  constexpr explicit Flags(char letter) : bits_(bit(letter)) {}
  constexpr explicit Flags(std::string_view letters) {
    for (const char letter : letters) bits_ |= bit(letter);
  }

  constexpr bool has(char letter) const { return (bits_ & bit(letter)) != 0; }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr Flags operator|(Flags other) const { return of(bits_ | other.bits_); }
  constexpr Flags operator-(Flags other) const { return of(bits_ & ~other.bits_); }
  constexpr bool operator==(const Flags&) const = default;

  std::string text() const {
    std::string letters(kLetters);
    std::erase_if(letters, [this](char letter) { return !has(letter); });
    return letters;
  }

  constexpr Features features() const {
    Features needed;
    for (const RequestFlag& flag : kRequestFlags)
      needed |= !empty() && has(flag.letter) ? Features{flag.feature} : Features{};
    return needed;
  }

 private:
  static constexpr std::string_view kLetters = "imsbauRc";

  // A loop, which the compiler works out for a constant, as it does not find().
  static constexpr uint8_t bit(char letter) {
    uint8_t bits = 0;
#pragma GCC unroll 8
    for (size_t at = 0; at < kLetters.size(); ++at) bits |= kLetters[at] == letter ? 1U << at : 0;
    return bits;
  }
  static constexpr Flags of(uint8_t bits) {
    Flags flags;
    flags.bits_ = bits;
    return flags;
  }

  uint8_t bits_ = 0;
};

// What a character of a subject needs in a request with these flags.
constexpr Features featuresInSubject(char32_t c, Flags flags) {
  if (flags.has('b')) return c == '\n' || c == '\r' ? Features{Feature::Newline} : Features{};
  return c == 0 || !isUnicodeScalar(c) ? Features{Feature::InvalidUtf8} : featuresOf(c);
}

}  // namespace rxcheck
