#pragma once

#include <string_view>
#include <vector>

#include "regex/screen/profile.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// What could stand in one node's place: its operands, the same thing without its feature (aa* for a+), lower
// counts, fewer set items. Nodes of one form list their ways to drop the feature in the same order.
std::vector<Regex> simplerNodes(const Regex& node, const Profile& profile, std::string_view subject);

}  // namespace rxcheck
