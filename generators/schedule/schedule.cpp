#include "generators/schedule/schedule.h"

#include <rapidcheck/Gen.h>

#include <algorithm>
#include <array>

#include "generators/listed/enumeration.h"
#include "generators/listed/ladder.h"
#include "generators/listed/malformed.h"
#include "generators/listed/relatives.h"
#include "generators/patterns/beyond_regular.h"
#include "generators/patterns/nestings.h"
#include "generators/patterns/patterns.h"
#include "generators/patterns/real_text.h"
#include "generators/patterns/shortcuts.h"
#include "generators/patterns/sweep.h"
#include "generators/schedule/batches.h"
#include "generators/schedule/calls.h"
#include "generators/schedule/documents.h"
#include "generators/schedule/raw_text.h"
#include "generators/subjects/adversarial.h"
#include "generators/subjects/subjects.h"
#include "generators/subjects/variations.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// Each use of randomness has its own stream, so that declaring one feature does not change the other draws.
enum class Stream : uint8_t {
  Pattern,
  Subjects,
  CommandLine,
  Order,
  TextFeatures,
  BacktrackingFeatures,
  Shortcut,
  Laws,
  Calls,
  Nestings
};

Rng rngFor(uint64_t seed, size_t index, Stream stream) {
  return Rng(rc::Random(rc::Random::Key{seed, index, static_cast<uint64_t>(stream), 0}));
}

// The percentage of patterns that get each kind of feature added, if the target declares that kind.
struct AddedFeatures {
  size_t backtracking;
  size_t text;
};

// The smallest patterns stay as they are, so that they are covered in full.
constexpr AddedFeatures kAddedToSmallest = {.backtracking = 0, .text = 0};
constexpr AddedFeatures kAddedToMost = {.backtracking = 23, .text = 60};
constexpr AddedFeatures kAddedToLarge = {.backtracking = 23, .text = 20};
constexpr AddedFeatures kAddedToSweep = {.backtracking = 70, .text = 60};
// Engines apply most of their optimisations only to plain patterns.
constexpr AddedFeatures kAddedToShortcuts = {.backtracking = 17, .text = 20};
constexpr AddedFeatures kAddedForLaws = {.backtracking = 30, .text = 60};
// A pattern with backtracking features gets text features at most this often.
constexpr size_t kTextAfterBacktrackingPercent = 30;

Regex maybeAddBacktracking(const Regex& pattern, size_t percent, const Profile& profile, Rng& rng) {
  return profile.features.hasAny(kBeyondRegular) && rng.percent(percent)
             ? addBacktrackingFeatures(pattern, profile, rng)
             : pattern;
}

FlaggedPattern maybeAddText(const Regex& pattern, size_t percent, const Profile& profile, Rng& rng) {
  if (pattern.features().hasAny(kBeyondRegular)) percent = std::min(percent, kTextAfterBacktrackingPercent);
  return profile.features.hasAny(kRealText - kManyMatches) && rng.percent(percent)
             ? addTextFeatures(pattern, profile, rng)
             : FlaggedPattern{pattern};
}

FlaggedPattern maybeAddFeatures(const Regex& pattern, AddedFeatures added, const Profile& profile, Rng& rng) {
  return maybeAddText(maybeAddBacktracking(pattern, added.backtracking, profile, rng), added.text, profile,
                      rng);
}

// The sources of main patterns.

struct PatternSource : Strategy {
  // How many patterns it has to give.
  size_t (*length)(const Schedule& schedule);
  // Its pattern of that number, or nothing if the profile does not allow it.
  std::optional<SizedPattern> (*make)(const Schedule& schedule, size_t number, Rng& rng);
  AddedFeatures added;
};

size_t smallestFirst() { return isSkipped("smallest") ? 0 : kSmallestFirst; }

size_t relatedLength(const Schedule& schedule) { return schedule.related.size(); }
size_t smallestLength(const Schedule& schedule) { return schedule.smallest.patterns.size(); }
size_t ladderSteps(const Schedule& /*schedule*/) { return ladderLength(); }
size_t endless(const Schedule& /*schedule*/) { return SIZE_MAX; }

std::optional<SizedPattern> makeRelated(const Schedule& schedule, size_t number, Rng& /*rng*/) {
  return SizedPattern{schedule.related[number]};
}

std::optional<SizedPattern> makeSmallest(const Schedule& schedule, size_t number, Rng& /*rng*/) {
  return SizedPattern{schedule.smallest.patterns[number]};
}

std::optional<SizedPattern> makeRandom(const Schedule& schedule, size_t size, Rng& rng) {
  return SizedPattern{randomPattern(schedule.profile, rng, static_cast<int>(size))};
}

std::optional<SizedPattern> makeLadder(const Schedule& schedule, size_t number, Rng& /*rng*/) {
  return ladderPatternAt(number, schedule.profile);
}

std::optional<SizedPattern> makeSweep(const Schedule& schedule, size_t /*number*/, Rng& rng) {
  const std::optional<Regex> pattern = sweepPattern(schedule.profile, rng);
  return pattern ? std::optional(SizedPattern{*pattern}) : std::nullopt;
}

// The weights hold between the first smallest patterns and the start of the sweep. A source with no pattern
// to give leaves its turn to `random`, even if RXCHECK_SKIP lists that.
constexpr auto kSources = std::to_array<PatternSource>({
    {{"related", 5}, relatedLength, makeRelated, kAddedToMost},
    {{"smallest", 2}, smallestLength, makeSmallest, kAddedToSmallest},
    {{"random", 2}, endless, makeRandom, kAddedToMost},
    {{"ladder", 1}, ladderSteps, makeLadder, kAddedToLarge},
    {{"sweep", 1}, endless, makeSweep, kAddedToSweep},
});

constexpr const PatternSource* sourceNamed(std::string_view name) {
  return &*std::ranges::find(kSources, name, &Strategy::name);
}

constexpr const PatternSource* kRelated = sourceNamed("related");
constexpr const PatternSource* kSmallest = sourceNamed("smallest");
constexpr const PatternSource* kRandom = sourceNamed("random");
constexpr const PatternSource* kSweep = sourceNamed("sweep");

struct Slot {
  const PatternSource* source;
  size_t number;  // counts within the source; for `random` it is the size of the pattern
};

Slot slotAt(const Schedule& schedule, size_t index) {
  constexpr size_t kTurnsPerRandomSize = 6;
  const size_t position = index - schedule.firstIndex;
  if (position < std::min(smallestFirst(), smallestLength(schedule))) return {kSmallest, position};

  // Once the sweep has started, the table gets one turn in 2, and later one in 60. The sweep gets the rest.
  constexpr size_t kNever = SIZE_MAX / 4;
  const size_t sweepFrom = !kSweep->isOn()                ? kNever
                           : schedule.options.sweepsEarly ? 2 * kSmallestFirst
                                                          : kSweepFrom;
  size_t tableTurns = std::min(position, sweepFrom);
  for (const auto& [from, to, every] :
       {std::array{sweepFrom, 4 * sweepFrom, size_t{2}}, {4 * sweepFrom, SIZE_MAX, 60}}) {
    if (position >= from && position < to && (position - from) % every != 0) return {kSweep, 0};
    tableTurns += (std::clamp(position, from, to) - from) / every;
  }
  tableTurns -= std::min(tableTurns, smallestFirst());

  static const std::vector<const PatternSource*> kRound = requiredRoundOf(kSources);
  const auto turn = kRound.begin() + static_cast<ptrdiff_t>(tableTurns % kRound.size());
  const PatternSource* source = *turn;
  const size_t number = (source == kSmallest ? kSmallestFirst : 0) +
                        tableTurns / kRound.size() * source->weight +
                        std::count(kRound.begin(), turn, source);
  if (source != kRandom && number < source->length(schedule)) return {source, number};
  return {kRandom, std::min<size_t>(1 + tableTurns / kTurnsPerRandomSize, rc::kNominalSize)};
}

// The main pattern of an index.
struct Turn {
  const Schedule& schedule;
  size_t index;
  Slot slot;
  const PatternSource* source;  // the slot's, or `random` if that one had no pattern
  SizedPattern sized = {};
  Flags flags = {};
};

Turn turnAt(const Schedule& schedule, size_t index) {
  const Slot slot = slotAt(schedule, index);
  const auto make = [&](const PatternSource* source, size_t number) {
    Rng rng = rngFor(schedule.seed, index, Stream::Pattern);
    return source->make(schedule, number, rng);
  };
  Turn turn{schedule, index, slot, slot.source};
  std::optional<SizedPattern> plain = make(slot.source, slot.number);
  if (!plain) plain = make(turn.source = kRandom, rc::kNominalSize);
  turn.sized = plain.value_or(SizedPattern());

  const Profile& profile = schedule.profile;
  if (!profile.features.hasAny(kBeyondRegular | kRealText)) return turn;
  const AddedFeatures added = turn.source->added;
  Rng forBacktracking = rngFor(schedule.seed, index, Stream::BacktrackingFeatures);
  Rng forText = rngFor(schedule.seed, index, Stream::TextFeatures);
  const Regex extended =
      maybeAddBacktracking(turn.sized.pattern, added.backtracking, profile, forBacktracking);
  const FlaggedPattern flagged = maybeAddText(extended, added.text, profile, forText);
  turn.sized.pattern = flagged.pattern;
  turn.flags = flagged.flags;
  return turn;
}

std::vector<Batch> mainBatches(const Turn& turn, Rng& rng) {
  const Profile& profile = turn.schedule.profile;
  const Regex& pattern = turn.sized.pattern;
  if (turn.source == kSweep) return {sweepBatch(pattern, turn.flags, profile, rng)};
  std::vector<Batch> batches = usualBatches(turn.sized, turn.flags, profile, rng);
  // A pattern with more letters is there to run through the alphabet, and is not part of the enumeration.
  if (turn.source != kSmallest || profile.processPerSubject || lettersOf(pattern).size() > 2) return batches;
  for (Batch& batch : batches) {
    if (batch.flags.empty()) addNewSubjects(batch, everySubject(pattern, profile, kShortSubject));
  }
  return batches;
}

// The extras. Each function appends to the batches of the turn. `rng` is the stream that made their subjects.

void appendBatches(std::vector<Batch>& batches, std::vector<Batch> more) {
  std::ranges::move(more, std::back_inserter(batches));
}

void addMalformedText(const Turn& turn, Rng& rng, std::vector<Batch>& batches) {
  constexpr size_t kPercent = 20;
  constexpr size_t kPercentInSweep = 2;
  const Schedule& schedule = turn.schedule;
  if (batches.empty() || schedule.malformations.empty() ||
      turn.sized.pattern.features().hasAny(kBeyondTextbook) ||
      !rng.percent(turn.source == kSweep ? kPercentInSweep : kPercent))
    return;
  const Query malformed{Op::Parse, turn.sized.pattern, rng.pick(schedule.malformations)};
  if (isMalformed(malformed, schedule.profile)) batches.push_back({malformed, {""}});
}

// Most backtracking faults need several features to meet in a short pattern. Six short patterns together cost
// a target less than one long one.
void addShortBacktracking(const Turn& turn, Rng& rng, std::vector<Batch>& batches) {
  constexpr size_t kPatterns = 6;
  const Profile& profile = turn.schedule.profile;
  if (!profile.features.hasAny(kBeyondRegular) || turn.source == kSweep) return;
  for (size_t count = profile.processPerSubject ? 1 : kPatterns; count > 0; --count) {
    const Regex plain = sweepPart(profile, rng, rng.between(1, 3));
    const Regex pattern = addBacktrackingFeatures(plain, profile, rng);
    if (!pattern.features().hasAny(kBeyondRegular)) continue;
    const FlaggedPattern flagged = maybeAddText(pattern, kAddedToSweep.text, profile, rng);
    batches.push_back(sweepBatch(flagged.pattern, flagged.flags, profile, rng));
  }
}

// The related patterns are the cheapest of all, yet a slow target would not reach the end of their list in a
// short run. So each one is followed by five from the far end of the list, until the two ends meet. They are
// asked as whole matches, because a search for most of them succeeds on every subject.
std::span<const Regex> relatedPreviews(const Turn& turn) {
  constexpr size_t kPreviews = 5;
  const Profile& profile = turn.schedule.profile;
  const std::vector<Regex>& related = turn.schedule.related;
  if (turn.slot.source != kRelated || profile.processPerSubject || !profile.features.has(Feature::Match) ||
      (kPreviews + 1) * turn.slot.number >= related.size())
    return {};
  const size_t end = related.size() - kPreviews * turn.slot.number;
  return std::span(related).first(end).last(std::min(kPreviews, end));
}

void addRelatedPreviews(const Turn& turn, Rng& /*rng*/, std::vector<Batch>& batches) {
  const std::span<const Regex> previews = relatedPreviews(turn);
  if (previews.empty()) return;
  Rng own = rngFor(turn.schedule.seed, turn.index, Stream::Shortcut);
  for (const Regex& pattern : previews)
    appendBatches(batches, shortcutBatches({Op::Match, pattern}, turn.schedule.profile, own));
}

std::vector<Batch> batchesForAShortcut(const Profile& profile, Rng& rng) {
  const std::optional<Query> aimed = shortcutQuery(profile, rng);
  if (!aimed) return {};
  const FlaggedPattern flagged = maybeAddFeatures(aimed->pattern, kAddedToShortcuts, profile, rng);
  return shortcutBatches({aimed->op, flagged.pattern, {}, flagged.flags | aimed->flags}, profile, rng);
}

// A shortcut pattern is cheap next to a pattern that is asked under every operation, but expensive next to a
// pattern of the sweep.
size_t shortcutCount(const Turn& turn) {
  constexpr size_t kThreeFrom = 600;
  if (turn.index < turn.schedule.firstIndex + kSmallestFirst || !relatedPreviews(turn).empty()) return 0;
  if (turn.schedule.profile.processPerSubject) return turn.index % 4 == 0 ? 1 : 0;
  return turn.index < kThreeFrom || turn.slot.source == kSweep ? 1 : 3;
}

void addShortcuts(const Turn& turn, Rng& /*rng*/, std::vector<Batch>& batches) {
  Rng own = rngFor(turn.schedule.seed, turn.index, Stream::Shortcut);
  for (size_t count = shortcutCount(turn); count > 0; --count)
    appendBatches(batches, batchesForAShortcut(turn.schedule.profile, own));
}

void addCommandLine(const Turn& turn, Rng& /*rng*/, std::vector<Batch>& batches) {
  const Profile& profile = turn.schedule.profile;
  if (!profile.features.hasAny(kCommandLine)) return;
  Rng own = rngFor(turn.schedule.seed, turn.index, Stream::CommandLine);
  appendBatches(batches, commandLineBatches(profile, turn.index, turn.sized.pattern, own));
}

Batch batchUnderAnyOp(const Regex& pattern, Flags flags, const Profile& profile, Rng& rng) {
  const std::vector<Feature> calls = (profile.features & kCalls).list();
  const bool hasOthers = profile.features.hasAny(kOperations - kCalls);
  if (calls.empty() || (hasOthers && rng.percent(70))) return sweepBatch(pattern, flags, profile, rng);
  return callBatch({opOf(rng.pick(calls)), pattern, {}, flags}, profile, rng);
}

Batch batchOfBytes(const FlaggedPattern& plain, const Profile& profile, Rng& rng) {
  const std::optional<Regex> pattern = profile.fit(asPatternOfBytes(plain.pattern, profile, rng));
  const Flags flags(profile.features.has(Feature::IgnoreCase) && rng.percent(15) ? "ib" : "b");
  return pattern ? batchUnderAnyOp(*pattern, plain.flags | flags, profile, rng) : Batch();
}

Batch batchOfInvalidText(const FlaggedPattern& plain, const Profile& profile, Rng& rng) {
  constexpr size_t kSubjects = 16;
  const Regex pattern =
      rng.percent(60) ? withWideOpenLeaf(plain.pattern, profile, rng, /*isOfBytes=*/false) : plain.pattern;
  Batch batch = batchUnderAnyOp(pattern, plain.flags, profile, rng);
  const auto valid = static_cast<ptrdiff_t>(batch.subjects.size());
  if (isMatching(batch.op)) addInvalidVariations(batch, profile, rng, kSubjects);
  batch.subjects.erase(batch.subjects.begin(), batch.subjects.begin() + valid);
  return batch;
}

// The smallest patterns and the ladder's are each tried as they are, as engines treat some of them apart.
std::optional<FlaggedPattern> patternForCall(const Turn& turn, Rng& rng) {
  constexpr size_t kLongestPattern = 80;
  const Profile& profile = turn.schedule.profile;
  const bool isListed =
      turn.source == sourceNamed("ladder") || (turn.source == kSmallest && turn.slot.number < kSmallestFirst);
  const size_t draw = isListed ? 0 : rng.below(100);
  if (draw < 45 && turn.sized.pattern.unrolledLength() <= kLongestPattern)
    return FlaggedPattern{turn.sized.pattern, turn.flags};
  if (draw < 80) return nestedPattern(profile, rng);
  const std::optional<Query> aimed = shortcutQuery(profile, rng);
  return aimed ? std::optional(FlaggedPattern{aimed->pattern, aimed->flags}) : std::nullopt;
}

// A batch for each call and each kind of raw text. Those in the sweep are fewer.
void addCallsAndRawText(const Turn& turn, Rng& /*rng*/, std::vector<Batch>& batches) {
  constexpr size_t kPercentInSweep = 12;
  const Profile& profile = turn.schedule.profile;
  if (!profile.features.hasAny(kCalls | kRawText)) return;
  Rng rng = rngFor(turn.schedule.seed, turn.index, Stream::Calls);
  for (const Feature feature : (profile.features & (kCalls | kRawText)).list()) {
    if (turn.source == kSweep && profile.features.hasAny(kOperations - kCalls) &&
        !rng.percent(kPercentInSweep))
      continue;
    const std::optional<FlaggedPattern> plain = patternForCall(turn, rng);
    if (!plain) continue;
    batches.push_back(feature == Feature::Bytes ? batchOfBytes(*plain, profile, rng)
                      : feature == Feature::InvalidUtf8
                          ? batchOfInvalidText(*plain, profile, rng)
                          : callBatch({opOf(feature), plain->pattern, {}, plain->flags}, profile, rng));
  }
}

void addNestings(const Turn& turn, Rng& /*rng*/, std::vector<Batch>& batches) {
  constexpr size_t kPercentInSweep = 20;
  const Profile& profile = turn.schedule.profile;
  if (!turn.schedule.options.hasNestings) return;
  Rng rng = rngFor(turn.schedule.seed, turn.index, Stream::Nestings);
  const size_t count = turn.source == kSweep                     ? rng.percent(kPercentInSweep)
                       : profile.processPerSubject               ? turn.index % 4 == 2
                       : profile.processPerRequest               ? 1
                       : profile.features.hasAny(kBeyondRegular) ? 8
                                                                 : 3;
  for (size_t made = 0; made < count; ++made) {
    if (const std::optional<FlaggedPattern> nested = nestedPattern(profile, rng))
      appendBatches(batches, nestingBatches(nested->pattern, nested->flags, profile, rng));
  }
}

struct Extra {
  std::string_view group;
  void (*add)(const Turn& turn, Rng& rng, std::vector<Batch>& batches);
};

constexpr auto kExtras = std::to_array<Extra>({
    {kMalformedTextGroup, addMalformedText},
    {kShortBacktrackingGroup, addShortBacktracking},
    {kRelatedPreviewsGroup, addRelatedPreviews},
    {kShortcutsGroup, addShortcuts},
    {kCommandLineGroup, addCommandLine},
    {kCallsGroup, addCallsAndRawText},
    {kNestingsGroup, addNestings},
});

}  // namespace

Schedule scheduleFor(const Profile& profile, uint64_t seed, size_t firstIndex, ScheduleOptions options) {
  Schedule schedule{
      profile,
      seed,
      firstIndex,
      options,
      smallestPatterns(profile),
      relatedPatterns(profile),
      profile.features.has(Feature::Parsing) ? malformationsFor(profile) : std::vector<Malformation>()};
  rngFor(seed, 0, Stream::Order).shuffle(schedule.related);
  return schedule;
}

Regex scheduledPattern(const Schedule& schedule, size_t index) {
  return turnAt(schedule, index).sized.pattern;
}

bool isAmongSmallest(const Schedule& schedule, size_t index) {
  return slotAt(schedule, index).source == kSmallest;
}

std::vector<Batch> scheduledBatches(const Schedule& schedule, size_t index) {
  const Turn turn = turnAt(schedule, index);
  Rng rng = rngFor(schedule.seed, index, Stream::Subjects);
  std::vector<Batch> batches = mainBatches(turn, rng);
  for (const Extra& extra : kExtras) {
    if (!isSkipped(extra.group)) extra.add(turn, rng, batches);
  }
  std::erase_if(batches, [](const Batch& batch) { return batch.subjects.empty(); });
  return batches;
}

std::vector<Batch> lawBatches(const Schedule& schedule, const Profile& profile, size_t number) {
  constexpr size_t kShortcutPercent = 25;
  Rng rng = rngFor(schedule.seed, number, Stream::Laws);
  if (number < std::min(kSmallestFirst, smallestLength(schedule)))
    return {sweepBatch(schedule.smallest.patterns[number], {}, profile, rng)};
  if (rng.percent(kShortcutPercent)) return batchesForAShortcut(profile, rng);
  const Regex plain = sweepPattern(profile, rng).value_or(literal(profile.letters()[0]));
  const FlaggedPattern flagged = maybeAddFeatures(plain, kAddedForLaws, profile, rng);
  return {sweepBatch(flagged.pattern, flagged.flags, profile, rng)};
}

std::vector<Strategy> allStrategies() {
  std::vector<Strategy> all;
  for (const std::vector<Strategy>& table :
       {strategiesIn(kSources), subjectStrategies(), textStrategies(), backtrackingStrategies(),
        shortcutStrategies(), adversarialStrategies()})
    all.insert(all.end(), table.begin(), table.end());
  return all;
}

}  // namespace rxcheck
