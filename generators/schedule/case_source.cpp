#include "generators/schedule/case_source.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "generators/listed/enumeration.h"
#include "generators/listed/families.h"
#include "generators/listed/malformed.h"
#include "generators/listed/relatives.h"
#include "generators/patterns/beyond_regular.h"
#include "generators/patterns/patterns.h"
#include "generators/patterns/real_text.h"
#include "generators/patterns/shortcuts.h"
#include "generators/patterns/sweep.h"
#include "generators/schedule/batches.h"
#include "generators/schedule/documents.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kSmallestFirst = 120;
constexpr size_t kPatternsPerSize = 6;
constexpr size_t kSweepFrom = 2000;
constexpr size_t kRealTextShare = 60;       // in a hundred
constexpr size_t kBeyondRegularShare = 70;  // of the sweep's patterns, and a third of that of the others
constexpr size_t kShortBesideLong = 6;
constexpr size_t kPreviews = 5;
constexpr size_t kMoreShortcutsFrom = 600;
constexpr size_t kManyLinesFirst = 60;
constexpr size_t kManyLinesEvery = 2000;
// An ordinary run puts every subject up to this length to its smallest patterns.
constexpr size_t kShortSubject = 2;
constexpr size_t kMostSubjectsAtOnce = 400;

enum class Stream : uint8_t {
  Pattern,
  Subjects,
  CommandLine,
  Order,
  RealText,
  BeyondRegular,
  Shortcut,
  Laws
};

rc::Random randomFor(uint64_t seed, size_t index, Stream stream) {
  return rc::Random(rc::Random::Key{seed, index, static_cast<uint64_t>(stream), 0});
}

FlaggedPattern perhapsRealText(const Regex& pattern, bool isLarge, const Profile& profile, Rng& rng) {
  const size_t share = kRealTextShare / (isLarge ? 3 : pattern.features().hasAny(kBeyondRegular) ? 2 : 1);
  return profile.features.hasAny(kRealText - kManyMatches) && rng.percent(share)
             ? withRealText(pattern, profile, rng)
             : FlaggedPattern{pattern};
}

// Faults beyond regular mostly need several things to meet in a short pattern, and all of these together cost
// a target less than one long one.
void addShortBeyondRegular(std::vector<Batch>& batches, const Profile& profile, Rng& rng) {
  for (size_t count = profile.processPerSubject ? 1 : kShortBesideLong; count > 0; --count) {
    const Regex plain = sweepPart(profile, rng, rng.between(1, 3));
    const Regex pattern = withBacktracking(plain, profile, rng);
    if (!pattern.features().hasAny(kBeyondRegular)) continue;
    const FlaggedPattern real = perhapsRealText(pattern, false, profile, rng);
    batches.push_back(sweepBatch(real.pattern, real.flags, profile, rng));
  }
}

// Most are left plain, as most shortcuts are taken only then.
std::vector<Batch> batchesForAShortcut(const Profile& profile, Rng& rng) {
  const std::optional<Query> aimed = shortcutQuery(profile, rng);
  if (!aimed) return {};
  const bool backtracks = profile.features.hasAny(kBeyondRegular) && rng.percent(kBeyondRegularShare / 4);
  const FlaggedPattern real = perhapsRealText(
      backtracks ? withBacktracking(aimed->pattern, profile, rng) : aimed->pattern, true, profile, rng);
  return shortcutBatches({aimed->op, real.pattern, {}, real.flags | aimed->flags}, profile, rng);
}

void addShortSubjects(Batch& batch, const Profile& profile) {
  // The words and sets that only run through the alphabet are no part of the enumeration.
  if (!batch.flags.empty() || lettersOf(batch.pattern).size() > 2) return;
  addNewSubjects(batch, everySubject(batch.pattern, profile, kShortSubject));
}

}  // namespace

CaseSource::CaseSource(const Profile& profile, uint64_t seed, bool sweepsEarly)
    : profile_(profile),
      seed_(seed),
      sweepFrom_(sweepsEarly ? 2 * kSmallestFirst : kSweepFrom),
      smallest_(smallestPatterns(profile)),
      checklist_(checklistFor(profile)),
      related_(relatedPatterns(profile)),
      malformations_(profile.features.has(Feature::Parsing) ? malformationsFor(profile)
                                                            : std::vector<Malformation>()),
      random_([gen = randomPatterns(profile)](const rc::Random& random, int size) {
        return gen(random, size).value();
      }) {
  Rng(randomFor(seed, 0, Stream::Order)).shuffle(related_);
}

CaseSource::CaseSource(const Profile& profile, Extent extent) : CaseSource(profile, 0) {
  extent_ = extent;
  smallest_.patterns.clear();
  smallest_.endOfSize.clear();
  for (Enumerator enumerator(profile_); smallest_.endOfSize.size() < extent.patternSize;) {
    std::ranges::move(enumerator.nextSize(), std::back_inserter(smallest_.patterns));
    smallest_.endOfSize.push_back(smallest_.patterns.size());
  }
}

CaseSource::Place CaseSource::placeOf(size_t index) const {
  using enum Strategy;
  if (extent_) return {Smallest, index};

  index -= checklist_.size();
  if (index < std::min(kSmallestFirst, size())) return {Smallest, index};
  // The sweep's share grows to a half and then to nearly all, as the others have had their turns.
  size_t mixed = std::min(index, sweepFrom_);
  for (const auto& [from, to, every] :
       {std::array{sweepFrom_, 4 * sweepFrom_, size_t{2}}, {4 * sweepFrom_, SIZE_MAX, 60}}) {
    if (index >= from && index < to && (index - from) % every != 0) return {Sweep, 0};
    mixed += (std::clamp(index, from, to) - from) / every;
  }
  const std::vector<Strategy>& round = roundOf(Choice::Source);
  const size_t later = mixed - std::min(mixed, kSmallestFirst);
  const auto slot = round.begin() + static_cast<ptrdiff_t>(later % round.size());
  const size_t number =
      later / round.size() * std::ranges::count(round, *slot) + std::count(round.begin(), slot, *slot);
  if (*slot == Smallest && kSmallestFirst + number < size()) return {Smallest, kSmallestFirst + number};
  if (*slot == Sweep || (*slot == Related && number < related_.size()) ||
      (*slot == Ladder && number < ladderLength()))
    return {*slot, number};
  return {Random, std::min<size_t>(1 + later / kPatternsPerSize, rc::kNominalSize)};
}

CaseSource::Turn CaseSource::turn(size_t index) const {
  Turn now = textbookTurn(index);
  // The smallest patterns stay as they are, so that they are covered in full.
  if (now.origin == Strategy::Smallest) return now;
  if (profile_.features.hasAny(kBeyondRegular)) {
    Rng rng(randomFor(seed_, index, Stream::BeyondRegular));
    if (rng.percent(kBeyondRegularShare / (now.origin == Strategy::Sweep ? 1 : 3)))
      now.pattern = withBacktracking(now.pattern, profile_, rng);
  }
  if (!profile_.features.hasAny(kRealText - kManyMatches)) return now;
  Rng rng(randomFor(seed_, index, Stream::RealText));
  const FlaggedPattern real = perhapsRealText(now.pattern, now.origin == Strategy::Ladder, profile_, rng);
  return {{real.pattern, now.subjectLength}, now.origin, real.flags};
}

CaseSource::Turn CaseSource::textbookTurn(size_t index) const {
  const auto [origin, number] = placeOf(index);
  if (origin == Strategy::Smallest) return {{smallest_.patterns.at(number)}, origin};
  if (origin == Strategy::Related) return {{related_[number]}, origin};
  const rc::Random random = randomFor(seed_, index, Stream::Pattern);
  if (origin == Strategy::Sweep) {
    Rng rng(random);
    if (const std::optional<Regex> pattern = sweepPattern(profile_, rng)) return {{*pattern}, origin};
  } else if (const std::optional<SizedPattern> sized =
                 origin == Strategy::Ladder ? ladderPatternAt(number, profile_) : std::nullopt) {
    return {*sized, origin};
  }
  return {{random_(random, origin == Strategy::Random ? static_cast<int>(number) : rc::kNominalSize)},
          Strategy::Random};
}

Untested CaseSource::outOfReach() const {
  Features unchecked = profile_.features;
  for (const ChecklistStep& step : checklist_) {
    for (const Check& check : step) unchecked = unchecked - check.features;
  }
  if (unchecked.has(Feature::Linear) && !familiesFor(profile_).empty())
    unchecked = unchecked - Features{Feature::Linear};
  Untested untested;
  for (const Feature feature : unchecked.list()) {
    const Features lacking = prerequisitesOf(feature) - profile_.allowed();
    const bool needsFlavor = feature == Feature::Named && profile_.flavor.name.empty();
    untested[feature] =
        kCommandLine.has(feature) ? "it needs two letters, and a cmd that takes many lines in {file}"
        : !lacking.empty()        ? "it needs " + join(namesOf(lacking), " and ")
        : needsFlavor             ? "flavors spell it in different ways, so it needs a flavor"
                      : "the target's operations, alphabet, without and max-pattern leave no use for it";
  }
  return untested;
}

Extent CaseSource::coveredBefore(size_t index) const {
  if (profile_.processPerSubject && !extent_) return {};
  size_t done = std::min(index, size());
  if (!extent_) {
    done = 0;
    for (size_t earlier = 0; earlier < index && done < size(); ++earlier)
      done += isEnumerated(earlier) ? 1 : 0;
  }
  const size_t sizes = std::ranges::upper_bound(smallest_.endOfSize, done) - smallest_.endOfSize.begin();
  return {sizes, sizes == 0 ? 0 : extent_.value_or(Extent{0, kShortSubject}).subjectLength};
}

std::string CaseSource::fingerprint() const {
  // Set this to the new release when generated cases change in a way that the sample below could miss. Until
  // then a baseline's record of which checks passed stays usable.
  constexpr std::string_view kCasesSince = "0.1.0";
  uint64_t hash = hashOf(fmt::format("{} {} {} {} {} {} {} {} {} {}", kCasesSince, seed_,
                                     join(namesOf(profile_.allowed()), ","), nameOf(profile_.dialect),
                                     nameOf(profile_.spans), profile_.strict, profile_.alphabet,
                                     profile_.maxPattern, profile_.maxSubject, size()));
  if (profile_.features.hasAny(kBeyondTextbook))
    hash = hashOf(fmt::format("{} {}", profile_.flavor.name, nameOf(profile_.offsets)), hash);
  // A sample of the cases stands for the code that makes them.
  for (size_t index = 0; index < (extent_ ? size() : kSweepFrom) && index < kSweepFrom;
       index += index < checklist_.size() ? 1 : 131) {
    for (const Batch& batch : batches(index)) hash = hashOf(batch.text() + join(batch.subjects, "\t"), hash);
  }
  return fmt::format("{:016x}", hash);
}

std::vector<Batch> CaseSource::exhaustiveBatches(const Regex& regex) const {
  const std::vector<std::string> subjects =
      everySubject(regex, profile_, extent_.value_or(Extent()).subjectLength);
  std::vector<Batch> batches;
  for (const Op op :
       {Op::Match, Op::Search, findOp(profile_), Op::FindAll, Op::Offset, Op::Parse, Op::Simplify}) {
    for (size_t i = 0; i < subjects.size() && (i > 0 || mayAsk(Query{op, regex}, profile_)); ++i) {
      if (i % kMostSubjectsAtOnce == 0) batches.push_back({{op, regex}});
      batches.back().subjects.push_back(subjects[i]);
    }
  }
  return batches;
}

std::vector<Batch> CaseSource::batches(size_t index) const {
  std::vector<Batch> batches = isOnChecklist(index) ? std::vector<Batch>()
                               : extent_            ? exhaustiveBatches(pattern(index))
                                                    : generatedBatches(index);
  for (size_t check = index < checklist_.size() ? checklist_[index].size() : 0; check-- > 0;)
    batches.insert(batches.begin(), checklist_[index][check].batch);
  if (index % kManyLinesEvery == kManyLinesFirst && !profile_.processPerSubject && !extent_) {
    for (const Batch& lines : {manyLines(coreOp(profile_), profile_), wrappedLines(profile_)}) {
      if (!lines.subjects.empty()) batches.push_back(lines);
    }
  }
  return batches;
}

std::vector<Batch> CaseSource::batchesForLaws(const Profile& profile, size_t number) const {
  Rng rng(randomFor(seed_, number, Stream::Laws));
  if (number < std::min(kSmallestFirst, size()))
    return {sweepBatch(smallest_.patterns[number], {}, profile, rng)};
  if (rng.percent(25)) return batchesForAShortcut(profile, rng);
  Regex pattern = sweepPattern(profile, rng).value_or(literal(profile.letters()[0]));
  if (profile.features.hasAny(kBeyondRegular) && rng.percent(30))
    pattern = withBacktracking(pattern, profile, rng);
  const FlaggedPattern real = perhapsRealText(pattern, false, profile, rng);
  return {sweepBatch(real.pattern, real.flags, profile, rng)};
}

// They are cheap beside a pattern that is asked under every operation, and dear beside one of the sweep.
size_t CaseSource::shortcutsAt(size_t index) const {
  if (index < checklist_.size() + kSmallestFirst) return 0;
  if (profile_.processPerSubject) return index % 4 == 0 ? 1 : 0;
  return index < kMoreShortcutsFrom || placeOf(index).origin == Strategy::Sweep ? 1 : 3;
}

// A slow target would not get to the end of the related patterns in a short run, though they are the cheapest
// of all. So each brings along some from the far end of the list, until the two ends meet. A search
// for most of them would say yes to everything.
std::span<const Regex> CaseSource::previewsAt(size_t index) const {
  const auto [origin, number] = placeOf(index);
  if (origin != Strategy::Related || profile_.processPerSubject || !profile_.features.has(Feature::Match) ||
      (kPreviews + 1) * number >= related_.size())
    return {};
  const size_t end = related_.size() - kPreviews * number;
  return std::span(related_).first(end).last(std::min(kPreviews, end));
}

std::vector<Batch> CaseSource::generatedBatches(size_t index) const {
  const Turn now = turn(index);
  Rng rng(randomFor(seed_, index, Stream::Subjects));
  std::vector<Batch> batches;
  if (now.origin == Strategy::Sweep) {
    batches.push_back(sweepBatch(now.pattern, now.flags, profile_, rng));
  } else {
    batches = usualBatches(now, now.flags, profile_, rng);
  }
  for (Batch& batch : batches) {
    if (now.origin == Strategy::Smallest && !profile_.processPerSubject) addShortSubjects(batch, profile_);
  }
  if (!batches.empty() && !malformations_.empty() && !now.pattern.features().hasAny(kBeyondTextbook) &&
      rng.percent(now.origin == Strategy::Sweep ? 2 : 20)) {
    const Query malformed{Op::Parse, now.pattern, rng.pick(malformations_)};
    if (isMalformed(malformed, profile_)) batches.push_back({malformed, {""}});
  }
  if (profile_.features.hasAny(kBeyondRegular) && now.origin != Strategy::Sweep)
    addShortBeyondRegular(batches, profile_, rng);
  Rng aim(randomFor(seed_, index, Stream::Shortcut));
  const std::span<const Regex> previews = previewsAt(index);
  for (const Regex& pattern : previews)
    std::ranges::move(shortcutBatches({Op::Match, pattern}, profile_, aim), std::back_inserter(batches));
  for (size_t count = previews.empty() ? shortcutsAt(index) : 0; count > 0; --count)
    std::ranges::move(batchesForAShortcut(profile_, aim), std::back_inserter(batches));
  if (profile_.features.hasAny(kCommandLine)) {
    Rng own(randomFor(seed_, index, Stream::CommandLine));
    std::ranges::move(commandLineBatches(profile_, index, now.pattern, own), std::back_inserter(batches));
  }
  std::erase_if(batches, [](const Batch& batch) { return batch.subjects.empty(); });
  return batches;
}

}  // namespace rxcheck
