#pragma once

// What is asked about one pattern: under which operations, and on which subjects.

#include <vector>

#include "generators/listed/ladder.h"
#include "generators/random/rng.h"

namespace rxcheck {

// Adds those that the batch does not have yet.
void addNewSubjects(Batch& batch, std::vector<std::string> subjects);

// One for each declared operation. The sized pattern may ask for a long subject.
std::vector<Batch> usualBatches(const SizedPattern& sized, Flags flags, const Profile& profile, Rng& rng);

// One operation and short subjects, as the sweep is after many patterns.
Batch sweepBatch(const Regex& pattern, Flags flags, const Profile& profile, Rng& rng);

// For a user's own pattern, which must fit the profile. Round 0 asks about the pattern itself, and later
// rounds mostly about one that differs from it in one place.
std::vector<Batch> batchesAround(const Regex& pattern, size_t round, const Profile& profile, Rng& rng);

// Some programs go wrong only after some hundred lines. Here each line is different, and most match.
Batch manyLines(Op op, const Profile& profile);

// A letter between each two signs, as in "a" with its quotes, which a program may strip as it reads a line.
Batch wrappedLines(const Profile& profile);

// Subjects that set traps for shortcuts. A search may become any operation, and a whole match brings
// Simplify.
std::vector<Batch> shortcutBatches(const Query& aimed, const Profile& profile, Rng& rng);

}  // namespace rxcheck
