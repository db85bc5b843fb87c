#include "generators/patterns/shortcuts.h"

#include <array>

#include "generators/patterns/shortcut_builder.h"

namespace rxcheck {
namespace {

using enum Feature;

constexpr int kShortcutAttempts = 6;
constexpr size_t kMostAddedByCounts = 70;

using BuildShape = Regex (*)(ShortcutBuilder& builder, const Profile& profile, Rng& rng);

template <Regex (ShortcutBuilder::*kShape)(), size_t kContextPercent>
Regex shapeInContext(ShortcutBuilder& builder, const Profile& /*profile*/, Rng& /*rng*/) {
  return builder.inContext((builder.*kShape)(), kContextPercent);
}

constexpr BuildShape kLiterals = shapeInContext<&ShortcutBuilder::literals, 15>;
constexpr BuildShape kBranches = shapeInContext<&ShortcutBuilder::branches, 30>;
constexpr BuildShape kManyBranches = shapeInContext<&ShortcutBuilder::manyBranches, 20>;
constexpr BuildShape kOverlaps = shapeInContext<&ShortcutBuilder::overlaps, 6>;
constexpr BuildShape kNested = shapeInContext<&ShortcutBuilder::nested, 6>;
constexpr BuildShape kSets = shapeInContext<&ShortcutBuilder::sets, 10>;
constexpr BuildShape kWidths = shapeInContext<&ShortcutBuilder::widths, 10>;
constexpr BuildShape kEdges = shapeInContext<&ShortcutBuilder::edges, 6>;

Regex bothCasesShape(ShortcutBuilder& builder, const Profile& profile, Rng& rng) {
  const BuildShape build =
      rng.pick({kBranches, kBranches, kBranches, kLiterals, kLiterals, kSets, kSets, kWidths});
  return build(builder, profile, rng);
}

// A search notices a wrong count only if there is something on both sides of it.
Regex countsShape(ShortcutBuilder& builder, const Profile& profile, Rng& /*rng*/) {
  return builder.inContext(builder.counts(), profile.features.has(Match) ? 10 : 70);
}

Regex booleansShape(ShortcutBuilder& builder, const Profile& /*profile*/, Rng& /*rng*/) {
  return builder.booleans();
}

// How the patterns of a shape are asked.
struct ShapeOptions {
  bool usesBothCases = false;
  bool needsWholeMatch = false;  // a search would hide most of what a wrong rewrite changes
  Features needsAny = {};        // of the target and of the pattern; empty if it needs nothing
};

struct ShortcutShape : Strategy {
  BuildShape build;
  ShapeOptions options = {};
};

constexpr auto kShortcutShapes = std::to_array<ShortcutShape>({
    {{"literals", 6, kShortcutsGroup}, kLiterals},
    {{"branches", 4, kShortcutsGroup}, kBranches},
    {{"many-branches", 1, kShortcutsGroup}, kManyBranches},
    {{"overlaps", 1, kShortcutsGroup}, kOverlaps},
    {{"nested", 1, kShortcutsGroup}, kNested},
    {{"both-cases", 4, kShortcutsGroup}, bothCasesShape, {.usesBothCases = true}},
    {{"sets", 4, kShortcutsGroup}, kSets},
    {{"counts", 4, kShortcutsGroup}, countsShape, {.needsWholeMatch = true}},
    {{"booleans", 8, kShortcutsGroup}, booleansShape, {.needsWholeMatch = true, .needsAny = {And, Not}}},
    {{"widths", 2, kShortcutsGroup}, kWidths},
    {{"edges", 3, kShortcutsGroup}, kEdges},
});

bool isWorthAsking(const Regex& pattern, const Profile& profile) {
  // Nested counts are too slow for a derivative, which has a term for each way to divide the iterations.
  if (pattern.features().has(Rep) && pattern.unrolledLength() > pattern.length() + kMostAddedByCounts)
    return false;
  // A yes-or-no search for a pattern that matches the empty string succeeds on every subject.
  return profile.features.hasAny({Match, Feature::Span}) || pattern.shortest() > 0 ||
         pattern.features().hasAny({Anchor, InnerAnchor, And, Not});
}

}  // namespace

std::vector<Strategy> shortcutStrategies() { return strategiesIn(kShortcutShapes); }

std::optional<Query> shortcutQuery(const Profile& profile, Rng& rng) {
  constexpr size_t kIgnoreCasePercent = 6;
  constexpr size_t kIgnoreCasePercentWithBothCases = 35;
  constexpr size_t kWholeMatchPercent = 20;
  static const std::vector<const ShortcutShape*> kRound = roundOf(kShortcutShapes);
  for (int attempt = 0; attempt < kShortcutAttempts && !kRound.empty(); ++attempt) {
    const ShortcutShape& shape = *rng.pick(kRound);
    const ShapeOptions& options = shape.options;
    const auto suffice = [&options](Features features) {
      return options.needsAny.empty() || features.hasAny(options.needsAny);
    };
    if (!suffice(profile.features)) continue;
    ShortcutBuilder builder(profile, options.usesBothCases, rng);
    const std::optional<Regex> pattern = profile.fit(shape.build(builder, profile, rng));
    if (!pattern || !suffice(pattern->features()) || !isWorthAsking(*pattern, profile)) continue;
    const bool ignoresCase =
        rng.percent(options.usesBothCases ? kIgnoreCasePercentWithBothCases : kIgnoreCasePercent) &&
        profile.features.has(IgnoreCase);
    const bool isWhole = options.needsWholeMatch || rng.percent(kWholeMatchPercent);
    return Query{isWhole ? Op::Match : Op::Search, *pattern, {}, ignoresCase ? Flags('i') : Flags()};
  }
  return std::nullopt;
}

}  // namespace rxcheck
