#pragma once

// Checks a target's tables of Unicode whole: each class, property and case fold, on every code point that its
// version of Unicode shares with ours. docs/real-text.md has the method.

#include "harness/tester/tester.h"
#include "harness/verdict/finding.h"

namespace rxcheck {

// It needs a flavor, Unicode, and a feature that rests on a table.
bool hasTables(const Profile& profile);

// A run of wrong code points is one finding. Those of `baseline` that no longer fail are recorded as right.
TargetReport checkTables(Tester& tester, const TargetArguments& arguments,
                         const std::optional<TargetReport>& baseline);

}  // namespace rxcheck
