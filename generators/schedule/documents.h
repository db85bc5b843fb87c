#pragma once

// Cases for a grep-like program's command line. Their patterns are simple, as it is the options that are on
// trial.

#include <vector>

#include "generators/random/rng.h"
#include "generators/schedule/checklist.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// The features that the alphabet, or the way that the program is called, leaves no use for.
Features commandLineOutOfReach(const Profile& profile);

// The plainest uses of each feature, and what is most often forgotten.
std::vector<Check> commandLineChecks(const Profile& profile);

// What the command line is asked beside pattern `index`, which is mostly nothing.
std::vector<Batch> commandLineBatches(const Profile& profile, size_t index, const Regex& pattern, Rng& rng);

}  // namespace rxcheck
