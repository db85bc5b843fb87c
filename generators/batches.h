#pragma once

// What is asked about one pattern: under which operations, and on which subjects.

#include <vector>

#include "generators/dice.h"
#include "generators/ladder.h"

namespace rxcheck {

// One for each declared operation. The rung may ask for a long subject.
std::vector<Batch> usualBatches(const Rung& rung, const Profile& profile, Dice& dice);

// One operation and short subjects, as the sweep is after many patterns.
Batch sweepBatch(const Regex& pattern, const Profile& profile, Dice& dice);

// Some programs go wrong only after some hundred lines. Here each line is different, and most match.
Batch manyLines(Op op, const Profile& profile);

}  // namespace rxcheck
