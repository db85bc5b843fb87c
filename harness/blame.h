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

// How each feature did on its simplest cases.
using Evidence = std::map<Feature, Tally>;

// Counts a batch towards the features that it is a plain test of.
void addEvidence(Evidence& evidence, const Batch& batch, const Verdict& verdict, const Profile& profile);

std::map<Feature, FeatureResult> featureResults(Features declared, const std::vector<BlamedFault>& faults,
                                                const Evidence& evidence);

}  // namespace rxcheck
