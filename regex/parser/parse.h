#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "regex/limits/error.h"
#include "regex/parser/variants.h"
#include "regex/syntax/dialect.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// The message shows the pattern and points at the column:
//
//   malformed pattern: unclosed ( at column 2
//     a(b
//      ^
struct ParseError : Error {
  ParseError(std::string_view text, size_t offset, std::string_view problem, bool everyEngineRefuses,
             Variants variants = {});

  std::string problem;
  size_t column;
  // False for text that only rxcheck is known to refuse, such as *a or \K.
  bool everyEngineRefuses;
  Variants variants;  // that came before it
};

// Reads POSIX extended syntax with &, ! and ∅, as far as the dialect's row does not say otherwise.
Regex parse(std::string_view text, Dialect dialect = Dialect::Ere);
std::optional<Regex> tryParse(std::string_view text, Dialect dialect = Dialect::Ere);

struct Parsed {
  Regex pattern;
  // For the whole match and each group of the pattern, whether the text has it. The tree of a** is that of
  // (a*)*, with a group that nobody typed. This is right only for text with no &.
  std::vector<bool> typedGroups;
};

Parsed parseBy(const Syntax& syntax, std::string_view text);

}  // namespace rxcheck
