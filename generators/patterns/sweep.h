#pragma once

// The sweep is a stream of short random patterns. Mature engines go wrong on short patterns with a rare mix
// of operators, such as ($|^)a. Finding those takes very many patterns, so each is made cheaply, with short
// subjects and no automaton.

#include "generators/random/rng.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// A pattern of 4 to 12 characters, or nothing if a few attempts gave none that the profile allows.
std::optional<Regex> sweepPattern(const Profile& profile, Rng& rng);

// A part for another pattern, which need not fit the profile yet.
Regex sweepPart(const Profile& profile, Rng& rng, int leaves);

// Returns the body under *, +, ? or a small count, or unchanged if the operator that was drawn is not
// allowed.
Regex repeatedSomehow(const Regex& body, Features allowed, Rng& rng);

}  // namespace rxcheck
