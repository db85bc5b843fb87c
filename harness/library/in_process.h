#pragma once

// A user's functions as a target.

#include "impls/target/target.h"
#include "rxcheck/implementation.h"

namespace rxcheck {

Pattern patternOf(const Regex& regex, Dialect dialect);

// Throws an Error if the implementation declares a feature and lacks the function for it.
Profile profileOf(const AnyImplementation& implementation);

class LastWords;
Target inProcessTarget(const std::string& name, const AnyImplementation& implementation,
                       LastWords& lastWords);

}  // namespace rxcheck
