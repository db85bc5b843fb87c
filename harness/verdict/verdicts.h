// Which feature each fault costs, and which faults are one. Both depend on the set of faults alone, not on
// the order in which they were found, so shards can be merged.
#pragma once

#include "reports/model/report.h"

namespace rxcheck {

// From the report's raw results, its feature results and its findings: smallest first, and one for each
// cause.
void conclude(TargetReport& report);

}  // namespace rxcheck
