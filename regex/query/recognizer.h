#pragma once

#include <functional>

#include "regex/automata/automaton.h"
#include "regex/query/case.h"

namespace rxcheck {

// Says whether the answer to the query is yes: by an automaton, or by backtracking if the pattern is beyond
// regular, where a whole match stands in for a prefix. It is for choosing cases, and no oracle. Past that
// many steps it throws OverBudget.
using Recognizer = std::function<bool(std::string_view subject)>;
Recognizer recognizerOf(const Query& query, const Flavor& rules, size_t steps = Automaton::kDefaultSteps);

}  // namespace rxcheck
