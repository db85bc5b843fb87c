// Brzozowski derivatives (Owens, Reppy and Turon 2009): take the derivative by each character in turn, and
// ask whether what is left matches the empty string.
//
// The equations are in regex/automata/automaton.cpp, and the constructors that keep terms in a normal form
// are in regex/automata/terms.cpp, because equivalence is decided with them too. No other sound matcher
// matches with them.
#include <memory>

#include "impls/matchers/matchers.h"
#include "regex/automata/automaton.h"
#include "regex/automata/completions.h"

namespace rxcheck {
namespace {

Predicate compile(const Query& query) {
  return [cache = std::make_shared<Automaton>(query.language())](CodePointView subject) {
    Automaton::State state = Automaton::kStart;
    for (const CodePoint c : subject) state = cache->next(state, c);
    return cache->accepts(state);
  };
}

Predicate prefixes(const Regex& pattern, bool isOfBytes, Backtracking /*rules*/) {
  return [completions = std::make_shared<Completions>(pattern, isOfBytes)](CodePointView subject) {
    return completions->after(subject).has_value();
  };
}

}  // namespace

Matcher derivativeMatcher() {
  constexpr Features kNeedingSpans = kSpans | kManyMatches | Features{Feature::Replace, Feature::Split};
  return {.name = "derivative",
          .summary = "Brzozowski derivatives, simplified and cached",
          .profile = {{.features = kRegexFeatures - kNeedingSpans - (kBeyondRegular - kLookaround),
                       .dialect = Dialect::Tree}},
          .compile = compile,
          .simplify = simplify,
          .prefixes = prefixes};
}

}  // namespace rxcheck
