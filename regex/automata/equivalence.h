// Decision procedures. Each searches the automaton breadth first, and throws OverBudget if it is too large.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "regex/automata/automaton.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// The shortest string over the alphabet that matches, and of those the first in the alphabet's order. No
// alphabet stands for all of Unicode.
std::optional<std::string> shortestMember(const Regex& regex,
                                          std::optional<std::string_view> alphabet = kPrintable,
                                          size_t steps = Automaton::kDefaultSteps);

// The shortest string that just one of the two matches; nothing when they have the same language.
std::optional<std::string> shortestDifference(const Regex& left, const Regex& right,
                                              std::optional<std::string_view> alphabet = kPrintable,
                                              size_t steps = Automaton::kDefaultSteps);

}  // namespace rxcheck
