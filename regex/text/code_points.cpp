#include "regex/text/code_points.h"

#include <array>

namespace rxcheck {
namespace {

// The lowest code point that takes two, three and four bytes.
constexpr std::array<CodePoint, 3> kLowest = {0x80, 0x800, 0x10000};

}  // namespace

CodePoint takeBeyondAscii(std::string_view& utf8) {
  const unsigned lead = byteOf(utf8.front());
  const size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  bool isValid = lead >= 0xc0 && lead < 0xf8 && utf8.size() >= length;
  CodePoint code = lead & (0x7fU >> length);
  for (const char byte : utf8.substr(1, length - 1)) {
    isValid = isValid && (byte & 0xc0) == 0x80;
    code = (code << 6) | (byte & 0x3f);
  }
  const bool isSurrogate = code >= 0xd800 && code <= 0xdfff;
  isValid = isValid && code >= kLowest.at(length - 2) && code <= kLastCodePoint && !isSurrogate;
  utf8.remove_prefix(isValid ? length : 1);
  return isValid ? code : kReplacement;
}

CodePoints decoded(std::string_view utf8) {
  CodePoints text(utf8.size(), 0);
  size_t count = 0;
  while (!utf8.empty()) text[count++] = takeCodePoint(utf8);
  text.resize(count);
  return text;
}

std::string encoded(CodePoint c) {
  if (c < kLowest[0]) return {static_cast<char>(c)};
  const size_t length = c < kLowest[1] ? 2 : c < kLowest[2] ? 3 : 4;
  std::string bytes(length, '\0');
  for (size_t at = length - 1; at > 0; --at, c >>= 6) bytes[at] = static_cast<char>(0x80 | (c & 0x3f));
  bytes[0] = static_cast<char>(0xff00U >> length | c);
  return bytes;
}

}  // namespace rxcheck
