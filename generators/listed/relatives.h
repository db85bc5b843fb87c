#pragma once

// Small patterns with related parts side by side, which is what an unsound shortcut fires on: one body under
// two counts, words that share an end, a set inside another. Chance meets each of these too seldom, so they
// are listed.

#include <vector>

#include "regex/screen/profile.h"

namespace rxcheck {

std::vector<Regex> relatedPatterns(const Profile& profile);

}  // namespace rxcheck
