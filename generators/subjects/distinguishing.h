#pragma once

#include "regex/query/case.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// For a target that needs a process for each subject: picks the few subjects that distinguish the pattern
// from most of its likely misreadings, with at least one that matches and one that does not.
std::vector<std::string> mostDistinguishing(const Batch& batch, const Profile& profile, size_t count);

}  // namespace rxcheck
