#pragma once

// The verdicts of a run, as a pure function of what it observed. They depend on the set of faults alone, and
// not on the order in which those were found, so shards can be merged.

#include "reports/model/report.h"

namespace rxcheck {

// Fills in the report's findings, its feature results and `inconclusive`, from its raw results:
//
//   fail     a fault is blamed on the feature
//   pass     its probes were right, its checks were answered, and other faults explain its wrong answers
//   blocked  neither
void conclude(TargetReport& report);

}  // namespace rxcheck
