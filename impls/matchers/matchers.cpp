#include "impls/matchers/matchers.h"

#include "regex/backtracking/extensions.h"

namespace rxcheck {

const std::vector<Matcher>& soundMatchers() {
  static const std::vector<Matcher> kMatchers = {
      referenceMatcher(),         derivativeMatcher(), continuationMatcher(), pikeMatcher(),
      partialDerivativeMatcher(), divisionMatcher(),   pikeVmMatcher(),
  };
  return kMatchers;
}

std::optional<CodePoints> completionByTrial(const Regex& pattern, bool isOfBytes, Backtracking rules,
                                            CodePointView subject) {
  return firstExtension(pattern, isOfBytes, rules, subject,
                        soundMatchers().front().predicateFor({Op::Match, pattern}, {.backtracking = rules}));
}

}  // namespace rxcheck
