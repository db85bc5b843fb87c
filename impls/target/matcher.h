// A matcher in the repository. Matchers share the tree and nothing that decides a match, or cross-checking
// them would show nothing.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "impls/target/target.h"
#include "regex/query/profile.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// Answers one subject, or throws OverBudget.
using Predicate = std::function<bool(std::string_view subject)>;

// The same for the leftmost match.
using Finder = std::function<Spans(std::string_view subject)>;

struct Matcher {
  std::string name;
  std::string summary;
  Profile profile;
  // Searches when the query's op is Search, and otherwise matches the whole subject. Case is folded already.
  std::function<Predicate(const Query& query)> compile;
  std::function<Regex(const Regex&)> simplify = {};
  // Where Span is declared. Only the reference is asked for another rule than its profile's.
  std::function<Finder(const Regex& pattern, SpanRule rule)> finder = {};
};

// Runs the matcher in this process. Parsing, where declared, is the parser and printer of regex/.
Target targetOf(const Matcher& matcher);

}  // namespace rxcheck
