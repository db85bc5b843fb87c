#pragma once

#include "generators/random/rng.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// The characters that a query's subjects are written in: the profile's ASCII, and any others that the pattern
// distinguishes.
CodePoints alphabetFor(const Query& query, const Profile& profile);

// Adds up to `count` copies of the batch's subjects with a change that only real text allows: a line end
// first, last, doubled or after a CR; a wide character; a letter in another case.
void addVariations(Batch& batch, const Profile& profile, Rng& rng, size_t count);
// The same with what InvalidUtf8 allows: bytes that are not UTF-8, a lone surrogate, a zero byte.
void addInvalidVariations(Batch& batch, const Profile& profile, Rng& rng, size_t count);

// Adds the starts of the batch's short subjects.
void addPrefixes(Batch& batch);

}  // namespace rxcheck
