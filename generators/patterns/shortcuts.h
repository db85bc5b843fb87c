#pragma once

// Patterns of the shapes that make an engine take a shortcut, or a simplifier rewrite. docs/shortcuts.md
// lists the kinds.

#include <optional>

#include "generators/random/rng.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// Its operation is Match where a search would hide most of what a wrong rewrite changes. Nothing if the
// profile has no room for the few patterns that were tried.
std::optional<Query> shortcutQuery(const Profile& profile, Rng& rng);

}  // namespace rxcheck
