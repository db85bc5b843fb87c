#pragma once

#include <string>
#include <vector>

#include "harness/judge/failure.h"
#include "impls/target/target.h"
#include "reports/model/report.h"

namespace rxcheck {

// How a command line names a target, quoted for a shell: a built-in name, or options such as --exec './mine'.
struct TargetArguments {
  std::string operand;
  std::vector<std::string> options;
};

// "rxcheck run TARGET".
std::string runLine(const TargetArguments& arguments);

// The features that the fault could be blamed on.
Features needsOf(const Fault& fault, const Profile& profile);

// A fault in words, not yet blamed.
// The same for a pattern that must be sent as this text. Such a finding is neither grouped nor blamed later.
Finding findingOnText(const std::string& text, Failure failure, const Target& target,
                      const TargetArguments& arguments);
Finding findingOf(const Fault& fault, const Target& target, const TargetArguments& arguments);

// And back again: its own case, or that and then each similar one.
Fault faultOf(const Finding& finding, Dialect dialect);
std::vector<Fault> everyFormOf(const Finding& finding, Dialect dialect);

}  // namespace rxcheck
