#include "regex/text/code_points.h"

#include <algorithm>

namespace rxcheck {

CodePoint takeBeyondAscii(std::string_view& utf8) {
  const unsigned lead = byteOf(utf8.front());
  const size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  bool isValid = lead >= 0xc0 && lead < 0xf8 && utf8.size() >= length;
  CodePoint code = lead & (0x7fU >> length);
  for (const char byte : utf8.substr(1, length - 1)) {
    isValid = isValid && (byte & 0xc0) == 0x80;
    code = (code << 6) | (byte & 0x3f);
  }
  isValid = isValid && bytesIn(code) == length && code <= kLastCodePoint && !isSurrogate(code);
  utf8.remove_prefix(isValid ? length : 1);
  return isValid ? code : kReplacement;
}

CodePoints decoded(std::string_view utf8) {
  CodePoints text(utf8.size(), 0);
  CodePoint* next = text.data();
  for (size_t at = 0; at < utf8.size();) {
    if (byteOf(utf8[at]) < 0x80) {
      *next++ = byteOf(utf8[at++]);
      continue;
    }
    std::string_view rest = utf8.substr(at);
    *next++ = takeBeyondAscii(rest);
    at = utf8.size() - rest.size();
  }
  text.erase(next - text.data());
  return text;
}

std::string encoded(CodePoint c) {
  const size_t length = bytesIn(c);
  if (length == 1) return {static_cast<char>(c)};
  std::string bytes(length, '\0');
  for (size_t at = length - 1; at > 0; --at, c >>= 6) bytes[at] = static_cast<char>(0x80 | (c & 0x3f));
  bytes[0] = static_cast<char>(0xff00U >> length | c);
  return bytes;
}

std::string encoded(CodePointView text) {
  std::string utf8(text.begin(), text.end());
  if (std::ranges::all_of(text, [](CodePoint c) { return c < 0x80; })) return utf8;
  utf8.clear();
  for (const CodePoint c : text) append(utf8, c);
  return utf8;
}

size_t lengthOf(std::string_view utf8) { return std::ranges::count_if(utf8, startsCharacter); }

bool isAscii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return byteOf(c) < 0x80; });
}

size_t firstBadByte(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    const size_t at = text.size() - rest.size();
    if (bytesIn(takeCodePoint(rest)) != text.size() - rest.size() - at) return at;
  }
  return std::string_view::npos;
}

size_t lengthIn(Units units, CodePointView text) {
  size_t length = 0;
  for (const CodePoint c : text)
    length += units == Units::Bytes ? bytesIn(c) : units == Units::Utf16 && c > 0xffff ? 2 : 1;
  return length;
}

}  // namespace rxcheck
