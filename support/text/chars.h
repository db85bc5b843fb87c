// Characters: which are special, which are word characters, and the order that shrinking prefers.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "support/text/code_points.h"

namespace rxcheck {

// All of printable ASCII, plainest first. Every alphabet keeps this order.
constexpr std::string_view kPrintable =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
    "_-,;:=@#%/<>~ \"'`.*+?|()[]{}^$\\&!";

// What Newline adds.
constexpr CodePointView kLineCharacters = U"\n\r\t";

// What Unicode adds, plainest first: letters, digits, signs and spaces of each length in UTF-8; letters whose
// other case has another length, or that have three cases; the first and last of each length; and those
// beside the surrogates.
constexpr CodePointView kWideCharacters =
    U"éÉжЖ\u0663中€\u2003\U00010428\U00010400\U0001f600\U00020000"
    U"\u2c65\u023aÿŸσΣς\u017f\u212aµ\u01c5"
    U"\x7f\x80\u0100\u07ff\u0800\uffff\U00010000\U0010ffff\ud7ff\ue000\ufffd\x85\u2028";

// What Bytes adds, plainest first. Beside a letter of Latin-1 and its capital, these are the bytes at which
// UTF-8 changes, those that some locale takes for a space, and those that differ from a letter or a line feed
// only in the high bit.
inline constexpr auto kHighBytes =
    std::to_array<CodePoint>({strayFor(0xff), strayFor(0x80), strayFor(0xe9), strayFor(0xc9), strayFor(0xc3),
                              strayFor(0xa9), strayFor(0xbf), strayFor(0xc0), strayFor(0xf0), strayFor(0xfe),
                              strayFor(0x85), strayFor(0xa0), strayFor(0xe1), strayFor(0x8a)});

constexpr bool contains(CodePointView text, CodePoint c) { return text.find(c) != CodePointView::npos; }
constexpr bool contains(std::string_view ascii, CodePoint c) {
  return c < 0x80 && ascii.find(static_cast<char>(c)) != std::string_view::npos;
}
constexpr bool isPrintable(CodePoint c) { return c >= ' ' && c <= '~'; }
constexpr bool isAllPrintable(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return isPrintable(byteOf(c)); });
}
constexpr bool isDigit(CodePoint c) { return c >= '0' && c <= '9'; }
constexpr bool isLetter(CodePoint c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr char otherCase(char c) { return isLetter(c) ? static_cast<char>(c ^ 0x20) : c; }
constexpr bool isWordChar(CodePoint c) { return isLetter(c) || isDigit(c) || c == '_'; }

// \.[]()*+?{}|^$&! are never bare literals in a pattern.
constexpr bool isSpecial(CodePoint c) {
  return (c >= '(' && c <= '+') || (c >= '[' && c <= '^') || (c >= '{' && c <= '}') || c == '.' || c == '?' ||
         c == '$' || c == '&' || c == '!';
}

// Fewer bytes first, then by the order of the lists above.
bool plainer(std::string_view left, std::string_view right);

}  // namespace rxcheck
