#include "harness/ledger.h"

#include <algorithm>

#include "harness/blame.h"
#include "harness/jury.h"

namespace rxcheck {
namespace {

// A common fault must not use up the run, nor hide another that looks like it. So of the failures that
// resemble it, these are still investigated: the first few, tiny ones while there are not too many, and then
// a sample.
constexpr size_t kFirstFew = 4;
constexpr size_t kTinyPattern = 4;
constexpr size_t kTooMany = 400;
constexpr size_t kSampleEvery = 101;

constexpr size_t kMostTimeouts = 4;
constexpr size_t kMemoSize = 2000;

// Running out is too dear to meet again and again, and depends on the machine in any case.
bool teaches(const Sighting& sighting) { return sighting.teaches || sighting.failure.exhausted; }

}  // namespace

Ledger::Ledger(const Target& target)
    : target_(target),
      session_(target.open()),
      steering_(std::make_shared<Steering>(target.cannotBeStopped)) {}

std::shared_ptr<const Steering> Ledger::steering() const {
  const std::lock_guard lock(steeringMutex_);
  return steering_;
}

void Ledger::steerBy(std::shared_ptr<const Steering> steering) {
  const std::lock_guard lock(steeringMutex_);
  steering_ = std::move(steering);
}

void Ledger::admit(const Fault& fault) {
  faults_.push_back(fault);
  if (fault.known) excuse(fault);
  watchFor({fault});
}

bool Ledger::hasNewFault() const { return !std::ranges::all_of(faults_, &Fault::known); }

bool Ledger::record(const Sighting& sighting, std::chrono::steady_clock::time_point deadline) {
  if (isOldNews(sighting)) return true;
  auto steering = std::make_shared<Steering>(*steering_);
  const Failure& failure = sighting.failure;
  // Shrinking a time-out takes seconds. After a few, only a tiny pattern is likely to show a new cause.
  if (failure.kind == FindingKind::Timeout && failure.pattern.length() > kTinyPattern &&
      timeoutsInvestigated_ >= kMostTimeouts && !isWorthAnother(failure)) {
    if (!steering->easeOff(sighting.batch))
      steering->avoidAsLargeAs({failure, std::ranges::max(sighting.batch.subjects, plainer)});
  } else if (!failure.exhausted || !steering->easeOff(sighting.batch)) {
    timeoutsInvestigated_ += failure.kind == FindingKind::Timeout ? 1 : 0;
    const Diagnosis diagnosis = diagnose(sighting, deadline);
    if (const Fault* fault = std::get_if<Fault>(&diagnosis)) {
      add(*fault, sighting);
      return true;
    }
    if (const Guise* guise = std::get_if<Guise>(&diagnosis)) {
      const bool isNew = sighting.passedInBaseline;
      if (teaches(sighting) && formOf(*guise, isNew) == forms_.end())
        watchFor({{*guise, Occurs::Always, {}, !isNew}, true});
      return true;
    }
    steering->avoidAsLargeAs(std::get<SlowCase>(diagnosis));
  }
  steerBy(steering);
  ++slowCases_;
  return false;
}

// What passed in the baseline's run is not one of its faults, however much it looks like one.
Diagnosis Ledger::diagnose(const Sighting& sighting, std::chrono::steady_clock::time_point deadline) {
  if (memo_.size() > kMemoSize) memo_.clear();
  Laboratory laboratory{target_, *session_, *steering_, {}, {}, faults_, memo_, deadline};
  for (const Form& form : forms_) {
    if (sighting.passedInBaseline && form.known) {
      laboratory.shunned.push_back(form);
    } else if (!form.isGuise) {
      laboratory.known.push_back(form);
    }
  }
  return investigate(sighting, laboratory);
}

void Ledger::add(Fault fault, const Sighting& sighting) {
  if (fault.damage.empty()) confirmedAnswer(fault);
  fault.needs = needsOf(fault, target_.profile);
  fault.known = std::ranges::any_of(excuses_, [&](const Fault& excuse) {
    // An unsteady fault may have spared the pattern last time.
    const bool couldBe = !sighting.passedInBaseline || excuse.occurs != Occurs::Always ||
                         static_cast<const Case&>(excuse) == fault;
    return couldBe && explains_(excuse, fault);
  });
  const auto isRepeat = [&fault](const Fault& other) {
    return static_cast<const Case&>(other) == fault && sameSymptom(other, fault) &&
           other.occurs == fault.occurs && other.known == fault.known;
  };
  if (std::ranges::none_of(faults_, isRepeat)) faults_.push_back(fault);
  if (teaches(sighting) &&
      std::ranges::none_of(forms_, [&](const Form& form) { return !form.isGuise && isRepeat(form); }))
    watchFor({fault});
}

// A small case that hangs is a finding, and must not pass for slow while no hang is known.
bool Ledger::isWorthAnother(const Failure& failure) const {
  return isSmall(failure.pattern, "") && std::ranges::none_of(faults_, &Fault::exhausted);
}

std::vector<Ledger::Form>::iterator Ledger::formOf(const Failure& failure, bool amongNew) {
  return std::ranges::find_if(forms_, [&](const Fault& form) {
    return !(amongNew && form.known && form.occurs == Occurs::Always) && resembles(form, failure);
  });
}

bool Ledger::isOldNews(const Sighting& sighting) {
  const Failure& failure = sighting.failure;
  const auto form = formOf(failure, sighting.passedInBaseline);
  if (form == forms_.end()) return false;
  if (failure.costly()) return true;
  // An unsteady fault resembles every failure, so it must not keep a plainer case from being seen.
  const bool isSteady = form->occurs == Occurs::Always;
  if (!isSteady && sighting.passedInBaseline && ++form->regressions <= 2 * kFirstFew) return false;
  if (!isSteady && !failure.features().hasAll(form->features()) && sighting.teaches &&
      ++form->doubts <= 2 * kFirstFew)
    return false;
  const size_t seen = form->sightings += sighting.teaches ? 1 : 0;
  const bool isSample = sighting.index % kSampleEvery == kSampleEvery - 1;
  if (!isSteady) return !isSample || seen > kTooMany;
  const bool isAmongFirst = sighting.teaches && seen <= (target_.processPerRequest ? 1 : kFirstFew);
  const bool isTiny = failure.pattern.length() <= kTinyPattern && failure.op == form->op && seen < kTooMany &&
                      !target_.processPerRequest;
  // Otherwise a feature with a fault of its own could pass.
  const bool isAnotherFeatures =
      sighting.isOnChecklist && !form->features().hasAll(failure.features() & kSyntax);
  return !isAmongFirst && !isSample && !isTiny && !isAnotherFeatures;
}

void Ledger::watchFor(const Form& form) {
  forms_.push_back(form);
  // Steady faults say more about a case, so they are compared first.
  std::ranges::stable_sort(forms_, {}, &Fault::occurs);
  if (!form.costly() || form.occurs != Occurs::Always) return;
  auto steering = std::make_shared<Steering>(*steering_);
  steering->avoid(form);
  steerBy(steering);
}

}  // namespace rxcheck
