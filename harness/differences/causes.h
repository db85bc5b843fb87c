#pragma once

// Finds the rule behind a difference, by experiment: one flavor is given the other's value of one rule, and
// rxcheck's own matcher answers again.

#include "harness/differences/reading.h"

namespace rxcheck {

struct Cause {
  std::string rule = {};                   // its name; empty if no rule is to blame
  std::array<std::string, 2> values = {};  // of that rule
  std::string leftOpen = {};               // otherwise, what one of the flavors leaves open here, if anything
};

class Causes {
 public:
  // Both must have a name.
  Causes(const Flavor& left, const Flavor& right);

  // `op` is the plainest request that shows the difference.
  Cause of(const std::string& text, const std::array<const LineReading*, 2>& readings, Op op,
           const std::string& subject) const;

 private:
  struct Swap {
    Cause cause;
    bool isOfSyntax;
    std::array<Flavor, 2> flavors;  // each with the other's value
  };

  std::vector<Swap> swaps_;
};

}  // namespace rxcheck
