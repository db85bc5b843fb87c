// From flags to targets that are ready to be asked.
#pragma once

#include <vector>

#include "harness/cli/commands.h"
#include "harness/verdict/finding.h"
#include "impls/target/target.h"

namespace rxcheck {

struct ChosenTarget : Target {
  TargetArguments arguments;
  WorkDirFactory makeWorkDir = {};  // of a program of the user's own
};

// An outside program that is built, and not yet started.
struct ChosenProgram {
  TargetConfig config;
  WorkDirFactory makeWorkDir;
  TargetArguments arguments;
  std::string nameByDefault = "unnamed";
};

bool namesProgram(const Settings& flags);

// The program of a manifest, or with no operand that of --exec or --cmd. Nothing for a built-in name.
std::optional<ChosenProgram> chooseProgram(const std::string& operand, const Settings& flags);
ChosenTarget start(const ChosenProgram& program);

// The named targets, and then the one of --exec or --cmd.
std::vector<ChosenTarget> chooseTargets(const std::vector<std::string>& names, const Settings& flags);

// The cores that may be used, unless the flag says otherwise.
size_t jobsFrom(const Flag& flag);

}  // namespace rxcheck
