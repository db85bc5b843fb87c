#pragma once

#include "regex/screen/profile.h"

namespace rxcheck {

// The same pattern, with names of groups, escapes, scripts and \z as the target's flavor spells them. A
// character that it has no escape for stands as itself.
Regex respelled(const Regex& pattern, const Profile& profile);

}  // namespace rxcheck
