#pragma once

// The one parser. The rules of a flavor or of a dialect decide what it takes, and what that means.

#include <optional>
#include <string>
#include <string_view>

#include "regex/flavors/flavor.h"
#include "regex/parser/refusal.h"
#include "regex/syntax/dialect.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// &, ! and ∅, which no real engine has.
constexpr Features kOwnOperators = {Feature::And, Feature::Not, Feature::Void};

struct Grammar {
  RuleValues rules;
  Dialect dialect;
  Features plainText = {};  // those of rxcheck's own operators whose signs are ordinary characters
  bool isBytes = false;     // each byte is a character, as in the C locale
};

// rxcheck's own notation in that dialect.
Grammar grammarOf(Dialect dialect);
// As an engine of that flavor reads.
inline Grammar grammarOf(const Flavor& flavor) { return {flavor.rules, flavor.dialect, kOwnOperators}; }
// POSIX's syntax and GNU's escapes, with none of rxcheck's or Perl's additions.
Grammar posixGrammar(Dialect dialect = Dialect::Ere);

struct Parsed {
  Regex pattern;
  // For the whole match and each group of the pattern, whether the text has it. The tree of a** is that of
  // (a*)*, with a group that nobody typed. This is right only for text with no &.
  std::vector<bool> typedGroups;
  // Why an engine may refuse the text, or read it in another way. Empty if it may not.
  std::string doubt = {};
};

// These throw a ParseError.
Parsed parseBy(const Grammar& grammar, std::string_view text);
Regex parse(std::string_view text, Dialect dialect = Dialect::Ere);

std::optional<Regex> tryParse(std::string_view text, Dialect dialect = Dialect::Ere);

// Whether a set is written like [:a:], [.a.] or [=a=], which belong inside one.
bool looksLikeBracketTerm(std::string_view set);

}  // namespace rxcheck
