#pragma once

// Whether each feature has earned a pass: all of its checklist was tried, and its probes went right.

#include "generators/schedule/checklist.h"
#include "harness/judge/properties.h"

namespace rxcheck {

class Evidence {
 public:
  void addProbe(Features features, const Verdict& verdict);

  // Fills in what was shown to work, and what is untried, after that many steps of the checklist.
  void addTo(TargetReport& report, const std::vector<ChecklistStep>& checklist, size_t stepsDone) const;

 private:
  Features bothWays_;
  Features oneWay_;
  Features spoiled_;
};

}  // namespace rxcheck
