#include "regex/syntax/features.h"

#include <algorithm>
#include <array>
#include <bit>

#include <fmt/format.h>

#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

struct Description {
  std::string_view name;
  std::string_view meaning;
};

// In the order of the enum.
constexpr auto kDescriptions = std::to_array<Description>({
    {"Match", "does the whole subject match"},
    {"Set", "[abc]"},
    {"Rep", "r{n}, r{n,} and r{n,m}"},
    {"Any", "."},
    {"Many", "r+"},
    {"And", "r&s, intersection"},
    {"Parsing", "parses text, prints it again, refuses malformed text"},
    {"Simplify", "rewrites a regex and keeps its language"},
    {"Search", "does some part of the subject match"},
    {"Opt", "r?"},
    {"Not", "r!, complement"},
    {"Range", "[a-c]"},
    {"NegSet", "[^a]"},
    {"Class", "[[:digit:]]"},
    {"Escape", R"(special characters as literals: \.  \\  [.]  []a]  [a-])"},
    {"Empty", "() and empty branches"},
    {"Void", "∅, the empty language; tree targets only"},
    {"Anchor", "^ first and $ last in the pattern"},
    {"InnerAnchor", "^ and $ anywhere"},
    {"Boundary", "\\b"},
    {"NonBoundary", "\\B"},
    {"WordEdge", R"(\< and \>, where a word starts and ends; in ere and bre only)"},
    {"Shorthand", R"(\d, \w, \s and their negations)"},
    {"Lazy", "r*?, r+?, r?? and r{n,m}?"},
    {"IgnoreCase", "case folding"},
    {"NonCapturing", "(?:r)"},
    {"Named", "(?<n>r) or (?P<n>r), as the flavor spells it"},
    {"CodeEscape", R"(\n, \t, \x41, and the flavor's escape for a code point)"},
    {"Newline", "line feeds, carriage returns and tabs"},
    {"Multiline", "the flag m: ^ and $ match at each line"},
    {"DotAll", "the flag s: . matches a line end"},
    {"InlineFlags", "(?i), (?i:r) and (?-i:r), for the declared flags"},
    {"TextAnchor", R"(\A and \z, the very start and end)"},
    {"Unicode", "characters of one to four bytes"},
    {"UnicodeCase", "case folding beyond ASCII"},
    {"UnicodeWord", R"(\d, \w, \s and \b beyond ASCII)"},
    {"Property", R"(\p{L}, \P{Lu} and scripts)"},
    {"Bytes", "the flag b: pattern and subject are bytes"},
    {"InvalidUtf8", "subjects that are not UTF-8, or have a zero byte"},
    {"Lookahead", "(?=r) and (?!r)"},
    {"Lookbehind", "(?<=r) and (?<!r), where r has one length"},
    {"LongLookbehind", "the same, where r has several lengths"},
    {"Backref", R"(\1: the text that a group took, once more)"},
    {"Atomic", "(?>r): the first way that r matches, and no other"},
    {"Possessive", "r*+, r++, r?+ and r{n,m}+"},
    {"Conditional", "(?(1)r|s): r if a group is set, and otherwise s"},
    {"Recursion", "(?R) and (?1): the whole pattern or a group, once more"},
    {"Span", "where the match is"},
    {"Groups", "where each group is"},
    {"FindAll", "every match, from left to right"},
    {"Offset", "a search that starts inside the subject"},
    {"Replace", "every match is replaced by a template"},
    {"Split", "the pieces between the matches"},
    {"Prefix", "can the subject be extended to a whole match"},
    {"Linear", "time does not blow up as the subject grows"},
    {"Syntax", "reads every spelling of its flavor, and refuses what that refuses"},
    {"LongSubject", "subjects of up to 1,000,000 characters"},
    {"Files", "searches several files"},
    {"ExitStatus", "exits 0 just when a line matches"},
    {"Invert", "an option selects the lines that do not match"},
    {"Count", "an option counts the lines that match"},
    {"LineNumbers", "an option numbers the lines"},
    {"FixedStrings", "an option makes special characters literal"},
    {"Highlight", "an option colours the matches"},
    {"Help", "an option shows how to use it"},
    {"Alt", "r|s"},
    {"BareAlt", "| outside parentheses"},
    {"Star", "r*"},
    {"Parens", "(r)"},
    {"ExactRep", "r{n}"},
    {"EmptyNonBoundary", "\\B tried on the empty subject"},
    {"EmptySubject", "the empty subject"},
    {"EmptySpan", "where an empty match is"},
    {"AssertedSpan", "where a match with an anchor or a boundary is"},
    {"BracketBackslash", "\\ in brackets"},
    {"EmptySet", "a negated set that leaves no character"},
    {"DigitShorthand", R"(\d and \D)"},
    {"SeveralBackrefs", "more than one back-reference, or one to a later group than the first"},
    {"NestedBackref", "a back-reference, or its group, inside parentheses or round them"},
});

using enum Feature;

// For a fault that needs several features, none of which fails without the others: the most particular first.
constexpr auto kSuspicion =
    std::to_array({Simplify,    Parsing,     Replace,      Split,       Prefix,
                   InvalidUtf8, Bytes,       Recursion,    Conditional, LongLookbehind,
                   Lookbehind,  Possessive,  Atomic,       Lookahead,   Backref,
                   Named,       InlineFlags, NonCapturing, Property,    CodeEscape,
                   UnicodeCase, UnicodeWord, TextAnchor,   Multiline,   DotAll,
                   FindAll,     Offset,      Newline,      Unicode,     Groups,
                   Span,        IgnoreCase,  Lazy,         Shorthand,   Escape,
                   WordEdge,    NonBoundary, Boundary,     InnerAnchor, Anchor,
                   Void,        Empty,       Not,          And,         Rep,
                   Many,        Opt,         Class,        NegSet,      Range,
                   Any,         Set,         Search,       Match,       Files,
                   ExitStatus,  Invert,      Count,        LineNumbers, FixedStrings,
                   Highlight,   Help,        Linear,       Syntax,      LongSubject});

Feature featureNamed(const std::string& name) {
  const std::vector<std::string> names = namesOf(kDeclarable | kParts);
  const size_t nearest = nearestIn(names, name);
  const bool isExact = lowercase(names[nearest]) == lowercase(name);
  const bool isFeature = kDeclarable.has(static_cast<Feature>(nearest));
  if (isFeature && isExact) return static_cast<Feature>(nearest);
  const std::string remark =
      isFeature ? "" : names[nearest] + " is not a feature: it is on unless `without` drops it";
  throw Error(isExact ? remark
                      : trimmed(fmt::format("unknown feature {}; did you mean {}? {}",
                                            inQuotes(clipped(name, 100)), names[nearest], remark)));
}

std::vector<std::string> namesIn(std::string_view list) {
  std::vector<std::string> names;
  for (const std::string& field : split(list, ',')) {
    if (!trimmed(field).empty()) names.push_back(trimmed(field));
  }
  return names;
}

}  // namespace

std::vector<Feature> Features::list() const {
  std::vector<Feature> features;
  for (const auto& [word, first] : {std::pair(low_, 0), {high_, 64}}) {
    for (uint64_t rest = word; rest != 0; rest &= rest - 1)
      features.push_back(static_cast<Feature>(first + std::countr_zero(rest)));
  }
  return features;
}

std::string_view nameOf(Feature feature) { return kDescriptions.at(static_cast<size_t>(feature)).name; }

std::string_view meaningOf(Feature feature) { return kDescriptions.at(static_cast<size_t>(feature)).meaning; }

Features prerequisitesOf(Feature feature) {
  static const std::map<Feature, Features> kNeeded = {{Multiline, {Newline, Anchor}},
                                                      {DotAll, {Newline, Any}},
                                                      {UnicodeCase, {Unicode, IgnoreCase}},
                                                      {UnicodeWord, {Unicode}},
                                                      {InvalidUtf8, {Unicode}}};
  return kNeeded.contains(feature) ? kNeeded.at(feature) : Features{};
}

Feature mostSuspect(Features features) {
  return *std::ranges::find_if(kSuspicion, [features](Feature feature) { return features.has(feature); });
}

std::vector<std::string> namesOf(Features features) {
  std::vector<std::string> names;
  for (const Feature feature : features.list()) names.emplace_back(nameOf(feature));
  return names;
}

Features parseFeatures(std::string_view names) {
  Features features;
  for (const std::string& name : namesIn(names)) features |= {featureNamed(name)};
  return features;
}

Features parseParts(std::string_view names, Features orThese) {
  const Features known = kParts | orThese;
  Features parts;
  for (const std::string& name : namesIn(names))
    parts |= {known.list()[lookUp("part to go without", name, namesOf(known))]};
  return parts;
}

}  // namespace rxcheck
