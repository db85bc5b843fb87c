#pragma once

// How a pattern is spelled for a target. The parser and the printer follow these rows, and docs/protocol.md
// describes them.

#include <array>
#include <cstdint>

#include "regex/syntax/features.h"
#include "regex/text/strings.h"

namespace rxcheck {

enum class Dialect : uint8_t { Ere, Pcre, Ecma, Tree };

struct Syntax {
  std::string_view name;
  Dialect dialect;
  // Tree is a prefix notation, and its target's own parser and printer have this dialect.
  Dialect text;
  // \ escapes in brackets too, \x41 is A, (?: opens a group, and a++ would be possessive.
  bool followsPerl = false;
  // Otherwise [:digit:] is written out as 0-9, and [] would be the empty set.
  bool hasClasses = true;

  // These are for reading what others wrote.
  Features plainText = {};  // operators whose signs are ordinary characters
  bool takesStrayParen = false;
  // As GNU grep in the C locale: each byte is a character, and what POSIX leaves open has a meaning.
  bool isGreps = false;
};

// In the order of the enum.
constexpr auto kDialects = std::to_array<Syntax>({
    {"ere", Dialect::Ere, Dialect::Ere},
    {"pcre", Dialect::Pcre, Dialect::Pcre, true},
    {"ecma", Dialect::Ecma, Dialect::Ecma, true, false},
    {"tree", Dialect::Tree, Dialect::Ere},
});

constexpr const Syntax& syntaxOf(Dialect dialect) { return kDialects.at(static_cast<size_t>(dialect)); }
constexpr Dialect textDialect(Dialect dialect) { return syntaxOf(dialect).text; }
inline std::string nameOf(Dialect dialect) { return std::string(syntaxOf(dialect).name); }
inline Dialect parseDialect(std::string_view name) {
  return lookUp("dialect", name, kDialects, &Syntax::name).dialect;
}

// POSIX's own syntax, which has none of our additions.
constexpr Syntax posixSyntax() {
  Syntax syntax = syntaxOf(Dialect::Ere);
  syntax.plainText = {Feature::And, Feature::Not, Feature::Void};
  syntax.takesStrayParen = true;
  return syntax;
}

}  // namespace rxcheck
