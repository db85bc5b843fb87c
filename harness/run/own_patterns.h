#pragma once

// The phase that asks the lines of --patterns, each on subjects that are made for it, and in small
// variations.

#include "harness/run/saved_asker.h"

namespace rxcheck {

void runOwnPatterns(Run& run, SavedAsker& asker);

}  // namespace rxcheck
