#pragma once

// Text is stored and sent as UTF-8, and is matched as code points.

#include <string>
#include <string_view>

namespace rxcheck {

using CodePoint = char32_t;
using CodePoints = std::u32string;
using CodePointView = std::u32string_view;

constexpr CodePoint kLastCodePoint = 0x10ffff;
// What a byte that is not UTF-8 is read as.
constexpr CodePoint kReplacement = 0xfffd;

constexpr unsigned char byteOf(char c) { return static_cast<unsigned char>(c); }

// Removes the first code point from text that is not empty, and returns it.
CodePoint takeBeyondAscii(std::string_view& utf8);
inline CodePoint takeCodePoint(std::string_view& utf8) {
  const CodePoint first = byteOf(utf8.front());
  if (first >= 0x80) return takeBeyondAscii(utf8);
  utf8.remove_prefix(1);
  return first;
}

CodePoints decoded(std::string_view utf8);
std::string encoded(CodePoint c);

}  // namespace rxcheck
