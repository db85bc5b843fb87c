#include "harness/run/evidence.h"

#include <algorithm>

namespace rxcheck {

void Evidence::addProbe(Features features, const Verdict& verdict) {
  if (!verdict.failures.empty() || verdict.tally.checks() == 0) {
    spoiled_ |= features;
  } else {
    (verdict.tally.judged[0] > 0 && verdict.tally.judged[1] > 0 ? bothWays_ : oneWay_) |= features;
  }
}

void Evidence::addTo(TargetReport& report, const std::vector<ChecklistStep>& checklist,
                     size_t stepsDone) const {
  Features lacking = spoiled_;
  for (size_t step = stepsDone; step < checklist.size(); ++step) {
    for (const Check& check : checklist[step]) {
      lacking |= check.features;
      for (const Feature feature : check.features.list()) {
        std::vector<std::string>& names = report.untried[feature];
        if (std::ranges::count(names, check.name) == 0) names.push_back(check.name);
      }
    }
  }
  report.raw.bothWays |= bothWays_ - lacking;
  report.raw.oneWay |= oneWay_ - lacking;
}

}  // namespace rxcheck
