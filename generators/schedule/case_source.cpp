#include "generators/schedule/case_source.h"

#include <fmt/format.h>

#include <algorithm>

#include "generators/listed/enumeration.h"
#include "generators/listed/families.h"
#include "generators/schedule/batches.h"
#include "regex/flavors/rules.h"
#include "regex/screen/screen.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// The indexes at which the batches that test a program's reading of lines are asked.
constexpr size_t kLineReadingFirst = 60;
constexpr size_t kLineReadingEvery = 2000;
constexpr size_t kMostSubjectsAtOnce = 400;

}  // namespace

CaseSource::CaseSource(const Profile& profile, uint64_t seed, ScheduleOptions options)
    : checklist_(checklistFor(profile)), schedule_(scheduleFor(profile, seed, checklist_.size(), options)) {}

CaseSource::CaseSource(const Profile& profile, Extent extent) : CaseSource(profile, 0) {
  extent_ = extent;
  SmallestPatterns all;
  for (Enumerator enumerator(profile); all.endOfSize.size() < extent.patternSize;) {
    std::ranges::move(enumerator.nextSize(), std::back_inserter(all.patterns));
    all.endOfSize.push_back(all.patterns.size());
  }
  schedule_.smallest = std::move(all);
}

Regex CaseSource::pattern(size_t index) const {
  if (isOnChecklist(index)) return checklist_[index][0].batch.pattern;
  return extent_ ? schedule_.smallest.patterns.at(index) : scheduledPattern(schedule_, index);
}

Untested CaseSource::outOfReach() const {
  const Profile& profile = schedule_.profile;
  Features unchecked = profile.features - kOwnPhases;
  for (const ChecklistStep& step : checklist_) {
    for (const Check& check : step) unchecked = unchecked - check.features;
  }
  if (unchecked.has(Feature::Linear) && !familiesFor(profile).empty())
    unchecked = unchecked - Features{Feature::Linear};
  Untested untested;
  for (const Feature feature : unchecked.list()) {
    const Features lacking = prerequisitesOf(feature) - profile.allowed();
    const bool needsFlavor = feature == Feature::Named && profile.flavor.name.empty();
    const bool lacksRule = feature == Feature::InvalidUtf8 && !profile.callRules().surely("invalid-utf8");
    const bool isForeign = !profile.flavor.name.empty() && kBeyondTextbook.has(feature) &&
                           !profile.isNarrowed() && profile.without.empty() &&
                           profile.maxPattern >= CaseLimits::kDefaultMaxPattern;
    untested[feature] =
        kCommandLine.has(feature) ? "it needs two letters, and a cmd that takes many lines in {file}"
        : !lacking.empty()        ? "it needs " + join(namesOf(lacking), " and ")
        : lacksRule               ? "it needs a flavor with a value for the rule invalid-utf8"
        : needsFlavor             ? "flavors spell it in different ways, so it needs a flavor"
        : isForeign               ? fmt::format("its flavor, {}, has no such syntax in {}, or leaves it open",
                                                profile.flavor.name, nameOf(profile.dialect))
                    : "the target's operations, alphabet, without and max-pattern leave no use for it";
  }
  return untested;
}

Extent CaseSource::coveredBefore(size_t index) const {
  if (schedule_.profile.processPerSubject && !extent_) return {};
  size_t done = std::min(index, size());
  if (!extent_) {
    done = 0;
    for (size_t earlier = 0; earlier < index && done < size(); ++earlier)
      done += isEnumerated(earlier) ? 1 : 0;
  }
  const std::vector<size_t>& ends = schedule_.smallest.endOfSize;
  const size_t sizes = std::ranges::upper_bound(ends, done) - ends.begin();
  return {sizes, sizes == 0 ? 0 : extent_.value_or(Extent{0, kShortSubject}).subjectLength};
}

std::string CaseSource::fingerprint() const {
  const Profile& profile = schedule_.profile;
  // Set this to the new release when generated cases change in a way that the sample below could miss. Until
  // then a baseline's record of which checks passed stays usable.
  constexpr std::string_view kCasesSince = "0.1.0";
  uint64_t hash = hashOf(fmt::format("{} {} {} {} {} {} {} {} {} {}", kCasesSince, schedule_.seed,
                                     join(namesOf(profile.allowed() - kOwnPhases), ","),
                                     nameOf(profile.dialect), nameOf(profile.spans), profile.strict,
                                     profile.alphabet, profile.maxPattern, profile.maxSubject, size()));
  if (profile.features.hasAny(kBeyondTextbook))
    hash = hashOf(fmt::format("{} {}", profile.flavor.family, nameOf(profile.offsets)), hash);
  // A sample of the cases stands for the code that makes them.
  for (size_t index = 0; index < (extent_ ? size() : kSweepFrom) && index < kSweepFrom;
       index += index < checklist_.size() ? 1 : 131) {
    for (const Batch& batch : batches(index)) hash = hashOf(batch.text() + join(batch.subjects, "\t"), hash);
  }
  return fmt::format("{:016x}", hash);
}

std::vector<Batch> CaseSource::exhaustiveBatches(const Regex& regex) const {
  const Profile& profile = schedule_.profile;
  const std::vector<std::string> subjects =
      everySubject(regex, profile, extent_.value_or(Extent()).subjectLength);
  std::vector<Batch> batches;
  for (const Op op : {Op::Match, Op::Search, findOp(profile), Op::FindAll, Op::Offset, Op::Replace, Op::Split,
                      Op::Prefix, Op::Parse, Op::Simplify}) {
    for (size_t i = 0; i < subjects.size() && (i > 0 || mayAsk(Query{op, regex}, profile)); ++i) {
      if (i % kMostSubjectsAtOnce == 0)
        batches.push_back({{op, regex, {}, {}, op == Op::Replace ? "x" : ""}});
      batches.back().subjects.push_back(subjects[i]);
    }
  }
  return batches;
}

std::vector<Batch> CaseSource::batches(size_t index) const {
  const Profile& profile = schedule_.profile;
  std::vector<Batch> batches = isOnChecklist(index) ? std::vector<Batch>()
                               : extent_            ? exhaustiveBatches(pattern(index))
                                                    : scheduledBatches(schedule_, index);
  for (size_t check = index < checklist_.size() ? checklist_[index].size() : 0; check-- > 0;)
    batches.insert(batches.begin(), checklist_[index][check].batch);
  if (index % kLineReadingEvery == kLineReadingFirst && !profile.processPerSubject && !extent_ &&
      !isSkipped(kLineReadingGroup)) {
    for (const Batch& lines : {manyLines(coreOp(profile), profile), wrappedLines(profile)}) {
      if (!lines.subjects.empty()) batches.push_back(lines);
    }
  }
  return batches;
}

std::vector<Batch> CaseSource::batchesForLaws(const Profile& profile, size_t number) const {
  return lawBatches(schedule_, profile, number);
}

}  // namespace rxcheck
