#pragma once

#include <string>
#include <vector>

#include "generators/random/rng.h"
#include "regex/query/profile.h"

namespace rxcheck {

// Members and near misses, put where an engine that skips ahead or guesses is likely to be misled: after a
// false start, run into one another, or far into a long subject. No automaton is built, so they are cheap.
std::vector<std::string> trapsFor(const Query& query, const Profile& profile, Rng& rng);

}  // namespace rxcheck
