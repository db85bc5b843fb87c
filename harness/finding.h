#pragma once

#include <string>
#include <vector>

#include "harness/blame.h"
#include "impls/target.h"
#include "reports/report.h"

namespace rxcheck {

// How a command line names a target, quoted for a shell: a built-in name, or options such as --exec './mine'.
struct TargetArguments {
  std::string operand;
  std::vector<std::string> options;
};

// A fault in words.
Finding findingOf(const BlamedFault& fault, const Target& target, const TargetArguments& arguments);

}  // namespace rxcheck
