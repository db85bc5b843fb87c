#include "generators/patterns/patterns.h"

#include <rapidcheck/seq/Create.h>
#include <rapidcheck/shrinkable/Create.h>

#include <algorithm>

#include "generators/patterns/pattern_builder.h"
#include "generators/shrink/candidates.h"

namespace rxcheck {
namespace {

// RE2 refuses nested counts whose product passes this, and an NFA of more states is slow in any language.
constexpr size_t kMaxUnrolled = 1000;
constexpr int kAttempts = 30;

rc::Seq<Regex> smallerPatterns(const Regex& pattern, const Profile& profile) {
  const Case whole{{Op::Match, pattern}};
  std::vector<Regex> patterns;
  for (const Candidate& candidate : shrinkCandidates(whole, profile)) {
    if (const std::optional<SmallerCase> smaller = candidate.make()) patterns.push_back(smaller->pattern);
  }
  return rc::seq::fromContainer(std::move(patterns));
}

}  // namespace

Regex randomPattern(const Profile& profile, Rng& rng, int size) {
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    PatternBuilder builder(profile, rng);
    if (rng.percent(6)) builder.useWholeAlphabet();
    const Regex pattern =
        builder.anchored(builder.tree(rng.between(3, 6 + (rng.percent(80) ? size / 16 : size / 4))));
    const std::optional<Regex> fitted = profile.fit(pattern);
    if (fitted && fitted->unrolledLength() <= std::max(kMaxUnrolled, profile.maxPattern)) return *fitted;
  }
  return literal(profile.letters()[0]);
}

rc::Gen<Regex> randomPatterns(const Profile& profile) {
  return [shared = std::make_shared<const Profile>(profile)](const rc::Random& random, int size) {
    Rng rng(random);
    return rc::shrinkable::shrinkRecur(randomPattern(*shared, rng, size), [shared](const Regex& pattern) {
      return smallerPatterns(pattern, *shared);
    });
  };
}

}  // namespace rxcheck
