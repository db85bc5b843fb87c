#pragma once

// Which of a user's patterns behave differently on several targets, and why. The flavors' rules say where to
// look, and the targets themselves say whether there is a difference.

#include "corpora/readers/pattern_list.h"
#include "impls/target/target.h"
#include "reports/model/report.h"

namespace rxcheck {

struct Differences {
  std::vector<Finding> findings;  // one for each cause, those with the most lines first
  Comparison comparison;
};

// Nothing in it depends on a seed. Throws Interrupted, or CannotStart.
Differences differencesAmong(const std::vector<Target>& targets, const std::vector<ListedPattern>& patterns,
                             std::optional<Dialect> dialect);

}  // namespace rxcheck
