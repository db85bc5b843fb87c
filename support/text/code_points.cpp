#include "support/text/code_points.h"

#include <unicode/utf8.h>

#include <algorithm>
#include <array>

namespace rxcheck {
namespace {

// Returns the end of what it wrote.
char* put(CodePoint c, char* bytes) {
  size_t length = 0;
  U8_APPEND_UNSAFE(bytes, length, c);
  return bytes + length;
}

CodePoint takeOutsideUtf8(std::string_view& text) {
  const size_t length = text.starts_with('\xed') ? 3 : text.starts_with('\xf4') ? 4 : 0;
  const bool isWhole = length > 0 && text.size() >= length &&
                       std::ranges::none_of(text.substr(1, length - 1), startsCharacter);
  CodePoint code = 0;
  size_t end = 0;
  if (isWhole) U8_NEXT_UNSAFE(text, end, code);
  const bool isHeld = isSurrogate(code) || isStray(code);
  text.remove_prefix(isHeld ? length : 1);
  return isHeld ? code : kReplacement;
}

}  // namespace

CodePoint takeBeyondAscii(std::string_view& utf8) {
  size_t length = 0;
  UChar32 code = 0;
  U8_NEXT(utf8, length, utf8.size(), code);
  if (code < 0) return takeOutsideUtf8(utf8);
  utf8.remove_prefix(length);
  return code;
}

CodePointView decodedInto(CodePoint* room, std::string_view utf8) {
  CodePoint* next = room;
  for (const char *at = utf8.data(), *end = at + utf8.size(); at < end;) {
    if (byteOf(*at) < 0x80) {
      *next++ = byteOf(*at++);
      continue;
    }
    std::string_view rest(at, end);
    *next++ = takeBeyondAscii(rest);
    at = rest.data();
  }
  return {room, next};
}

CodePointView decodedInto(CodePoints& room, std::string_view utf8) {
  if (room.size() < utf8.size()) room.resize(2 * utf8.size());
  return decodedInto(room.data(), utf8);
}

CodePoints decoded(std::string_view utf8) {
  CodePoints text(utf8.size(), 0);
  text.erase(decodedInto(text.data(), utf8).size());
  return text;
}

std::string encoded(CodePoint c) {
  std::array<char, 4> bytes{};
  return {bytes.data(), put(c, bytes.data())};
}

std::string encoded(CodePointView text) {
  CodePoint bits = 0;
  for (const CodePoint c : text) bits |= c;
  if (bits < 0x80) return {text.begin(), text.end()};
  std::string utf8(4 * text.size(), '\0');
  char* next = utf8.data();
  for (const CodePoint c : text) next = put(c, next);
  utf8.erase(next - utf8.data());
  return utf8;
}

size_t lengthOf(std::string_view utf8) { return std::ranges::count_if(utf8, startsCharacter); }

bool isAscii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return byteOf(c) < 0x80; });
}

size_t firstBadByte(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    const size_t at = text.size() - rest.size();
    const CodePoint c = takeCodePoint(rest);
    if (!isUnicodeScalar(c) || bytesIn(c) != text.size() - rest.size() - at) return at;
  }
  return std::string_view::npos;
}

size_t lengthIn(Units units, CodePointView text) {
  size_t length = 0;
  for (const CodePoint c : text)
    length += units == Units::Bytes ? bytesIn(c) : units == Units::Utf16 && bytesIn(c) == 4 ? 2 : 1;
  return length;
}

}  // namespace rxcheck
