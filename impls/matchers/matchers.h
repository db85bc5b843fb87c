#pragma once

#include "impls/matcher.h"

namespace rxcheck {

Matcher referenceMatcher();
Matcher derivativeMatcher();
Matcher continuationMatcher();
Matcher pikeMatcher();
Matcher partialDerivativeMatcher();

Matcher faultyPikeMatcher();
Matcher faultyDerivativeMatcher();

}  // namespace rxcheck
