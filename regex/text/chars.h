// Characters: which are special, which are word characters, and the order that shrinking prefers.
#pragma once

#include <string_view>

#include "regex/text/code_points.h"

namespace rxcheck {

// All of printable ASCII, plainest first. Every alphabet keeps this order.
constexpr std::string_view kPrintable =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
    "_-,;:=@#%/<>~ \"'`.*+?|()[]{}^$\\&!";

constexpr bool contains(std::string_view ascii, CodePoint c) {
  return c < 0x80 && ascii.find(static_cast<char>(c)) != std::string_view::npos;
}
constexpr bool isPrintable(CodePoint c) { return c >= ' ' && c <= '~'; }
constexpr bool isDigit(CodePoint c) { return c >= '0' && c <= '9'; }
constexpr bool isLetter(CodePoint c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr char otherCase(char c) { return isLetter(c) ? static_cast<char>(c ^ 0x20) : c; }
constexpr bool isWordChar(CodePoint c) { return isLetter(c) || isDigit(c) || c == '_'; }

// \.[]()*+?{}|^$&! are never bare literals in a pattern.
constexpr bool isSpecial(CodePoint c) {
  return (c >= '(' && c <= '+') || (c >= '[' && c <= '^') || (c >= '{' && c <= '}') || c == '.' || c == '?' ||
         c == '$' || c == '&' || c == '!';
}

// Shorter first, then by the order of kPrintable.
bool plainer(std::string_view left, std::string_view right);

}  // namespace rxcheck
