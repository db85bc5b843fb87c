#pragma once

// The shapes of patterns beyond regular that not every engine takes, or answers alike. open_cases.cpp gives
// the reason for each.

#include <algorithm>

#include "regex/backtracking/backtracker.h"
#include "regex/screen/profile.h"

namespace rxcheck {

template <typename Test>
bool someFlavor(const Profile& profile, const Test& test) {
  return std::ranges::any_of(profile.possibleFlavors(),
                             [&test](const Flavor* flavor) { return test(*flavor); });
}

// Of a whole pattern.
bool hasUnacceptedReference(const Regex& pattern, const AcceptedSyntax& accepts);
// It can come to one call again with no character taken.
bool recursesInPlace(const Regex& pattern);
// It has \G or \K.
bool dependsOnSearchStart(const Regex& pattern);

// Of one node.
bool isUnacceptedLookbehind(const Regex& node, const AcceptedSyntax& accepts);
// A lookbehind with more in it than characters, exact counts of one, and branches.
bool isElaborateLookbehind(const Regex& node);
bool hasDigitAfterReference(const Regex& node);

// Of one node, for the flavors that the target may be following.
bool looksForwardsAtSeveralLengths(const Regex& node, const Profile& profile);
bool dependsOnDirection(const Regex& node, const Profile& profile);
bool mayLeakGroups(const Regex& node, const Profile& profile);

// Whether a search met a rule on which those flavors differ, or which they do not define.
bool differOnUnsetGroup(const FlavorDependentSteps& steps, const Profile& profile);
bool differOnEarlierRound(const FlavorDependentSteps& steps, const Profile& profile);
bool differOnEmptyRound(const FlavorDependentSteps& steps, const Profile& profile);

}  // namespace rxcheck
