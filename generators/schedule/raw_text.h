#pragma once

// Patterns for subjects that are not text.

#include "generators/random/rng.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// For the flag b: with bytes in the place of all that is beyond ASCII, and of some letters and sets. The
// result may not fit the profile.
Regex asPatternOfBytes(const Regex& pattern, const Profile& profile, Rng& rng);

// For InvalidUtf8: with one leaf that could take a stray byte or a surrogate for a character.
Regex withWideOpenLeaf(const Regex& pattern, const Profile& profile, Rng& rng, bool isOfBytes);

}  // namespace rxcheck
