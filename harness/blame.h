// Which feature each fault costs, and which faults are one. Both depend on the set of faults alone, not on
// the order in which they were found.
#pragma once

#include <map>
#include <vector>

#include "harness/failure.h"
#include "harness/properties.h"
#include "regex/profile.h"

namespace rxcheck {

struct BlamedFault : Fault {
  Feature blame = Feature::Match;
  std::vector<Case> similar = {};  // other shrunk cases that most likely have this cause
};

// The operation that a fault in the always-on core is blamed on.
Op coreOp(const Profile& profile);

// Smallest first, and one for each cause.
std::vector<BlamedFault> assignBlame(std::vector<Fault> faults, const Profile& profile);

// Which features were seen to work.
struct Evidence {
  // Counts a verdict with no wrong answer towards these features.
  void add(Features features, const Verdict& verdict);

  Features bothWays;  // on subjects that match and on ones that do not
  Features oneWay;
};

// The features that a probe is a plain test of.
Features probedBy(const Batch& probe, const Profile& profile);

std::map<Feature, FeatureResult> featureResults(Features declared, const std::vector<Finding>& findings,
                                                const Evidence& evidence);

}  // namespace rxcheck
