#pragma once

// How a pattern is spelled for a target. The parser and the printer follow these rows, and docs/protocol.md
// describes them.

#include <array>
#include <cstdint>

#include "regex/syntax/features.h"
#include "regex/text/strings.h"

namespace rxcheck {

enum class Dialect : uint8_t { Ere, Bre, Pcre, Ecma, Tree };

// What one engine of the Perl family reads in its own way. The default takes whatever the others do not
// contradict.
struct ParserQuirks {
  // The letters that may follow \, beyond those of the shorthands, \b, \B, \f, \n, \r, \t and \x. With V, \v
  // is a class.
  std::string_view escapes = "0AEHNPQUVZacehopuvz";
  // The letters of (?i), and what each is to rxcheck: one of Flags, x for spaces and comments, U for swapping
  // greedy and lazy, n for plain groups that do not capture, or - for no change.
  std::string_view typedFlags = "imsxUnau";
  std::string_view meantFlags = "imsxUnau";
  bool readsClasses = true;        // [[:alpha:]]
  bool hasSetOperators = false;    // [a[b]] and [a&&b]
  bool skipsSpacesInSets = false;  // under the flag x
  bool hasOpenMinimum = false;     // a{,2}
  bool hasPossessive = true;       // otherwise a++ repeats a repeat
  bool hasWordEdges = false;       // \< and \>
  bool stacksOnCounts = false;     // a{2}? and a{2}+ repeat a repeat
  bool hasQuoteAnchors = false;    // \` and \' for the very start and end
  Features lacks = {};
};

constexpr ParserQuirks kEcmaQuirks = {
    .escapes = "0Pcpuv",
    .typedFlags = "ims",
    .meantFlags = "ims",
    .readsClasses = false,
    .hasPossessive = false,
    .lacks = {Feature::Atomic, Feature::Possessive, Feature::Conditional, Feature::Recursion}};

struct Syntax {
  std::string_view name;
  Dialect dialect;
  // Tree is a prefix notation, and its target's own parser and printer have this dialect.
  Dialect text;
  // \ escapes in brackets too, a{ is plain text, and a++ may be possessive.
  bool followsPerl = false;
  // Otherwise [:digit:] is written out as 0-9, and [] would be the empty set.
  bool hasClasses = true;

  // These are for reading what others wrote.
  ParserQuirks quirks = {};
  bool hasExtensions = true;  // such as (?: and \x41, which come from Perl
  Features plainText = {};    // operators whose signs are ordinary characters
  bool takesStrayParen = false;
  // As GNU grep in the C locale: each byte is a character, and what POSIX leaves open has a meaning.
  bool isGreps = false;
};

// In the order of the enum.
constexpr auto kDialects = std::to_array<Syntax>({
    {"ere", Dialect::Ere, Dialect::Ere},
    {.name = "bre",
     .dialect = Dialect::Bre,
     .text = Dialect::Bre,
     .hasExtensions = false,
     .plainText = {Feature::And, Feature::Not, Feature::Void}},
    {"pcre", Dialect::Pcre, Dialect::Pcre, true},
    {"ecma", Dialect::Ecma, Dialect::Ecma, true, false, kEcmaQuirks},
    {"tree", Dialect::Tree, Dialect::Ere},
});

constexpr const Syntax& syntaxOf(Dialect dialect) { return kDialects.at(static_cast<size_t>(dialect)); }
constexpr Dialect textDialect(Dialect dialect) { return syntaxOf(dialect).text; }
inline std::string nameOf(Dialect dialect) { return std::string(syntaxOf(dialect).name); }
inline Dialect parseDialect(std::string_view name) {
  return lookUp("dialect", name, kDialects, &Syntax::name).dialect;
}

constexpr bool isPosix(Dialect dialect) { return !syntaxOf(textDialect(dialect)).followsPerl; }

// An operator's sign. In `bre` most take a \, and are plain text without it.
constexpr std::string_view signIn(Dialect dialect, std::string_view sign) {
  constexpr std::string_view kEscaped = R"(\(\)\{\}\|\+\?)";
  if (dialect != Dialect::Bre || sign.size() != 1 || kEscaped.find(sign) == std::string_view::npos)
    return sign;
  return kEscaped.substr(kEscaped.find(sign) - 1, 2);
}

// POSIX's own syntax, which has none of our additions.
constexpr Syntax posixSyntax(Dialect dialect = Dialect::Ere) {
  Syntax syntax = syntaxOf(dialect);
  syntax.plainText = {Feature::And, Feature::Not, Feature::Void};
  syntax.takesStrayParen = dialect == Dialect::Ere;
  syntax.hasExtensions = false;
  return syntax;
}

}  // namespace rxcheck
