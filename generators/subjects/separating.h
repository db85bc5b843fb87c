#pragma once

#include <optional>
#include <string>

#include "regex/flavors/flavor.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

struct Separation {
  std::optional<std::string> subject = {};
  size_t tried = 0;
};

// Looks for a subject that exactly one of the two patterns matches, first among the shortest strings and then
// among samples of each pattern. Finding none does not prove that they are equivalent. The alphabet is as for
// shortestDifference.
Separation separate(const Regex& left, const Regex& right, const Flavor& rules,
                    std::optional<std::string_view> alphabet);

}  // namespace rxcheck
