#include "harness/ledger.h"

#include <algorithm>

#include "harness/jury.h"
#include "harness/resemblance.h"

namespace rxcheck {
namespace {

// A common fault must not use up the run, nor hide another that looks like it. So of the failures that
// resemble it, these are still investigated: the first few, tiny ones while there are not too many, and then
// a sample.
constexpr size_t kFirstFew = 4;
constexpr size_t kTinyPattern = 4;
constexpr size_t kTooMany = 400;
constexpr size_t kSampleEvery = 100;

constexpr size_t kMostTimeouts = 4;
constexpr size_t kMemoSize = 2000;

}  // namespace

Ledger::Ledger(const Target& target, std::chrono::steady_clock::time_point deadline)
    : target_(target), session_(target.open()), deadline_(deadline) {}

bool Ledger::record(const Sighting& sighting) {
  if (isOldNews(sighting.failure)) return true;
  if (memo_.size() > kMemoSize) memo_.clear();
  auto steering = std::make_shared<Steering>(*steering_);
  const Failure& failure = sighting.failure;
  // Shrinking a time-out takes seconds. After a few, only a tiny pattern is likely to show a new cause.
  if (failure.kind == FindingKind::Timeout && failure.pattern.length() > kTinyPattern &&
      timeoutsInvestigated_ >= kMostTimeouts && !isWorthAnother(failure)) {
    if (!steering->easeOff(sighting.batch))
      steering->avoidAsLargeAs({failure, std::ranges::max(sighting.batch.subjects, plainer)});
  } else if (!failure.exhausted || !steering->easeOff(sighting.batch)) {
    timeoutsInvestigated_ += failure.kind == FindingKind::Timeout ? 1 : 0;
    const Diagnosis diagnosis =
        investigate(sighting, {target_, *session_, *steering_, faults_, memo_, deadline_});
    if (const Fault* fault = std::get_if<Fault>(&diagnosis)) {
      if (fault->damage.empty()) confirmedAnswer(*fault);
      faults_.push_back(*fault);
      watchFor(*fault);
      return true;
    }
    if (const Guise* guise = std::get_if<Guise>(&diagnosis)) {
      if (formOf(*guise) == forms_.end()) watchFor({*guise});
      return true;
    }
    steering->avoidAsLargeAs(std::get<SlowCase>(diagnosis));
  }
  steering_ = steering;
  ++slowCases_;
  return false;
}

// A small case that hangs is a finding, and must not pass for slow while no hang is known.
bool Ledger::isWorthAnother(const Failure& failure) const {
  return isSmall(failure.pattern, "") && std::ranges::none_of(faults_, &Fault::exhausted);
}

std::vector<Ledger::KnownForm>::iterator Ledger::formOf(const Failure& failure) {
  return std::ranges::find_if(forms_, [&failure](const Fault& form) { return resembles(form, failure); });
}

bool Ledger::isOldNews(const Failure& failure) {
  const auto form = formOf(failure);
  if (form == forms_.end()) return false;
  if (failure.costly()) return true;
  // An unsteady fault resembles every failure, so it must not keep a plainer case from being seen.
  const bool isSteady = form->occurs == Occurs::Always;
  if (!isSteady && !failure.features().hasAll(form->features()) && ++form->doubts <= 2 * kFirstFew)
    return false;
  const size_t seen = ++form->sightings;
  if (!isSteady) return seen % kSampleEvery != 0 || seen > kTooMany;
  if (target_.processPerRequest) return seen > 1 && seen % kSampleEvery != 0;
  const bool tiny = failure.pattern.length() <= kTinyPattern && failure.op == form->op;
  return seen > kFirstFew && seen % kSampleEvery != 0 && !(tiny && seen < kTooMany);
}

void Ledger::watchFor(const Fault& form) {
  forms_.push_back({form});
  // Steady faults say more about a case, so they are compared first.
  std::ranges::stable_sort(forms_, {}, &Fault::occurs);
  if (!form.costly() || form.occurs != Occurs::Always) return;
  auto steering = std::make_shared<Steering>(*steering_);
  steering->avoid(form);
  steering_ = steering;
}

}  // namespace rxcheck
