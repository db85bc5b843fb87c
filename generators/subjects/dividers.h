// Subjects for comparing engines. A divider is a character on which correct engines differ.
#pragma once

#include <string>
#include <vector>

#include "regex/screen/profile.h"

namespace rxcheck {

// Returns copies of some of the members with a divider at one position, either inserted or replacing a
// character. Every position gets every divider that the profile allows. The plainest members come first.
std::vector<std::string> withDividers(std::vector<std::string> members, const Profile& profile);

}  // namespace rxcheck
