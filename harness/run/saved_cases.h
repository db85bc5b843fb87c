#pragma once

// The phase that asks what a user brought: corpora, a list of patterns, and a baseline's findings on typed
// text.

#include "harness/run/run.h"

namespace rxcheck {

TargetReport runSavedCases(Run& run);

}  // namespace rxcheck
