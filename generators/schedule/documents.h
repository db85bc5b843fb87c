#pragma once

// Cases for a grep-like program's command line. Their patterns are simple, because the options are what is
// tested. A subject here is a document: one or more files of lines.

#include <vector>

#include "generators/random/rng.h"
#include "generators/schedule/checklist.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// The features that the alphabet, or the way that the program is called, makes untestable.
Features commandLineOutOfReach(const Profile& profile);

// The plainest uses of each feature, and what is most often forgotten.
std::vector<Check> commandLineChecks(const Profile& profile);

// The command-line batches that go with pattern `index`. Most indexes have none.
std::vector<Batch> commandLineBatches(const Profile& profile, size_t index, const Regex& pattern, Rng& rng);

}  // namespace rxcheck
