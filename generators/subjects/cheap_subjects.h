#pragma once

// Subjects that are made without an automaton, for the patterns that a run has very many of.

#include <string>
#include <vector>

#include "generators/random/rng.h"
#include "generators/subjects/adversarial.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// Short subjects: single letters, members, near misses, and members with random letters on each side.
std::vector<std::string> sweepSubjects(const Query& query, const Profile& profile, Rng& rng);

// For a pattern that may match little or nothing, where a wrong matcher takes more: every short string of its
// first two characters, what it would match without its conditions, and the same with an anchor as text.
std::vector<std::string> thoroughSubjects(const Query& query, const Profile& profile, Rng& rng);

void dropRepeats(std::vector<std::string>& subjects);
// Removes duplicates, and the subjects that the target may not be asked about.
void keepAllowedOnce(std::vector<std::string>& subjects, const Query& query, const Profile& profile);

}  // namespace rxcheck
