#include "regex/query/recognizer.h"

#include <memory>

#include "regex/automata/completions.h"
#include "regex/backtracking/backtracker.h"

namespace rxcheck {

Recognizer recognizerOf(const Query& query, const Flavor& rules, size_t steps) {
  if (query.op == Op::Prefix && !query.pattern.features().hasAny(kBeyondRegular))
    return [completions = std::make_shared<Completions>(query.resolved(rules), query.flags.has('b'))](
               std::string_view subject) { return completions->after(decoded(subject)).has_value(); };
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
