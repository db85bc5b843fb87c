#include "support/text/quoting.h"

#include <fmt/format.h>

#include <charconv>

#include "support/text/chars.h"
#include "support/text/stretch.h"
#include "support/text/strings.h"
#include "support/text/unicode.h"
#include "support/text/wire.h"

namespace rxcheck {
namespace {

// A private character, which stands for the backslash of an escape until yaml-cpp is done.
constexpr std::string_view kLaterBackslash = "\uf8ff";

}  // namespace

char* writePercentEncoded(std::string_view text, char* room) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  for (size_t at = 0; at < text.size(); ++at) {
    unsigned char byte = byteOf(text[at]);
    if (isPrintable(byte) && byte != '%') {
      *room++ = text[at];
      continue;
    }
    std::string_view rest = text.substr(at);
    if (const CodePoint c = byte == 0xf4 ? takeCodePoint(rest) : 0; isStray(c)) {
      byte = byteOfStray(c);
      at += 3;
    }
    *room++ = '%';
    *room++ = kDigits[byte / 16];
    *room++ = kDigits[byte % 16];
  }
  return room;
}

std::string percentEncoded(std::string_view text) {
  std::string field(3 * text.size(), '\0');
  field.erase(writePercentEncoded(text, field.data()) - field.data());
  return field;
}

std::string percentDecoded(std::string_view field) {
  std::string text;
  while (!field.empty()) {
    uint8_t byte = 0;
    const bool isCode = field.size() >= 3 && field[0] == '%' &&
                        std::from_chars(&field[1], field.data() + 3, byte, 16).ptr == field.data() + 3;
    text += isCode ? static_cast<char>(byte) : field[0];
    field.remove_prefix(isCode ? 3 : 1);
  }
  return text;
}

std::string shellText(std::string_view text) {
  if (const std::optional<Stretch> stretch = stretchIn(text)) {
    const std::string format = "%.0s" + replaced(replaced(stretch->part, '%', "%%"), '\\', "\\\\");
    return fmt::format("{}\"$(printf {} $(seq {}))\"{}", shellText(stretch->before), shellQuoted(format),
                       stretch->times, shellText(stretch->after));
  }
  std::string word;
  for (const CodePoint c : decoded(shellQuoted(text))) {
    if (c == '\n' || !isInvisible(c)) {
      append(word, c);
      continue;
    }
    word += "'\"$(printf '";
    for (const char byte : toWire(encoded(c))) word += fmt::format("\\{:03o}", byteOf(byte));
    word += "')\"'";
  }
  return word;
}

std::string forYaml(std::string_view text) {
  std::string marked;
  for (const CodePoint c : decoded(text)) {
    if (c < 0x7f || !isInvisible(c)) {
      append(marked, c);
    } else if (!isUnicodeScalar(c)) {
      marked += revealed(encoded(c));
    } else {
      marked += fmt::format("{}{}{:0{}x}", kLaterBackslash, c > 0xffff ? 'U' : 'u', uint32_t{c},
                            c > 0xffff ? 8 : 4);
    }
  }
  return marked;
}

std::string finishedYaml(std::string yaml) {
  for (size_t at = 0; (at = yaml.find(kLaterBackslash, at)) != std::string::npos;)
    yaml.replace(at, kLaterBackslash.size(), "\\");
  return yaml;
}

}  // namespace rxcheck
