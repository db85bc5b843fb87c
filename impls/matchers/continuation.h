// Matching with continuations (Danvy 2001): no automaton, only recursion over the tree.
#pragma once

#include <string_view>

#include "regex/query/case.h"
#include "regex/syntax/regex.h"

namespace rxcheck::continuation {

// The steps that it takes to try every path, as a plain backtracker does to say no; at most `cap`.
size_t stepsToExhaust(const Meaning& pattern, Op op, std::string_view subject, size_t cap);

}  // namespace rxcheck::continuation
