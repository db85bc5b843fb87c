#include "regex/query/recognizer.h"

#include <memory>

#include "regex/backtracking/backtracker.h"

namespace rxcheck {

Recognizer recognizerOf(const Query& query, const Flavor& rules, size_t steps) {
  if (!query.pattern.features().hasAny(kBeyondRegular))
    return [automaton = std::make_shared<Automaton>(query.language(rules), steps)](std::string_view subject) {
      return automaton->matches(subject);
    };
  return [pattern = Meaning::withoutCaptures(query.resolved(rules)), rules = rules.backtracking, steps,
          goal = searches(query.op) ? Goal::First : Goal::Whole](std::string_view subject) {
    return !Backtracker(pattern, rules, decoded(subject), {steps}).search(goal).empty();
  };
}

}  // namespace rxcheck
