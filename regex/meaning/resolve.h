#pragma once

#include "regex/flavors/flavor.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// The same tree, with no flag left in it, and with each set and assertion saying what it means there.
//
//   (?i)a.$   is   [aA].\Z   to Perl, where the dot has no line feed
Regex resolved(const Regex& pattern, Flags flags, const Flavor& flavor = {});

// The parts of that on which flavors differ most: the line ends that a dot or a set loses, and what an
// assertion is.
CodePointView lineEndsLostBy(const Regex& leaf, Flags flags, const Flavor& flavor);
Form formMeantBy(const Regex& assertion, Flags flags, const Flavor& flavor);
LetterRules::Case foldingUnder(Flags flags, const Flavor& flavor);
Conventions conventionsOf(Flags flags, const Flavor& flavor);

}  // namespace rxcheck
