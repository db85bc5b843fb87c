#pragma once

// An answer to `prefix` speaks of every extension of the subject, and some of those are open cases.

#include "regex/query/case.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// Whether the target must give the oracle's answer, `isPrefix`, and a second matcher gives it too. Throws an
// InternalError if that one gives the other.
bool isPrefixSettled(const Case& question, bool isPrefix, const Profile& profile);

}  // namespace rxcheck
