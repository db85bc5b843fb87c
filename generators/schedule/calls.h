#pragma once

// Batches for Replace, Split and Prefix.

#include "generators/random/rng.h"
#include "regex/query/case.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// The query's operation is one of those. Its pattern may gain groups for the template or the pieces to show.
// There are no subjects if the target may not be asked.
Batch callBatch(Query query, const Profile& profile, Rng& rng);

}  // namespace rxcheck
