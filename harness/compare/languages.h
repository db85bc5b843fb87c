#pragma once

// Whether two typed patterns match the same strings, to an engine of their flavor.

#include <optional>
#include <string>

#include "regex/screen/typed.h"

namespace rxcheck {

struct Witness {
  std::string subject;
  bool isShortest;
};

// A string that just one of them matches, or nothing if they are equivalent. No alphabet stands for all of
// Unicode. Throws an Error that starts with "cannot decide" if neither can be shown.
std::optional<Witness> witnessBetween(const TypedPattern& left, const TypedPattern& right,
                                      const std::optional<std::string>& alphabet);

}  // namespace rxcheck
