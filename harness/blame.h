// Which feature each fault costs, and which faults are one. Both depend on the set of faults alone, not on
// the order in which they were found, so shards can be merged.
#pragma once

#include "harness/failure.h"
#include "regex/profile.h"

namespace rxcheck {

// The features that the fault could be blamed on.
Features needsOf(const Fault& fault, const Profile& profile);

// From the report's workings, its feature results and its findings: smallest first, and one for each cause.
void conclude(TargetReport& report);

}  // namespace rxcheck
