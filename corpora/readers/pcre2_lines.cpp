#include "corpora/readers/pcre2_lines.h"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <charconv>

#include "regex/limits/input_limits.h"
#include "regex/syntax/walk.h"
#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck::pcre2_lines {
namespace {

// They change neither the answer nor how it is printed, but for lines that are passed over.
constexpr auto kHarmless = std::to_array<std::string_view>(
    {"aftertext", "allaftertext", "allcaptures", "dupnames", "mark", "jit", "jitstack", "no_jit",
     "no_auto_possess", "no_dotstar_anchor", "no_start_optimize", "no_utf_check"});
// They print lines between the pattern and its subjects.
constexpr auto kDescribing =
    std::to_array<std::string_view>({"I", "B", "info", "bincode", "fullbincode", "debug"});
constexpr auto kLongNames =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"caseless", "i"},
                                                                  {"multiline", "m"},
                                                                  {"dotall", "s"},
                                                                  {"extended", "x"},
                                                                  {"no_auto_capture", "n"},
                                                                  {"ungreedy", "U"},
                                                                  {"global", "g"},
                                                                  {"partial_soft", "ps"},
                                                                  {"partial_hard", "ph"}});

// These choose what is asked, and not what matches.
constexpr auto kOfCalls = std::to_array<std::string_view>(
    {"replace", "substitute_overflow_length", "substitute_unset_empty", "ps", "ph"});

// The digits at the front, which are taken off.
std::optional<CodePoint> takeNumber(std::string_view& text, size_t most, int base) {
  uint32_t number = 0;
  const auto [end, error] =
      std::from_chars(text.data(), text.data() + std::min(most, text.size()), number, base);
  if (error != std::errc()) return std::nullopt;
  text.remove_prefix(end - text.data());
  return number;
}

bool take(std::string_view& text, std::string_view start) {
  const bool found = text.starts_with(start);
  text.remove_prefix(found ? start.size() : 0);
  return found;
}

// A partial match only says that PCRE2 came to the end of the subject. More text can surely complete it if
// nothing tests that text but the sets that take it.
bool isSureToComplete(const Regex& pattern) {
  std::vector<Regex> parts = pattern.kind() == Kind::Seq ? pattern.children() : std::vector{pattern};
  if (parts.front().kind() == Kind::Assert || looksBehind(parts.front().form())) parts.erase(parts.begin());
  if (!parts.empty() && parts.back().kind() == Kind::Assert &&
      !parts.back().row().needs.has(Feature::Lookbehind) && parts.back().form() != Form::Begin &&
      parts.back().form() != Form::TextStart)
    parts.pop_back();
  const Regex inner = seq(parts);
  return !inner.features().hasAny((kBeyondRegular - Features{Feature::Backref}) |
                                  Features{Feature::EmptySet}) &&
         std::ranges::count(subtrees(inner), Kind::Assert, &Regex::kind) == 0;
}

}  // namespace

Modifiers withModifiers(Modifiers all, std::string_view list) {
  for (const std::string& field : split(list, ',')) {
    std::string name = trimmed(field.substr(0, field.find('=')));
    const std::string value = contains(field, '=') ? trimmed(field.substr(field.find('=') + 1)) : "";
    if (name == "newline" && lowercase(trimmed(field)).ends_with("=lf")) continue;
    // pcre2test does not take -i for the opposite of i.
    const bool turnsOff = name.starts_with('-') && name.find_first_not_of("-BIgimnsx") != std::string::npos;
    name.erase(0, turnsOff ? 1 : 0);
    if (const auto* row = std::ranges::find(kLongNames, name, [](const auto& pair) { return pair.first; });
        row != kLongNames.end())
      name = row->second;
    const bool areLetters =
        name.find_first_not_of("BIgimnsx") == std::string::npos && name.find("xx") == std::string::npos;
    for (size_t at = 0; at < name.size(); at += areLetters ? 1 : name.size()) {
      const std::string one = areLetters ? name.substr(at, 1) : name;
      turnsOff ? void(all.erase(one)) : void(all[one] = value);
    }
  }
  return all;
}

std::string reasonToSkip(const Modifiers& modifiers) {
  for (const auto& [name, value] : modifiers) {
    const bool isKnown = (name.size() == 1 && contains("imsxnUg", name[0])) || name == "xx" ||
                         name == "utf" || name == "ucp" ||
                         std::ranges::count(kHarmless, name) + std::ranges::count(kDescribing, name) +
                                 std::ranges::count(kOfCalls, name) >
                             0;
    if (!isKnown) return fmt::format("it has the modifier {}", visible(clipped(name, 40)));
  }
  return "";
}

std::string fromBytes(std::string_view bytes, bool isUtf) {
  if (isUtf) return std::string(bytes);
  std::string text;
  for (const char c : bytes) append(text, byteOf(c));
  return text;
}

std::optional<std::string> bytesOf(std::string_view line, bool isUtf) {
  std::string bytes;
  while (!line.empty() && line != "\\" && bytes.size() <= 4 * kSubjectLengthLimit) {
    if (!take(line, "\\") || !(isLetter(line[0]) || isDigit(line[0]) || line[0] == '[')) {
      bytes += line[0];
      line.remove_prefix(1);
    } else if (take(line, "[")) {
      const size_t close = line.find("]{");
      const std::optional<std::string> piece =
          close == std::string_view::npos || contains(line.substr(0, close), '[')
              ? std::nullopt
              : bytesOf(line.substr(0, close), isUtf);
      line.remove_prefix(piece ? close + 2 : 0);
      const std::optional<CodePoint> count = takeNumber(line, 5, 10);
      if (!piece || !count || !take(line, "}") || *count * piece->size() > 4 * kSubjectLengthLimit)
        return std::nullopt;
      for (CodePoint copy = 0; copy < *count; ++copy) bytes += *piece;
    } else if (const size_t letter = std::string_view("abefnrtv").find(line[0]);
               letter != std::string_view::npos) {
      bytes += "\a\b\x1b\f\n\r\t\v"[letter];
      line.remove_prefix(1);
    } else {
      const int base = line[0] == 'x' || line[0] == 'N' ? 16 : 8;
      const bool isBraced = take(line, "x{") || take(line, "o{") || take(line, "N{U+");
      const bool isHexByte = !isBraced && take(line, "x");
      const std::optional<CodePoint> code = takeNumber(line, isBraced ? 8 : isHexByte ? 2 : 3, base);
      if (!code || (isBraced && !take(line, "}")) || *code > (isUtf ? kLastCodePoint : 0xff) ||
          isSurrogate(*code))
        return std::nullopt;
      // Versions differ on whether an octal code above 127 is a byte or a character.
      if (isUtf && base == 8 && *code >= 0x80 && *code <= 0xff) return std::nullopt;
      bytes += isUtf && !isHexByte ? encoded(*code) : std::string(1, static_cast<char>(*code));
    }
  }
  return bytes;
}

Span partPrintedAs(std::string_view printed, CodePointView subject, bool isUtf) {
  const auto shown = [isUtf](CodePoint c) {
    return isPrintable(c) ? encoded(c)
           : isUtf        ? fmt::format("\\x{{{:02x}}}", uint32_t{c})
                          : fmt::format("\\x{:02x}", uint32_t{c});
  };
  for (size_t start = 0; start <= subject.size(); ++start) {
    std::string_view rest = printed;
    size_t end = start;
    while (!rest.empty() && end < subject.size() && take(rest, shown(subject[end]))) ++end;
    if (rest.empty()) return {static_cast<int>(start), static_cast<int>(end)};
  }
  return {};
}

std::optional<size_t> groupOf(std::string_view line, char sign) {
  const size_t size = line.size();
  take(line, " ");
  const std::optional<CodePoint> number = takeNumber(line, 5, 10);
  const bool fits = number && (size - line.size() == 2 || *number > 99) && line.starts_with(sign) &&
                    (line.size() == 1 || line[1] == ' ');
  return fits ? number : std::nullopt;
}

bool isResult(std::string_view line) {
  return groupOf(line) || std::ranges::any_of(std::array{"No match", "Partial match", "Failed: ", "Error ",
                                                         "** ", "Matched, but"},
                                              [line](const char* start) { return line.starts_with(start); });
}

std::string readReplacedText(const std::string& line, const Modifiers& modifiers, SavedCase& made) {
  std::string replacement = modifiers.at("replace");
  const bool isUtf = modifiers.contains("utf");
  if (!groupOf(line)) return "PCRE2 gave no result";
  // That is the size of the buffer.
  if (replacement.starts_with('[')) replacement.erase(0, replacement.find(']') + 1);
  const std::string printed = line.substr(std::min(line.find(':') + 2, line.size()));
  const bool hasBackslash = contains(made.subject + replacement, '\\');
  const std::optional<std::string> result = hasBackslash ? printed : bytesOf(printed, isUtf);
  if (!result || (hasBackslash && printed.find("\\x") != std::string::npos) ||
      firstBadByte(fromBytes(*result + replacement, isUtf)) != std::string::npos)
    return "its result cannot be read back";
  made.expected =
      ReplacedText{fromBytes(replacement, isUtf), fromBytes(*result, isUtf), modifiers.contains("g")};
  return "";
}

std::string readPartialMatch(std::string_view line, bool isUtf, SavedCase& made) {
  const CodePoints subject = decoded(made.subject);
  const bool isPartial = take(line, "Partial match: ");
  if (!isPartial && line != "No match") return "PCRE2 gave neither a match nor none";
  if (subject.empty() || !made.pattern || made.pattern->features().has(Feature::Recursion))
    return "no request for a prefix says the same";
  int start = 0;
  const auto isRest = [&](CodePointView rest) {
    return partPrintedAs(line, rest, isUtf) == Span{0, static_cast<int>(rest.size())};
  };
  while (isPartial && start < std::ssize(subject) && !isRest(CodePointView(subject).substr(start))) ++start;
  if (isPartial && (start == std::ssize(subject) || !isSureToComplete(*made.pattern)))
    return "its partial match may never be completed";
  // With no match, none can start inside the subject, whatever follows.
  const Regex before =
      isPartial ? exactly(dot(), start) : between(dot(), 0, static_cast<int>(subject.size()) - 1);
  made.pattern = seq(
      {nonCapturing(before, Flags('s')), nonCapturing(*made.pattern), nonCapturing(star(dot()), Flags('s'))});
  made.expected = PartialMatch{isPartial};
  return "";
}

}  // namespace rxcheck::pcre2_lines
