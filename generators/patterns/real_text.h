#pragma once

// Every source makes textbook patterns in ASCII. What lies beyond those is put in afterwards, so that it
// meets every shape.

#include "generators/random/rng.h"
#include "regex/screen/profile.h"

namespace rxcheck {

struct FlaggedPattern {
  Regex pattern;
  Flags flags = {};
};

// The pattern with a few changes that the profile allows, such as (?i:é)$ under the flag m for a$. As it was,
// if none fits.
FlaggedPattern withRealText(const Regex& pattern, const Profile& profile, Rng& rng);

}  // namespace rxcheck
