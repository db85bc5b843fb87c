// Brzozowski derivatives (Owens, Reppy and Turon 2009): take the derivative by each character in turn, and
// ask whether what is left matches the empty string.
//
// The equations are in regex/automata/automaton.cpp, and the constructors that keep terms in a normal form
// are in regex/automata/terms.cpp, because equivalence is decided with them too. No other sound matcher
// matches with them.
#include <memory>

#include "impls/matchers/matchers.h"
#include "regex/automata/automaton.h"

namespace rxcheck {
namespace {

Predicate compile(const Query& query) {
  return [cache = std::make_shared<Automaton>(query.language())](CodePointView subject) {
    Automaton::State state = Automaton::kStart;
    for (const CodePoint c : subject) state = cache->next(state, c);
    return cache->accepts(state);
  };
}

}  // namespace

Matcher derivativeMatcher() {
  return {"derivative", "Brzozowski derivatives, simplified and cached",
          Profile{{.features = kRegexFeatures - kSpans - kManyMatches - (kBeyondRegular - kLookaround),
                   .dialect = Dialect::Tree}},
          compile, simplify};
}

}  // namespace rxcheck
