#pragma once

// Subjects that are built to mislead an engine that skips ahead or guesses. They need no automaton.

#include <string>
#include <vector>

#include "generators/random/rng.h"
#include "generators/random/strategies.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// Members and near misses, alone and also after a false start, run together, or far into a long subject.
std::vector<std::string> adversarialSubjects(const Query& query, const Profile& profile, Rng& rng);
// About `count` subjects of the same kinds.
std::vector<std::string> fewAdversarialSubjects(const Query& query, const Profile& profile, Rng& rng,
                                                size_t count);

// Subjects of about that length, for a search. A pattern with a loop gets a match that fills the subject. Any
// other gets matches that start just before offset 8, 16, 32 and so on, and so span two blocks of a block
// scan.
std::vector<std::string> longAdversarialSubjects(const Query& query, const Profile& profile, Rng& rng,
                                                 size_t length);

std::vector<Strategy> adversarialStrategies();

}  // namespace rxcheck
