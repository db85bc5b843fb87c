#pragma once

// Text is held as UTF-8, which here also has strays and surrogates, and is matched as code points.

#include <cstdint>
#include <string>
#include <string_view>

namespace rxcheck {

using CodePoint = char32_t;
using CodePoints = std::u32string;
using CodePointView = std::u32string_view;

constexpr CodePoint kLastCodePoint = 0x10ffff;
// What a byte that is not UTF-8 is read as.
constexpr CodePoint kReplacement = 0xfffd;

// A *stray* is a byte from 0x80 up that stands by itself: under the flag b, or in text that is not UTF-8. It
// has a code beyond Unicode's, so that it is one character to every matcher. wire.h turns it into its byte.
constexpr CodePoint strayFor(unsigned char byte) { return kLastCodePoint + 1 + byte; }
constexpr CodePoint kFirstStray = strayFor(0x80);
constexpr CodePoint kLastStray = strayFor(0xff);
constexpr bool isStray(CodePoint c) { return c >= kFirstStray && c <= kLastStray; }
constexpr unsigned char byteOfStray(CodePoint c) { return static_cast<unsigned char>(c); }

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
// The same, written where there is room for a code point for each byte.
CodePointView decodedInto(CodePoint* room, std::string_view utf8);
// The same in a buffer, which grows as needed, so that one can serve for many texts.
CodePointView decodedInto(CodePoints& room, std::string_view utf8);

std::string encoded(CodePoint c);
std::string encoded(CodePointView text);
[[gnu::always_inline]] inline void append(std::string& utf8, CodePoint c) {
  c < 0x80 ? utf8.push_back(static_cast<char>(c)) : void(utf8 += encoded(c));
}

constexpr bool isSurrogate(CodePoint c) { return c >= 0xd800 && c <= 0xdfff; }
constexpr bool isSurrogatePair(CodePoint high, CodePoint low) {
  return high >> 10 == 0x36 && low >> 10 == 0x37;
}
constexpr bool isUnicodeScalar(CodePoint c) { return c <= kLastCodePoint && !isSurrogate(c); }
// As it is sent.
constexpr size_t bytesIn(CodePoint c) {
  return c < 0x80 || c > kLastCodePoint ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
}
constexpr bool startsCharacter(char byte) { return (byte & 0xc0) != 0x80; }

// In code points.
size_t lengthOf(std::string_view utf8);
bool isAscii(std::string_view text);
// The offset of the first byte that is not UTF-8, or npos. Strays and surrogates are not.
size_t firstBadByte(std::string_view text);

// What an offset into a subject counts.
enum class Units : uint8_t { Bytes, Utf16, Characters };
size_t lengthIn(Units units, CodePointView text);

}  // namespace rxcheck
