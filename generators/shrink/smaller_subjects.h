#pragma once

#include <string>
#include <vector>

#include "generators/shrink/candidates.h"

namespace rxcheck {

// Shorter or plainer subjects, boldest first.
std::vector<std::string> smallerSubjects(const std::string& text, const Profile& profile);

// The subject less a piece that the cut parts match, the likeliest piece first.
std::vector<std::string> subjectsAfterCut(const SmallerCase& candidate);

}  // namespace rxcheck
