#pragma once

#include <string>
#include <vector>

#include "generators/random/rng.h"
#include "generators/random/strategies.h"
#include "regex/query/case.h"
#include "regex/screen/profile.h"

namespace rxcheck {

struct SubjectPlan {
  size_t count = 24;
  // Also try for a member and a near miss of about this length.
  size_t longLength = 0;
  // Past this much work on the automaton, which subjects match is a guess.
  size_t steps = 100'000;
};

// Distinct subjects for a query, about half of them matching: the empty string, members (strings that match),
// near misses, the shortest strings, and paths through the automaton. Any prefix of the list is as mixed as
// the whole.
std::vector<std::string> subjectsFor(const Query& query, const Profile& profile, Rng& rng,
                                     SubjectPlan plan = {});

std::vector<Strategy> subjectStrategies();

}  // namespace rxcheck
