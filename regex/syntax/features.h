// What a target can declare, and what a pattern needs. docs/features.md gives the meaning of each.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace rxcheck {

enum class Feature : uint8_t {
  // Declared with `features`. The first eight are RegexTestLib's.
  Match,
  Set,
  Rep,
  Any,
  Many,
  And,
  Parsing,
  Simplify,
  Search,
  Opt,
  Not,
  Range,
  NegSet,
  Class,
  Escape,
  Empty,
  Void,
  Anchor,
  InnerAnchor,
  Boundary,
  NonBoundary,
  WordEdge,
  Shorthand,
  Lazy,
  IgnoreCase,
  NonCapturing,
  Named,
  CodeEscape,
  Newline,
  Multiline,
  DotAll,
  InlineFlags,
  TextAnchor,
  Unicode,
  UnicodeCase,
  UnicodeWord,
  Property,
  Bytes,
  InvalidUtf8,
  Lookahead,
  Lookbehind,
  LongLookbehind,
  Backref,
  Atomic,
  Possessive,
  Conditional,
  Recursion,
  Span,
  Groups,
  FindAll,
  Offset,
  Replace,
  Split,
  Prefix,
  Linear,
  Syntax,
  LongSubject,
  // Of a grep-like program's command line.
  Files,
  ExitStatus,
  Invert,
  Count,
  LineNumbers,
  FixedStrings,
  Highlight,
  Help,
  // Parts: on unless dropped with `without`.
  Alt,
  BareAlt,
  Star,
  Parens,
  ExactRep,
  EmptyNonBoundary,
  EmptySubject,
  EmptySpan,
  AssertedSpan,
  BracketBackslash,
  EmptySet,
  DigitShorthand,
  SeveralBackrefs,
  NestedBackref,
};

class Features {
 public:
  constexpr Features() = default;
  [[gnu::always_inline]] constexpr Features(std::initializer_list<Feature> features) {
#pragma GCC unroll 16
    for (const Feature feature : features) (wordOf(feature) == 0 ? low_ : high_) |= bit(feature);
  }
  static constexpr Features between(Feature first, Feature last) {
    Features all;
    for (auto at = static_cast<int>(first); at <= static_cast<int>(last); ++at)
      all |= {static_cast<Feature>(at)};
    return all;
  }

  constexpr bool has(Feature feature) const {
    return ((wordOf(feature) == 0 ? low_ : high_) & bit(feature)) != 0;
  }
  constexpr bool hasAll(Features other) const { return (other - *this).empty(); }
  constexpr bool hasAny(Features other) const { return !(other & *this).empty(); }
  constexpr bool empty() const { return (low_ | high_) == 0; }
  std::vector<Feature> list() const;

  constexpr Features operator|(Features other) const { return of(low_ | other.low_, high_ | other.high_); }
  constexpr Features operator&(Features other) const { return of(low_ & other.low_, high_ & other.high_); }
  constexpr Features operator-(Features other) const { return of(low_ & ~other.low_, high_ & ~other.high_); }
  constexpr Features& operator|=(Features other) { return *this = *this | other; }
  constexpr bool operator==(const Features&) const = default;

 private:
  static constexpr int wordOf(Feature feature) { return static_cast<int>(feature) / 64; }
  static constexpr uint64_t bit(Feature feature) { return uint64_t{1} << static_cast<int>(feature) % 64; }
  static constexpr Features of(uint64_t low, uint64_t high) {
    Features features;
    features.low_ = low;
    features.high_ = high;
    return features;
  }

  uint64_t low_ = 0;
  uint64_t high_ = 0;
};

constexpr Features kDeclarable = Features::between(Feature::Match, Feature::Help);
constexpr Features kRegexFeatures = Features::between(Feature::Match, Feature::Prefix);
// Each has a phase of its own, and changes no generated case.
constexpr Features kOwnPhases = {Feature::Syntax, Feature::LongSubject};
constexpr Features kCommandLine = Features::between(Feature::Files, Feature::Help);
constexpr Features kParts = Features::between(Feature::Alt, Feature::NestedBackref);
constexpr Features kRegexTestLibFlags = Features::between(Feature::Match, Feature::Simplify);
constexpr Features kSpans = {Feature::Span, Feature::Groups};
constexpr Features kManyMatches = {Feature::FindAll, Feature::Offset};
// What an engine builds on its matcher.
constexpr Features kCalls = {Feature::Replace, Feature::Split, Feature::Prefix};
constexpr Features kOperations =
    kSpans | kManyMatches | kCalls |
    Features{Feature::Match, Feature::Search, Feature::Parsing, Feature::Simplify};
constexpr Features kPatternFeatures = kRegexFeatures - kOperations;
// What regular patterns have beyond a textbook's, which are for one line of ASCII.
constexpr Features kRealText = Features::between(Feature::NonCapturing, Feature::InvalidUtf8) | kManyMatches;
// What only a backtracker has. Lookaround alone still gives a regular language.
constexpr Features kBeyondRegular = Features::between(Feature::Lookahead, Feature::Recursion);
constexpr Features kLookaround = Features::between(Feature::Lookahead, Feature::LongLookbehind);
constexpr Features kReferences = {Feature::Backref, Feature::Conditional, Feature::Recursion};
constexpr Features kBeyondTextbook = kRealText | kBeyondRegular | kCalls;
constexpr Features kWideText = {Feature::Unicode, Feature::UnicodeCase, Feature::UnicodeWord};
constexpr Features kLines = {Feature::Newline, Feature::Multiline, Feature::DotAll};
constexpr Features kRawText = {Feature::Bytes, Feature::InvalidUtf8};

// In a pattern: Newline for a control character, Unicode beyond ASCII, both for Unicode's own line ends, and
// Bytes for a stray.
constexpr Features featuresOf(char32_t c) {
  if (c > 0x10ffff) return {Feature::Bytes};
  if (c == 0x85 || c == 0x2028 || c == 0x2029) return {Feature::Newline, Feature::Unicode};
  return c < ' ' ? Features{Feature::Newline} : c > '~' ? Features{Feature::Unicode} : Features{};
}

// For each feature that was asked for and is not tested, why not.
using Untested = std::map<Feature, std::string>;

std::string_view nameOf(Feature feature);
std::string_view meaningOf(Feature feature);
std::vector<std::string> namesOf(Features features);

// What it is of no use without, as Unicode and IgnoreCase for UnicodeCase.
Features prerequisitesOf(Feature feature);

// Of features that a fault needs, and none of which fails without the others, the one to blame.
Feature mostSuspect(Features features);

// Read comma-separated names in any letter case, and throw an Error on an unknown one.
Features parseFeatures(std::string_view names);
Features parseParts(std::string_view names, Features orThese = {});

}  // namespace rxcheck
