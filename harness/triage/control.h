#pragma once

// A *control* is a case with some features taken out, which keeps its subject and its answer: aa*b for a+b.
// If a target is wrong on the control too, its wrong answer did not need those features.

#include <optional>
#include <utility>
#include <vector>

#include "harness/triage/experimenter.h"

namespace rxcheck {

struct Control : Batch {
  // For each of its subjects, the place of the original's subject that it stands for.
  std::vector<size_t> origins = {};
  // For each operator that it brings in, the simplest use of what was replaced, and of its replacement.
  std::vector<std::pair<Regex, Regex>> swaps = {};
};

// It has the subjects whose answers stay the same. Nothing if the first subject is not among them. A
// `standIn` takes the place of each set that is dropped.
std::optional<Control> controlFor(const Batch& batch, Features dropped, const Profile& profile,
                                  const std::optional<Regex>& standIn = {});

// A wrong control proves something only if the target treats each replacement as it does what was replaced.
// For a target that reads * as a literal, aa*a says nothing about a+a.
bool isValid(const Control& control, Experimenter& experimenter);

}  // namespace rxcheck
