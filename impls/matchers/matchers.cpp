#include "impls/matchers/matchers.h"

namespace rxcheck {

const std::vector<Matcher>& soundMatchers() {
  static const std::vector<Matcher> kMatchers = {
      referenceMatcher(),         derivativeMatcher(), continuationMatcher(), pikeMatcher(),
      partialDerivativeMatcher(), divisionMatcher(),   pikeVmMatcher(),
  };
  return kMatchers;
}

}  // namespace rxcheck
