#pragma once

// Subjects that are made without an automaton, for the patterns that come in great numbers.

#include <string>
#include <vector>

#include "generators/random/rng.h"
#include "regex/screen/profile.h"

namespace rxcheck {

std::vector<std::string> sweepSubjects(const Query& query, const Profile& profile, Rng& rng);

// Members and near misses, put where an engine that skips ahead or guesses is likely to be misled: after a
// false start, run into one another, or far into a long subject.
std::vector<std::string> trapsFor(const Query& query, const Profile& profile, Rng& rng);
// About as many of those as are asked for.
std::vector<std::string> fewTrapsFor(const Query& query, const Profile& profile, Rng& rng, size_t count);

// For a search, of about that length. A pattern with a loop gets a match that fills the subject. Any other
// gets matches that start just before place 8, 16, 32 and so on, where a scan in blocks must look into two.
std::vector<std::string> longTrapsFor(const Query& query, const Profile& profile, Rng& rng, size_t length);

// Drops repeats, and those that the target may not be judged on.
void keepAllowedOnce(std::vector<std::string>& subjects, const Query& query, const Profile& profile);

}  // namespace rxcheck
