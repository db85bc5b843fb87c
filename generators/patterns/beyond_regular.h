#pragma once

#include "generators/random/rng.h"
#include "generators/random/strategies.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// Returns the pattern with a few lookarounds, back-references and the like that the profile allows: (a|b) may
// become (a|b)(?!\1). Returns it unchanged if none fits.
Regex addBacktrackingFeatures(const Regex& pattern, const Profile& profile, Rng& rng);

std::vector<Strategy> backtrackingStrategies();

}  // namespace rxcheck
