#include "generators/patterns/patterns.h"

#include <rapidcheck/seq/Create.h>
#include <rapidcheck/shrinkable/Create.h>

#include <algorithm>

#include "generators/patterns/extremes.h"
#include "generators/patterns/pattern_builder.h"
#include "generators/shrink/candidates.h"

namespace rxcheck {
namespace {

// RE2 refuses nested counts whose product passes this, and an NFA of more states is slow in any language.
constexpr size_t kMaxUnrolled = 1000;
constexpr int kAttempts = 30;
constexpr Features kRepeats = {Feature::Rep, Feature::Many, Feature::Opt};

Regex randomPattern(const Profile& profile, Rng rng, int size) {
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    PatternBuilder builder(profile, rng);
    Regex pattern;
    const size_t style = size > 0 ? rng.below(100) : 100;
    // These styles are about how two operators meet, so they seldom can do with few.
    const bool pairsOperators = (style >= 12 && style < 26) || (style >= 36 && style < 44);
    if (pairsOperators && rng.percent(60)) builder.alsoUse(profile.allowed() & kRepeats);
    // The ladder has tried each shape by now, and small faults are the commoner, so these come in slowly.
    if (style < 12 && rng.percent(size / 2)) {
      pattern = extremePattern(builder, profile, rng);
    } else if (style < 26) {
      const Regex shortWord = seq({builder.atom(), builder.atom(),
                                   rng.percent(50) ? builder.atom() : seq({builder.atom(), builder.atom()})});
      pattern = builder.twins(
          rng.pick({builder.postfixed(builder.atom()), builder.postfixed(builder.atom()), shortWord,
                    builder.tree(rng.between(1, 4)), builder.tree(rng.between(1, 4))}));
    } else if (style < 36) {
      pattern = builder.anchored(builder.row());
    } else if (style < 44) {
      pattern = builder.stacked();
    } else {
      if (rng.percent(6)) builder.useWholeAlphabet();
      const int most = 6 + (rng.percent(80) ? size / 16 : size / 4);
      pattern = builder.anchored(builder.tree(rng.between(3, most) * (kAttempts - attempt) / kAttempts));
    }
    const std::optional<Regex> fitted = profile.fit(pattern);
    if (fitted && fitted->unrolledLength() <= std::max(kMaxUnrolled, profile.maxPattern)) return *fitted;
  }
  return literal(profile.letters()[0]);
}

rc::Seq<Regex> smallerPatterns(const Regex& pattern, const Profile& profile) {
  const Case whole{{Op::Match, pattern}};
  std::vector<Regex> patterns;
  for (const Candidate& candidate : shrinkCandidates(whole, profile)) {
    if (const std::optional<SmallerCase> smaller = candidate()) patterns.push_back(smaller->pattern);
  }
  return rc::seq::fromContainer(std::move(patterns));
}

}  // namespace

rc::Gen<Regex> randomPatterns(const Profile& profile) {
  return [shared = std::make_shared<const Profile>(profile)](const rc::Random& random, int size) {
    return rc::shrinkable::shrinkRecur(
        randomPattern(*shared, Rng(random), size),
        [shared](const Regex& pattern) { return smallerPatterns(pattern, *shared); });
  };
}

}  // namespace rxcheck
