#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "regex/limits/error.h"
#include "regex/syntax/dialect.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// The message shows the pattern and points at the column:
//
//   malformed pattern: unclosed ( at column 2
//     a(b
//      ^
struct ParseError : Error {
  ParseError(std::string_view text, size_t offset, std::string_view problem, bool everyEngineRefuses);

  size_t column;
  // False for text that only rxcheck is known to refuse, such as *a or \1.
  bool everyEngineRefuses;
};

// Reads POSIX extended syntax with &, ! and ∅. In pcre and ecma, \ also escapes in brackets, \x41 is A, and
// (?: opens a group.
Regex parse(std::string_view text, Dialect dialect = Dialect::Ere);
std::optional<Regex> tryParse(std::string_view text, Dialect dialect = Dialect::Ere);

// For the whole match and each group of the parsed pattern, whether the text has it. The tree of a** is that
// of (a*)*, with a group that nobody typed. The text must have no &.
std::vector<bool> typedGroups(std::string_view text);

// Reads it as GNU grep -E does in the C locale: any byte is a character, and what POSIX leaves open has
// grep's meaning. & and ! are operators only if `booleans`.
Regex parseAsGrep(std::string_view text, bool booleans);

}  // namespace rxcheck
