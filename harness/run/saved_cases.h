#pragma once

// The phase that asks what a user brought: corpora, a list of patterns, and a baseline's findings on typed
// text.

#include <set>
#include <string>

#include "harness/run/run.h"

namespace rxcheck {

struct SavedResults {
  TargetReport part;
  std::set<std::string> passedIds;  // that findings on the typed patterns which passed would have
};

SavedResults runSavedCases(Run& run);

}  // namespace rxcheck
