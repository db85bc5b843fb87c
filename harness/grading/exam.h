#pragma once

// The cases on which a feature earns partial credit. They depend on the assignment alone, and not on the
// student. Most are the same on every seed too, so that a score hardly moves with it.

#include "regex/screen/profile.h"

namespace rxcheck {

// Each has as many subjects that match as do not, where it can. Any first few are as mixed as all. There are
// none for a feature that cannot work in part, such as Help.
std::vector<Batch> examFor(Feature feature, const Profile& assigned, uint64_t seed);

// How much a case counts: a plain one most.
double weightOf(const Query& query, std::string_view subject);

}  // namespace rxcheck
