#pragma once

// Grouping by experiment. A *remedy* is a small change to a case that keeps its answer. The same ones cure
// each case of one fault, however unlike those look: a letter after the pattern, say, for a fault in how a
// final loop ends.

#include <string_view>
#include <vector>

#include "harness/judge/failure.h"
#include "regex/screen/profile.h"

namespace rxcheck {

struct Remedy {
  std::string_view name;
  Case changed;
};

// One for each change that turns the case into another that the target may be asked.
std::vector<Remedy> remediesFor(const Case& failing, const Profile& profile);

// Whether the remedies that were tried on both point to one cause. `known` is the one that needs less.
bool areCuredAlike(const Fault& known, const Fault& found);

}  // namespace rxcheck
