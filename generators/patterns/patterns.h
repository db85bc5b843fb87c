#pragma once

#include <rapidcheck/Gen.h>

#include "generators/random/rng.h"
#include "regex/screen/profile.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// A random pattern that fits the profile. Patterns get larger as `size` goes from 0 to 100.
Regex randomPattern(const Profile& profile, Rng& rng, int size);

// The same as a RapidCheck generator, which shrinks with shrinkCandidates. Several threads may call it at
// once.
rc::Gen<Regex> randomPatterns(const Profile& profile);

}  // namespace rxcheck
