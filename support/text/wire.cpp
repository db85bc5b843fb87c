#include "support/text/wire.h"

#include "support/text/code_points.h"

namespace rxcheck {

std::string toWire(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    const std::string_view before = text;
    if (const CodePoint c = takeCodePoint(text); isStray(c)) {
      bytes += static_cast<char>(byteOfStray(c));
    } else {
      bytes += before.substr(0, before.size() - text.size());
    }
  }
  return bytes;
}

std::string fromWire(std::string_view bytes, Decoding decoding) {
  std::string text;
  while (!bytes.empty()) {
    std::string_view rest = bytes;
    const CodePoint c = takeCodePoint(rest);
    const bool isWhole = bytesIn(c) == bytes.size() - rest.size();
    const bool isCharacter = c < 0x80 || (isWhole && decoding != Decoding::Bytes &&
                                          (isUnicodeScalar(c) || decoding != Decoding::Utf8));
    append(text, isCharacter ? c : strayFor(byteOf(bytes.front())));
    bytes = isCharacter ? rest : bytes.substr(1);
  }
  return text;
}

std::string asLatin1(std::string_view text) {
  CodePoints characters = decoded(text);
  for (CodePoint& c : characters) c = isStray(c) ? byteOfStray(c) : c;
  return encoded(characters);
}

}  // namespace rxcheck
