#pragma once

// Two stored reports compared, with no target to ask.

#include "reports/report.h"

namespace rxcheck {

// The later report, as if the earlier had been its baseline. Throws an Error if it has a target that the
// earlier lacks.
Report compared(const Report& earlier, Report later);

// How many patterns that both runs tried passed in the first and failed in the second. A new fault that was
// shrunk to a known case shows only here.
size_t regressions(const TargetReport& from, const TargetReport& to);

}  // namespace rxcheck
