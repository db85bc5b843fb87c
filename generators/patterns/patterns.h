#pragma once

#include <rapidcheck/Gen.h>

#include "regex/screen/profile.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// Random patterns that fit the profile, larger as RapidCheck's size goes from 0 to 100. They shrink with
// shrinkCandidates, and the generator is safe to call from several threads.
rc::Gen<Regex> randomPatterns(const Profile& profile);

}  // namespace rxcheck
