// Rob Pike's searcher from The Practice of Programming, which walks the pattern's text and builds nothing.
//
//   abc*d is found in "abcccd", and ^in is not found in "going"
#include "impls/matchers/matchers.h"
#include "impls/matchers/pike_syntax.h"
#include "regex/limits/budget.h"

namespace rxcheck {
namespace {

using Text = CodePointView;

bool fits(CodePoint wanted, Text subject) {
  return !subject.empty() && (wanted == '.' || wanted == subject[0]);
}

bool matchHere(Text pattern, Text subject, Budget& budget) {
  budget.spend();
  if (pattern.empty()) return true;
  if (pattern == U"$") return subject.empty();
  if (pattern.substr(1).starts_with('*')) {
    for (; !matchHere(pattern.substr(2), subject, budget); subject.remove_prefix(1)) {
      if (!fits(pattern[0], subject)) return false;
    }
    return true;
  }
  return fits(pattern[0], subject) && matchHere(pattern.substr(1), subject.substr(1), budget);
}

Predicate compile(const Query& query) {
  // Without ^, a match may start anywhere, which is what .* in front says.
  const CodePoints text = pikeText(query);
  return [pattern = text.starts_with('^') ? text.substr(1) : U".*" + text](Text subject) {
    Budget budget(3'000'000);
    return matchHere(pattern, subject, budget);
  };
}

}  // namespace

Matcher pikeMatcher() { return {"pike", "Pike's searcher: literals . * ^ $", pikeProfile(), compile}; }

}  // namespace rxcheck
