#pragma once

// Asks one control after another, to learn which features a wrong answer needs.

#include <string>
#include <vector>

#include "harness/triage/experimenter.h"

namespace rxcheck {

// A wrong answer, with each feature taken out that it does not need.
struct Reduction {
  Failure failure;
  // It needs all the features that one of the known faults needs, so it costs no further feature.
  bool isExplained = false;
  // The subjects that went the same way on every control, and so have the same explanation.
  std::vector<std::string> alike = {};
};

// `others` are more subjects on which the same query is wrong. They are asked along with the failure's own.
Reduction reduce(const Failure& failure, const std::vector<std::string>& others,
                 const std::vector<Fault>& known, Experimenter& experimenter);

}  // namespace rxcheck
