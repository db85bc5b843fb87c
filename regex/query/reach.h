#pragma once

// The shapes of patterns beyond regular that not every engine takes. open_cases.cpp gives the reason for
// each.

#include "regex/meaning/flavor.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// Of a whole pattern.
bool refersBeyondReach(const Regex& pattern, const Reach& reach);
// It can come to one call again with no character taken.
bool recursesInPlace(const Regex& pattern);

// Of one node.
bool looksBeyondReach(const Regex& node, const Reach& reach);
// A lookbehind with more in it than characters, exact counts of one, and branches.
bool isElaborateLookbehind(const Regex& node);
bool hasDigitAfterReference(const Regex& node);

}  // namespace rxcheck
