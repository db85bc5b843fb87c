#pragma once

// Every source makes plain patterns in ASCII. Unicode, line ends and flags are added afterwards, so that they
// are combined with every shape of pattern.

#include "generators/random/rng.h"
#include "generators/random/strategies.h"
#include "regex/screen/profile.h"

namespace rxcheck {

struct FlaggedPattern {
  Regex pattern;
  Flags flags = {};
};

// Returns the pattern with a few changes that the profile allows: a$ may become (?i:é)$ under the flag m.
// Returns it unchanged if no change fits.
FlaggedPattern addTextFeatures(const Regex& pattern, const Profile& profile, Rng& rng);

std::vector<Strategy> textStrategies();

}  // namespace rxcheck
