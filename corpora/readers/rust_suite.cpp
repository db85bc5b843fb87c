// The format of the regex-test crate, whose documentation gives the meaning of each key.
#include <fmt/format.h>

#include <algorithm>
#include <regex>
#include <utility>

#include "corpora/readers/suite.h"
#include "corpora/readers/toml.h"
#include "regex/limits/input_limits.h"
#include "regex/meaning/offsets.h"
#include "regex/parser/parse.h"
#include "regex/screen/typed.h"
#include "regex/syntax/walk.h"
#include "support/files/read.h"
#include "support/text/quoting.h"
#include "support/text/strings.h"
#include "support/text/wire.h"

namespace rxcheck {
namespace {

using Test = toml::table;

constexpr auto kTestKeys = std::to_array<std::string_view>(
    {"name", "regex", "haystack", "bounds", "matches", "match-limit", "compiles", "anchored",
     "case-insensitive", "unescape", "unicode", "utf8", "line-terminator", "match-kind", "search-kind"});

template <typename Value>
Value valueOf(const Test& test, std::string_view key, std::optional<Value> byDefault = {}) {
  const std::optional<Value> value = test.contains(key) ? test[key].value_exact<Value>() : byDefault;
  if (!value) throw Error(fmt::format("{} is {}", key, test.contains(key) ? "of the wrong type" : "missing"));
  return *value;
}

// [0, 3] or {start = 0, end = 3}; [] for a group that took no part.
Span spanOf(const toml::node& node) {
  const toml::node_view view(node);
  if (node.is_array() && node.as_array()->empty()) return {};
  const std::optional<int> start = (node.is_array() ? view[0] : view["start"]).value<int>();
  const std::optional<int> end = (node.is_array() ? view[1] : view["end"]).value<int>();
  if (!start || !end || *start < 0 || *end < *start)
    throw Error("a span must be a start and an end, as in [0, 3]");
  return {*start, *end};
}

// A span, a list of them for the match and its groups, or a table with either.
Spans groupsOf(const toml::node& match) {
  if (const toml::table* table = match.as_table()) {
    const toml::node* inner = table->contains("span") ? table->get("span") : table->get("spans");
    return inner != nullptr ? groupsOf(*inner) : Spans{spanOf(match)};
  }
  const toml::array* list = match.as_array();
  if (list == nullptr || list->empty() || list->front().is_integer()) return {spanOf(match)};
  Spans spans;
  for (const toml::node& group : *list) spans.push_back(spanOf(group));
  return spans;
}

std::string unescaped(std::string_view text) {
  constexpr std::string_view kLetters = "nrt0\\";
  std::string bytes;
  while (!text.empty()) {
    const std::string code =
        text.starts_with("\\x") ? percentDecoded('%' + std::string(text.substr(2, 2))) : "";
    const bool isLetter = text.size() > 1 && text[0] == '\\' && contains(kLetters, text[1]);
    const bool isCode = code.size() == 1 && text.size() >= 4;
    bytes += isCode ? code[0] : isLetter ? "\n\r\t\0\\"[kLetters.find(text[1])] : text[0];
    text.remove_prefix(isCode ? 4 : isLetter ? 2 : 1);
  }
  return bytes;
}

std::string whyItsModeIsNotOurs(const Test& test) {
  for (const auto& [key, value] : test) {
    if (std::ranges::count(kTestKeys, key.str()) == 0)
      return fmt::format("it has the unknown key {}", inQuotes(clipped(key.str(), 40)));
  }
  if (test["regex"].is_array() && test["regex"].as_array()->size() != 1) return "it has a set of patterns";
  if (!valueOf<bool>(test, "compiles", true)) return "whether a pattern is refused is left open";
  if (unescaped(valueOf<std::string>(test, "line-terminator", "\n")) != "\n")
    return "it chooses its own line end";
  if (valueOf<std::string>(test, "match-kind", "leftmost-first") != "leftmost-first" ||
      valueOf<std::string>(test, "search-kind", "leftmost") != "leftmost")
    return "it is not a search for the leftmost first match";
  return "";
}

// Whether each leaf means the same on bytes, once its characters are written as theirs.
bool isOfBytes(const Regex& pattern, Flags flags) {
  bool isAll = true;
  forEachLeaf(pattern, flags, [&isAll](const Regex& leaf, Flags there) {
    const bool isAsciiSet =
        leaf.form() == Form::Bracket && !leaf.bracket().negated &&
        !leaf.features().hasAny({Feature::Unicode, Feature::Shorthand, Feature::Property});
    const bool isSameInUnicode = leaf.kind() == Kind::Chars
                                     ? !there.has('i') && (leaf.form() == Form::Literal || isAsciiSet)
                                     : !leaf.features().hasAny(kWordAssertions);
    isAll = isAll && (there.has('a') || isSameInUnicode);
  });
  return isAll && !pattern.features().has(Feature::Property);
}

// Without the flag u, \xff is a byte. Any other character stands for the bytes of its UTF-8.
Regex inBytes(const Regex& pattern, Flags flags) {
  std::vector<bool> isAsciiMode;
  forEachLeaf(pattern, flags, [&](const Regex&, Flags there) { isAsciiMode.push_back(there.has('a')); });
  size_t leaf = 0;
  return rewrite(pattern, [&](const Regex& node) {
    const bool isByte =
        node.children().empty() && isAsciiMode.at(leaf++) && node.node().coding == Coding::Hex;
    if (node.form() != Form::Literal || isByte) return node.kind() == Kind::Chars ? withStrays(node) : node;
    const Regex bytes = word(fromWire(encoded(node.character()), Decoding::Bytes));
    return node.character() < 0x80 ? bytes : nonCapturing(bytes);
  });
}

// Rust works on bytes, and we on characters.
std::string whyItsTextIsNotOurs(const SavedCase& made, const Regex& pattern, bool maySplitCharacters) {
  if (isAscii(made.subject) || made.flags.has('b')) return "";
  if (firstBadByte(made.subject) != std::string::npos &&
      ((!maySplitCharacters && mayMatchNothing(pattern)) ||
       pattern.features().hasAny({Feature::NonBoundary, Feature::WordEdge})))
    return "a place beside a stray byte decides its answer";
  bool takesBytes = maySplitCharacters && mayMatchNothing(pattern);
  forEachLeaf(pattern, made.flags, [&takesBytes](const Regex& leaf, Flags flags) {
    const bool isWide = !leaf.chars().intervals().empty() && leaf.chars().intervals().back().high >= 0x80;
    takesBytes = takesBytes || (flags.has('a') && isWide &&
                                (leaf.form() != Form::Literal || leaf.node().coding == Coding::Hex));
  });
  if (takesBytes) return "it may match part of a character";
  const bool asksSort =
      pattern.features().hasAny(kWordAssertions |
                                Features{Feature::Shorthand, Feature::Property, Feature::IgnoreCase}) ||
      made.flags.has('i');
  return asksSort && std::ranges::any_of(decoded(made.subject),
                                         [](CodePoint c) { return !isStray(c) && isReserved(c); })
             ? "it has a character that our version of Unicode lacks"
             : "";
}

// On ASCII and on bytes the flag u changes nothing, and few engines could be sent it.
void dropNeedlessFlags(SavedCase& made, Regex& pattern) {
  if (!made.flags.has('b') && (!isAscii(made.subject) || pattern.features().has(Feature::Unicode))) return;
  const Flags ofWords("au");
  made.flags = made.flags - ofWords;
  pattern = rewrite(pattern, [ofWords](const Regex& node) {
    return node.changed([ofWords](Regex::Node& copy) {
      copy.on = copy.on - ofWords;
      copy.off = copy.off - ofWords;
    });
  });
}

// Rust's (?-u) turns Unicode off, as the flag a does in the flavors that have it.
Regex patternOf(const std::string& text) {
  static const Flavor kFlavor = withRules(flavorOf("rust"), "flag-a=taken");
  static const std::regex kUnicodeOff(R"(\(\?([imsxU]{0,5})-u([:)]))");
  return readTyped(std::regex_replace(text, kUnicodeOff, "(?a$1$2"), {.flavor = kFlavor}).pattern;
}

// Returns why it is skipped, if it is.
std::string readTest(const Test& test, SavedCase& made) {
  made.subject = valueOf<std::string>(test, "haystack");
  const toml::array* matches = test["matches"].as_array();
  if (matches == nullptr) throw Error("matches must be a list");
  if (std::string reason = whyItsModeIsNotOurs(test); !reason.empty()) return reason;
  made.text = test["regex"].is_array() ? test["regex"][0].value_or("") : valueOf<std::string>(test, "regex");
  if (valueOf<bool>(test, "unescape", false)) made.subject = unescaped(made.subject);
  const std::string bytes = std::exchange(made.subject, fromWire(made.subject, Decoding::Utf8));
  if (lengthOf(made.subject) > kSubjectLengthLimit) return "its subject is too long";
  made.flags = Flags(valueOf<bool>(test, "case-insensitive", false) ? "i" : "") |
               Flags(valueOf<bool>(test, "unicode", true) ? "" : "a");
  Regex pattern;
  try {
    pattern = patternOf(made.text);
  } catch (const ParseError& error) {
    return error.problem;
  }

  // Under utf8, an empty match is never inside a character.
  const bool isUtf8 = valueOf<bool>(test, "utf8", true);
  const bool needsBytes = !whyItsTextIsNotOurs(made, pattern, !isUtf8).empty() || bytes != made.subject ||
                          (test.contains("bounds") && !isAscii(bytes));
  if (needsBytes && isOfBytes(pattern, made.flags) && (!isUtf8 || !mayMatchNothing(pattern))) {
    pattern = inBytes(pattern, made.flags);
    made.subject = fromWire(bytes, Decoding::Bytes);
    made.flags = made.flags | Flags('b');
  }
  const CodePoints subject = decoded(made.subject);
  bool splitsCharacter = false;
  const auto converted = [&](const Spans& recorded) {
    if (std::ranges::any_of(recorded, [&](Span span) { return span.end > std::ssize(bytes); }))
      throw Error("a span lies outside the haystack");
    Spans spans = inCharacters(recorded, Units::Bytes, subject);
    for (const Span& span : spans) splitsCharacter |= span.isSet() && !span.isPossibleIn(subject.size());
    return spans;
  };
  const int length = static_cast<int>(subject.size());
  const Span bounds = test.contains("bounds") ? converted({spanOf(*test.get("bounds"))})[0] : Span{0, length};
  EveryMatch every{.start = static_cast<size_t>(bounds.start),
                   .isAnchored = valueOf<bool>(test, "anchored", false),
                   .limit = static_cast<size_t>(valueOf<int64_t>(test, "match-limit", INT64_MAX))};
  for (const toml::node& match : *matches) every.matches.push_back(converted(groupsOf(match))[0]);
  if (!matches->empty()) every.first = converted(groupsOf(matches->front()));
  if (splitsCharacter) return "it may match part of a character";
  if (bounds.end != length) return "its search ends inside the subject";
  if (std::string reason = whyItsTextIsNotOurs(made, pattern, !isUtf8 || every.isAnchored); !reason.empty())
    return reason;
  dropNeedlessFlags(made, pattern);
  made.pattern = pattern;
  made.expected = every;
  return "";
}

toml::table tomlIn(const std::string& path) {
  // toml++ limits how deep values go, but overflows its stack on a key of very many parts.
  constexpr ptrdiff_t kMostDots = 1000;
  const std::string text = readText(path).text;
  for (const std::string& line : split(text, '\n')) {
    if (std::ranges::count(line.substr(0, line.find('=')), '.') > kMostDots)
      throw Error(fmt::format("{}: a key has more than {} parts", visible(path), kMostDots));
  }
  try {
    return toml::parse(text);
  } catch (const std::invalid_argument& error) {
    throw Error(fmt::format("{}: {}", visible(path), error.what()));
  } catch (const toml::parse_error& error) {
    throw Error(fmt::format("{}:{}: not valid TOML: {}", visible(path), error.source().begin.line,
                            visible(error.description())));
  }
}

}  // namespace

Suite readRustSuite(const std::string& path) {
  const toml::table file = tomlIn(path);
  const toml::array* tests = file["test"].as_array();
  if (tests == nullptr || !tests->is_array_of_tables())
    throw Error(fmt::format("{}: it has no [[test]]", visible(path)));
  Suite suite;
  for (const toml::node& test : *tests) {
    SavedCase& made =
        suite.emplace_back(SavedCase{fmt::format("{}:{}", visible(path), test.source().begin.line)});
    try {
      made.skipReason = readTest(*test.as_table(), made);
    } catch (const Error& error) {
      throw Error(fmt::format("{}: {}", made.place, error.what()));
    }
  }
  return suite;
}

}  // namespace rxcheck
