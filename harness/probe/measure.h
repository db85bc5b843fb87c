#pragma once

// Measures an engine: its features, the nearest flavor, and the rules on which it differs from that.

#include "harness/config/settings.h"

namespace rxcheck {

// The lines of a manifest that say what was measured. `settings` say how to call the program. Throws an Error
// if it answers no request.
std::string measuredLines(const Settings& settings, const WorkDirFactory& makeWorkDir);

}  // namespace rxcheck
