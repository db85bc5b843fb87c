// Characters: which are special, which are word characters, and the order that shrinking prefers.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace rxcheck {

constexpr unsigned char byteOf(char c) { return static_cast<unsigned char>(c); }

class CharSet {
 public:
  bool has(char c) const { return (words_[byteOf(c) / 64] >> (byteOf(c) % 64) & 1) != 0; }
  void add(char low, char high) {
    for (size_t c = byteOf(low); c <= byteOf(high); ++c) words_[c / 64] |= uint64_t{1} << (c % 64);
  }
  void invert() {
    for (uint64_t& word : words_) word = ~word;
  }
  std::string list() const;
  bool operator==(const CharSet&) const = default;

 private:
  std::array<uint64_t, 4> words_{};
};

// All of printable ASCII, plainest first. Every alphabet keeps this order.
constexpr std::string_view kPrintable =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
    "_-,;:=@#%/<>~ \"'`.*+?|()[]{}^$\\&!";

constexpr bool contains(std::string_view chars, char c) { return chars.find(c) != std::string_view::npos; }
constexpr bool isPrintable(char c) { return c >= ' ' && c <= '~'; }
constexpr bool isDigit(char c) { return c >= '0' && c <= '9'; }
constexpr bool isLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr char otherCase(char c) { return isLetter(c) ? static_cast<char>(c ^ 0x20) : c; }
constexpr bool isWordChar(char c) { return isLetter(c) || isDigit(c) || c == '_'; }

// \.[]()*+?{}|^$&! are never bare literals in a pattern.
constexpr bool isSpecial(char c) {
  return (c >= '(' && c <= '+') || (c >= '[' && c <= '^') || (c >= '{' && c <= '}') || c == '.' || c == '?' ||
         c == '$' || c == '&' || c == '!';
}

// Shorter first, then by the order of kPrintable.
bool plainer(std::string_view left, std::string_view right);

// The characters of `alphabet` that are in `set`.
std::string charsIn(const CharSet& set, std::string_view alphabet);

}  // namespace rxcheck
