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

// Is given a subject in UTF-8, and gives its function the code points.
template <typename Result>
class OfSubject {
 public:
  OfSubject() = default;
  template <std::invocable<CodePointView> Function>
  OfSubject(Function function) : function_(std::move(function)) {}

  Result operator()(std::string_view subject) const { return function_(decoded(subject)); }
  explicit operator bool() const { return bool{function_}; }

 private:
  std::function<Result(CodePointView)> function_;
};

// Answers one subject, or throws OverBudget.
using Predicate = OfSubject<bool>;
// The same for the leftmost match, whose spans count code points.
using Finder = OfSubject<Spans>;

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
