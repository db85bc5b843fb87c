// Pike's searcher with the two faults of a published Haskell port. It passes that port's own 13 tests.
//
//   a* is not found in "", and ^a*a$ is not found in "a"
#include "impls/matchers/matchers.h"
#include "impls/matchers/pike_syntax.h"
#include "regex/limits/budget.h"

namespace rxcheck {
namespace {

bool matchHere(CodePointView pattern, CodePointView subject, Budget& budget) {
  budget.spend();
  if (pattern.empty()) return true;
  // The first fault: what is left of the pattern may well match the empty string.
  if (subject.empty()) return pattern == U"$";

  const bool fits = pattern != U"$" && (pattern[0] == '.' || pattern[0] == subject[0]);
  if (!pattern.substr(1).starts_with('*'))
    return fits && matchHere(pattern.substr(1), subject.substr(1), budget);
  const CodePointView rest = pattern.substr(2);
  if (!fits) return matchHere(rest, subject, budget);
  // The second fault: a character that fits is consumed before the rest has had its turn.
  return matchHere(rest, subject.substr(1), budget) || matchHere(pattern, subject.substr(1), budget);
}

Predicate compile(const Query& query) {
  return [text = pikeText(query)](CodePointView subject) {
    Budget budget(3'000'000);
    if (text.starts_with('^')) return matchHere(text.substr(1), subject, budget);
    for (size_t start = 0; start <= subject.size(); ++start) {
      if (matchHere(text, subject.substr(start), budget)) return true;
    }
    return false;
  };
}

}  // namespace

Matcher faultyPikeMatcher() {
  Profile profile = pikeProfile();
  profile.features = profile.features - kRealText;
  return {"faulty-pike", "Pike's searcher with two published faults", profile, compile};
}

}  // namespace rxcheck
