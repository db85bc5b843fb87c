#pragma once

#include "generators/random/rng.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// The pattern with a few lookarounds, references and the like that the profile allows, such as (a|b)(?!\1).
// for (a|b). As it was, if none fits.
Regex withBacktracking(const Regex& pattern, const Profile& profile, Rng& rng);

}  // namespace rxcheck
