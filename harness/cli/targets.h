// From flags to targets that are ready to be asked.
#pragma once

#include <vector>

#include "harness/cli/commands.h"
#include "harness/finding.h"
#include "impls/target.h"

namespace rxcheck {

struct ChosenTarget : Target {
  TargetArguments arguments;
};

// Narrows a profile by the flags. One with no features of its own takes those of --features.
void applyFlags(const ProfileFlags& flags, Profile& profile);

// The named targets, and then the one of --exec. Outside programs are started for their hello.
std::vector<ChosenTarget> chooseTargets(const TargetFlags& flags);

}  // namespace rxcheck
