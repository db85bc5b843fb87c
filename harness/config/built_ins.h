#pragma once

#include <filesystem>

// The targets that have a name on the command line: the matchers in the repository, and the folders of
// impls/engines.

#include "harness/config/settings.h"
#include "impls/target/target.h"

namespace rxcheck {

struct BuiltIn {
  std::string name;
  std::function<std::string()> summary;
  // Throws an Error that names the package, if it needs one that is missing.
  // The last two are for a matcher; an engine has its own flavor and features.
  std::function<Target(const Limits&, const Flavor&, Features unwanted)> make;
};

const std::vector<BuiltIn>& builtIns();
Target builtInTarget(std::string_view name, const Limits& limits, const Flavor& flavor = {},
                     Features unwanted = {});

// The file of the program that is running.
std::filesystem::path ownExecutable();

}  // namespace rxcheck
