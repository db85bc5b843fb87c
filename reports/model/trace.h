#pragma once

// Why a pattern beyond regular has the answer that it has: the steps of a backtracker.

#include <optional>
#include <string>

#include "regex/query/case.h"

namespace rxcheck {

// Lines such as   at 2   \1   fails: group 1 holds "aa"   under a heading, and then a conclusion. Nothing if
// the search is too long.
std::optional<std::string> traceOf(const Case& question, const Flavor& rules);

}  // namespace rxcheck
