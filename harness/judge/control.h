#pragma once

// A control is a case that is like another, but does without one feature: aa* for a+, on the same subject. If
// a target is wrong on the control too, then the case says nothing about that feature.

#include "regex/query/profile.h"

namespace rxcheck {

// Each subject is in one at most. One that cannot do without the feature, as é cannot, is in none.
std::vector<Batch> controlsFor(const Batch& batch, Feature feature, const Profile& profile);

}  // namespace rxcheck
