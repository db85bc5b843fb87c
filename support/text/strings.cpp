#include "support/text/strings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>

#include "support/errors/error.h"
#include "support/text/chars.h"
#include "support/text/unicode.h"
#include "support/text/wire.h"

namespace rxcheck {
namespace {

// The length in bytes of the printable UTF-8 character that starts the text, or 0.
size_t printableLength(std::string_view text) {
  std::string_view rest = text;
  const CodePoint code = takeCodePoint(rest);
  const size_t length = text.size() - rest.size();
  if (length == 1 || !isUnicodeScalar(code)) return isPrintable(code) ? 1 : 0;
  const auto within = [code](CodePoint low, CodePoint high) { return code >= low && code <= high; };
  const bool noCharacter = within(0xfdd0, 0xfdef) || (code & 0xfffe) == 0xfffe;
  const bool movesText = within(0x2028, 0x202e) || within(0x2066, 0x2069);
  return within(0x80, 0x9f) || noCharacter || movesText ? 0 : length;
}

size_t editDistance(std::string_view from, std::string_view to) {
  std::vector<size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : from) {
    size_t diagonal = row[0]++;
    for (size_t i = 1; i < row.size(); ++i) {
      const size_t replaced = diagonal + (c == to[i - 1] ? 0 : 1);
      diagonal = row[i];
      row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
    }
  }
  return row.back();
}

// A name that is cut short or added to, as in Neg or WordBoundary, is as near as one with one slip.
size_t distance(std::string_view typed, std::string_view known) {
  const auto [shorter, longer] =
      std::minmax(typed, known, [](auto left, auto right) { return left.size() < right.size(); });
  const bool isPart = shorter.size() >= 3 && (longer.starts_with(shorter) || longer.ends_with(shorter));
  return std::min(editDistance(typed, known), isPart ? 1 : SIZE_MAX);
}

}  // namespace

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> fields;
  fields.reserve(std::ranges::count(text, separator) + 1);
  for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    fields.emplace_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  fields.emplace_back(text);
  return fields;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (size_t i = 0; i < parts.size(); ++i) text.append(i == 0 ? "" : separator).append(parts[i]);
  return text;
}

std::string replaced(std::string_view text, char from, std::string_view to) {
  return join(split(text, from), to);
}

std::string trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  const size_t first = text.find_first_not_of(kSpace);
  if (first == std::string_view::npos) return "";
  return std::string(text.substr(first, text.find_last_not_of(kSpace) - first + 1));
}

std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string visible(std::string_view text) {
  const std::string bytes = toWire(text);
  text = bytes;
  std::string shown;
  bool atStart = true;
  while (!text.empty()) {
    const bool runnerCommand = text.starts_with("##[") || (atStart && text.starts_with("::"));
    const size_t length = runnerCommand ? 0 : printableLength(text);
    shown += length > 0 ? std::string(text.substr(0, length))
                        : fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
    atStart = atStart && text.front() == ' ';
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return shown;
}

std::string revealed(std::string_view text) {
  if (encoded(decoded(text)) != text) return visible(text);
  std::string shown;
  for (const CodePoint c : decoded(text)) {
    if (const size_t place = kLineCharacters.find(c); place != CodePointView::npos) {
      shown += {'\\', "nrt"[place]};
    } else if (isStray(c)) {
      shown += fmt::format("\\x{:02x}", byteOfStray(c));
    } else {
      shown += c >= 0x80 && isInvisible(c) ? fmt::format("\\u{{{:x}}}", uint32_t{c}) : encoded(c);
    }
  }
  return visible(shown);
}

std::string inQuotes(std::string_view text) {
  return revealed(fmt::format("\"{}\"", replaced(replaced(text, '\\', "\\\\"), '"', "\\\"")));
}

std::string codesBeyondAscii(std::string_view text) {
  constexpr size_t kMostCodes = 6;
  std::vector<std::string> codes;
  for (const CodePoint c : decoded(text)) {
    const std::string code = fmt::format("U+{:04X}", uint32_t{c});
    if (c >= 0x80 && !isStray(c) && codes.size() < kMostCodes && std::ranges::count(codes, code) == 0)
      codes.push_back(code);
  }
  return codes.empty() ? "" : "   (" + join(codes, " ") + ')';
}

void checkUtf8(std::string_view what, std::string_view text) {
  if (const size_t at = firstBadByte(text); at != std::string_view::npos)
    throw Error(fmt::format("{} is not UTF-8: byte {} of {} is 0x{:02x}", what, at + 1,
                            inQuotes(clipped(text, 60)), byteOf(text[at])));
}

std::string indented(std::string_view text, std::string_view lead) {
  std::string lines;
  for (const std::string& line : split(text, '\n')) {
    if (!trimmed(line).empty()) lines.append(lead).append(visible(replaced(line, '\t', "  ")));
  }
  return lines;
}

std::string clipped(std::string_view text, size_t limit) {
  if (text.size() <= limit) return std::string(text);
  for (int back = 0; back < 3 && limit > 0 && !startsCharacter(text[limit]); ++back) --limit;
  return std::string(text.substr(0, limit)) + "...";
}

std::string shellQuoted(std::string_view text) { return fmt::format("'{}'", replaced(text, '\'', "'\\''")); }

std::string shellCommand(const std::vector<std::string>& words) {
  const auto isPlain = [](char c) { return isWordChar(c) || contains("-./,:+@", c); };
  std::vector<std::string> quoted = words;
  for (std::string& word : quoted) {
    if (word.empty() || !std::ranges::all_of(word, isPlain)) word = shellQuoted(word);
  }
  return join(quoted, " ");
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

uint64_t hashOf(std::string_view text, uint64_t hash) {
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  return hash;
}

std::string shortId(uint64_t hash) { return fmt::format("{:010x}", hash & 0xffffffffff); }

std::string withCommas(size_t number) {
  if (number < 1000) return std::to_string(number);
  return fmt::format("{},{:03}", withCommas(number / 1000), number % 1000);
}

size_t nearestIn(const std::vector<std::string>& known, std::string_view name) {
  const std::string wanted = lowercase(clipped(name, 100));
  std::vector<std::pair<size_t, size_t>> distances;
  distances.reserve(known.size());
  for (const std::string& candidate : known)
    distances.emplace_back(distance(wanted, lowercase(candidate)),
                           editDistance(wanted, lowercase(candidate)));
  return std::ranges::min_element(distances) - distances.begin();
}

size_t lookUp(std::string_view what, std::string_view name, const std::vector<std::string>& known) {
  constexpr size_t kFewEnoughToList = 16;
  if (const auto exact = std::ranges::find(known, name); exact != known.end()) return exact - known.begin();
  const size_t nearest = nearestIn(known, name);
  const size_t apart = distance(lowercase(clipped(name, 100)), lowercase(known[nearest]));
  if (apart == 0) return nearest;
  const bool suggests = apart <= std::max<size_t>(2, name.size() / 2) || known.size() > kFewEnoughToList;
  throw Error(fmt::format("unknown {} {}; {}", what, inQuotes(clipped(name, 100)),
                          suggests ? fmt::format("did you mean {}?", known[nearest])
                                   : fmt::format("choose from {}", join(known, ", "))));
}

}  // namespace rxcheck
