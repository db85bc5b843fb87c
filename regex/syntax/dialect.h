#pragma once

// How a pattern is spelled for a target. The printer follows these rows, and docs/protocol.md describes them.
// The parser follows the files in regex/flavors/dialects.

#include <array>
#include <cstdint>

#include "regex/syntax/features.h"
#include "support/text/strings.h"

namespace rxcheck {

enum class Dialect : uint8_t { Ere, Bre, Pcre, Ecma, Tree };

struct DialectRow {
  std::string_view name;
  Dialect dialect;
  // Tree is a prefix notation, and its target's own parser and printer have this dialect.
  Dialect text;
  // \ escapes in brackets too, a{ is plain text, and a++ may be possessive.
  bool followsPerl = false;
  // Otherwise [:digit:] is written out as 0-9, and [] would be the empty set.
  bool hasClasses = true;
};

// In the order of the enum.
constexpr auto kDialects = std::to_array<DialectRow>({
    {"ere", Dialect::Ere, Dialect::Ere},
    {"bre", Dialect::Bre, Dialect::Bre},
    {"pcre", Dialect::Pcre, Dialect::Pcre, true},
    {"ecma", Dialect::Ecma, Dialect::Ecma, true, false},
    {"tree", Dialect::Tree, Dialect::Ere},
});

constexpr const DialectRow& syntaxOf(Dialect dialect) { return kDialects.at(static_cast<size_t>(dialect)); }
constexpr Dialect textDialect(Dialect dialect) { return syntaxOf(dialect).text; }
inline std::string nameOf(Dialect dialect) { return std::string(syntaxOf(dialect).name); }
inline Dialect parseDialect(std::string_view name) {
  return lookUp("dialect", name, kDialects, &DialectRow::name).dialect;
}

constexpr bool isPosix(Dialect dialect) { return !syntaxOf(textDialect(dialect)).followsPerl; }

// An operator's sign. In `bre` most take a \, and are plain text without it.
constexpr std::string_view signIn(Dialect dialect, std::string_view sign) {
  constexpr std::string_view kEscaped = R"(\(\)\{\}\|\+\?)";
  if (dialect != Dialect::Bre || sign.size() != 1 || kEscaped.find(sign) == std::string_view::npos)
    return sign;
  return kEscaped.substr(kEscaped.find(sign) - 1, 2);
}

}  // namespace rxcheck
