#pragma once

// Mature engines go wrong on short patterns with a rare mix of operators, such as ($|^)a. Finding those takes
// very many of them, so these are made cheaply: no automaton, and short subjects.

#include "generators/random/rng.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// Of at most 12 characters, or nothing if the profile leaves too few.
std::optional<Regex> sweepPattern(const Profile& profile, Rng& rng);

// A part for another pattern, which need not fit the profile yet.
Regex sweepPart(const Profile& profile, Rng& rng, int leaves);

// Under *, +, ? or a small count; as it is, if the one that was drawn is not allowed.
Regex repeatedSomehow(const Regex& body, Features allowed, Rng& rng);

}  // namespace rxcheck
