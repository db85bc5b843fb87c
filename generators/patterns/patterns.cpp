#include "generators/patterns/patterns.h"

#include <rapidcheck/seq/Create.h>
#include <rapidcheck/shrinkable/Create.h>

#include <algorithm>

#include "generators/patterns/extremes.h"
#include "generators/patterns/pattern_builder.h"
#include "generators/random/strategies.h"
#include "generators/shrink/candidates.h"

namespace rxcheck {
namespace {

// RE2 refuses nested counts whose product passes this, and an NFA of more states is slow in any language.
constexpr size_t kMaxUnrolled = 1000;
constexpr int kAttempts = 30;
constexpr Features kRepeats = {Feature::Rep, Feature::Many, Feature::Opt};

Regex inStyle(Strategy style, const Profile& profile, Rng& rng, int size) {
  PatternBuilder builder(profile, rng);
  // These styles are about how two operators meet, so they seldom can do with few.
  if ((style == Strategy::Twins || style == Strategy::Stacked) && rng.percent(60))
    builder.alsoUse(profile.allowed() & kRepeats);
  // The ladder has tried each shape by now, and small faults are the commoner, so these come in slowly.
  if (style == Strategy::Extreme && rng.percent(size)) return extremePattern(builder, profile, rng);
  if (style == Strategy::Row) return builder.anchored(builder.row());
  if (style == Strategy::Stacked) return builder.stacked();
  if (style == Strategy::Twins) {
    const Regex shortWord = seq({builder.atom(), builder.atom(),
                                 rng.percent(50) ? builder.atom() : seq({builder.atom(), builder.atom()})});
    return builder.twins(
        rng.pick({builder.postfixed(builder.atom()), builder.postfixed(builder.atom()), shortWord,
                  builder.tree(rng.between(1, 4)), builder.tree(rng.between(1, 4))}));
  }
  if (rng.percent(6)) builder.useWholeAlphabet();
  return builder.anchored(builder.tree(rng.between(3, 6 + (rng.percent(80) ? size / 16 : size / 4))));
}

Regex randomPattern(const Profile& profile, Rng rng, int size) {
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const Regex pattern =
        inStyle(size > 0 ? rng.pick(roundOf(Choice::Style)) : Strategy::Tree, profile, rng, size);
    const std::optional<Regex> fitted = profile.fit(pattern);
    if (fitted && fitted->unrolledLength() <= std::max(kMaxUnrolled, profile.maxPattern)) return *fitted;
  }
  return literal(profile.letters()[0]);
}

rc::Seq<Regex> smallerPatterns(const Regex& pattern, const Profile& profile) {
  const Case whole{{Op::Match, pattern}};
  std::vector<Regex> patterns;
  for (const Candidate& candidate : shrinkCandidates(whole, profile)) {
    if (const std::optional<SmallerCase> smaller = candidate.make()) patterns.push_back(smaller->pattern);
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
