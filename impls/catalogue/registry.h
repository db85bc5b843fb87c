// The targets that have a name on the command line.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "impls/target/matcher.h"
#include "impls/target/target.h"

namespace rxcheck {

// The reference comes first. Together they confirm the expected answer of every finding.
const std::vector<Matcher>& soundMatchers();

struct BuiltIn {
  std::string name;
  std::string summary;
  // Throws an Error that names the package, if it needs one that is missing.
  std::function<Target(const Limits&)> make;
};

const std::vector<BuiltIn>& builtIns();
Target builtInTarget(std::string_view name, const Limits& limits);

}  // namespace rxcheck
