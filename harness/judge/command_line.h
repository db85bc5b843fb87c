#pragma once

// What must hold of a grep-like program's command line. docs/assignment.md states each property.

#include "harness/judge/properties.h"

namespace rxcheck {

// A failure counts only if the program gets the same lines right with no option, so that a fault in its
// matching costs none of these features.
Verdict judgeCommandLine(Session& session, const Profile& profile, const Batch& batch, Patience patience);

}  // namespace rxcheck
