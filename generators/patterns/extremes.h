#pragma once

#include "generators/patterns/pattern_builder.h"
#include "generators/random/rng.h"
#include "regex/query/profile.h"

namespace rxcheck {

// A pattern that is large in one way (long, wide, deep, a high count, a big set, many states) and plain in
// the others, so that it reaches a fixed buffer or counter without making a sound matcher slow.
Regex extremePattern(PatternBuilder& builder, const Profile& profile, Rng& rng);

}  // namespace rxcheck
