// Subjects for telling engines apart: ones that match, with a character on which engines differ put in.
#pragma once

#include <string>
#include <vector>

#include "regex/screen/profile.h"

namespace rxcheck {

// Each such character that the profile allows, at each place in some of the members, both added and in place
// of what is there. The plainest members come first.
std::vector<std::string> withDividers(std::vector<std::string> members, const Profile& profile);

}  // namespace rxcheck
