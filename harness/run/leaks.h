#pragma once

// A leak shows only when a process ends, so it is looked for last, and then traced to one request.

#include "harness/run/run.h"

namespace rxcheck {

// It has at most one finding, as a sanitizer's report does not say whether two leaks have one cause.
TargetReport leakPhase(Run& run);

}  // namespace rxcheck
