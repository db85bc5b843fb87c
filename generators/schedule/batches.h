#pragma once

// What is asked about one pattern: under which operations, and on which subjects.

#include <vector>

#include "generators/listed/ladder.h"
#include "generators/random/rng.h"

namespace rxcheck {

// Adds the subjects that the batch does not have yet.
void addNewSubjects(Batch& batch, std::vector<std::string> subjects);

// Short subjects, which are made without an automaton.
Batch shortBatch(const Query& query, const Profile& profile, Rng& rng);

// A batch for each declared operation but the calls. The sized pattern may ask for a long subject.
std::vector<Batch> usualBatches(const SizedPattern& sized, Flags flags, const Profile& profile, Rng& rng);

// One operation and short subjects, so that the sweep can get through many patterns.
Batch sweepBatch(const Regex& pattern, Flags flags, const Profile& profile, Rng& rng);
// Like that, with subjects that do not depend on what the pattern matches.
std::vector<Batch> nestingBatches(const Regex& pattern, Flags flags, const Profile& profile, Rng& rng);

// For a user's own pattern, which must fit the profile. Round 0 asks about the pattern itself, and later
// rounds mostly about one that differs from it in one place.
std::vector<Batch> batchesAround(const Regex& pattern, size_t round, const Profile& profile, Rng& rng);

// Some programs go wrong only after some hundred lines. Here each line is different, and most match.
Batch manyLines(Op op, const Profile& profile);

// Subjects with a letter between a pair of punctuation marks, such as (a) or a in quotes. A program may
// wrongly strip those as it reads a line.
Batch wrappedLines(const Profile& profile);

// Batches of adversarial subjects for a pattern that aims at an optimisation. A search may be replaced by any
// operation, and a whole match is also asked under Simplify.
std::vector<Batch> shortcutBatches(const Query& aimed, const Profile& profile, Rng& rng);

}  // namespace rxcheck
