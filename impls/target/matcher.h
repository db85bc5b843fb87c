// A matcher in the repository. Matchers share the tree and nothing that decides a match, or cross-checking
// them would show nothing.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "impls/target/target.h"
#include "regex/screen/profile.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// Answers one subject, or throws OverBudget. It is given UTF-8, and gives its function the code points.
class Predicate {
 public:
  Predicate() = default;
  template <std::invocable<CodePointView> Function>
  Predicate(Function function) : function_(std::move(function)) {}

  bool operator()(std::string_view subject) const { return function_(decoded(subject)); }
  explicit operator bool() const { return bool{function_}; }

 private:
  std::function<bool(CodePointView)> function_;
};

// The answer to find, to find-all or to find-from.
Spans spansFor(Op op, const Finder& find, CodePointView subject, AfterEmpty afterEmpty = AfterEmpty::Retry);

// Whether only a backtracker that follows the flavor finds its spans: it is beyond regular, or the flavor
// says how a loop ends after a round that takes nothing.
bool needsBacktracker(const Regex& pattern, SpanRule rule, const Flavor& rules);

struct Matcher {
  std::string name;
  std::string summary;
  Profile profile;
  // Searches when the query's op is Search, and otherwise matches the whole subject. Flags are resolved
  // already.
  std::function<Predicate(const Query& query)> compile;
  std::function<Regex(const Regex&)> simplify = {};
  // Where Span is declared.
  std::function<Finder(const Regex& pattern, SpanRule rule)> finder = {};
  bool takesAnyRule = false;  // and not only its profile's
  // In place of `compile` and `finder` for a pattern beyond regular, if it backtracks.
  std::function<Spans(const Meaning& pattern, Backtracking rules, CodePointView subject, Goal goal,
                      Start start)>
      search = {};
  // Where Prefix is declared. The pattern is resolved.
  std::function<Predicate(const Regex& pattern, bool isOfBytes, Backtracking rules)> prefixes = {};

  // These take a query as it is written.
  Predicate predicateFor(const Query& query, const Flavor& rules) const;
  Finder finderFor(const Query& query, SpanRule rule, const Flavor& rules) const;
};

// Runs the matcher in this process. Parsing, where declared, is the parser and printer of regex/.
Target targetOf(Matcher matcher, const Flavor& flavor = {});

}  // namespace rxcheck
