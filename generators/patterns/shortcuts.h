#pragma once

// Patterns of the shapes that make an engine take a shortcut (an optimisation), or a simplifier rewrite.
// docs/shortcuts.md lists the kinds.

#include <optional>

#include "generators/random/rng.h"
#include "generators/random/strategies.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// Returns a query for one such pattern, or nothing if a few attempts gave none that the profile allows. The
// operation is Match where a search would hide most of what a wrong rewrite changes.
std::optional<Query> shortcutQuery(const Profile& profile, Rng& rng);

std::vector<Strategy> shortcutStrategies();

}  // namespace rxcheck
