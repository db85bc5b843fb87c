#pragma once

// What must be tried before a feature can pass: each of its parts and spellings, on a few subjects that
// distinguish it from its usual misreadings. A run starts with these, and they are the same on every seed.

#include <string>
#include <vector>

#include "regex/screen/profile.h"

namespace rxcheck {

struct Check {
  Features features;  // that cannot pass before it is tried
  std::string name;   // for the reader of a report, as in \s or a{2,}
  Batch batch;
  // A probe is so simple that its features pass only if it is answered correctly. When any other check fails,
  // triage decides which feature is at fault.
  bool isProbe = false;
  // The separate cases, if `batch` packs several into one subject. They are far quicker to shrink.
  std::optional<Batch> unpacked = {};
};

// The checks that count as one pattern of a run. The first check holds that pattern.
using ChecklistStep = std::vector<Check>;

// The simplest use of each feature, and then the rest, smallest first. A feature that is in no step cannot be
// tested within the profile's limits.
std::vector<ChecklistStep> checklistFor(const Profile& profile);

}  // namespace rxcheck
