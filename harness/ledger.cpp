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

}  // namespace

Ledger::Ledger(const Target& target, std::chrono::steady_clock::time_point deadline)
    : target_(target), session_(target.open()), deadline_(deadline) {}

bool Ledger::record(const Sighting& sighting) {
  if (isOldNews(sighting.failure)) return true;
  auto steering = std::make_shared<Steering>(*steering_);
  if (!sighting.failure.exhausted || !steering->easeOff(sighting.batch)) {
    const auto outcome = investigate(sighting, {target_, *session_, *steering_, faults_, deadline_});
    if (const Fault* fault = std::get_if<Fault>(&outcome)) {
      addFault(*fault, sighting.failure);
      return true;
    }
    steering->avoidAsLargeAs(std::get<SlowCase>(outcome));
  }
  steering_ = steering;
  ++slowCases_;
  return false;
}

bool Ledger::isOldNews(const Failure& failure) {
  const auto fault =
      std::ranges::find_if(faults_, [&failure](const Fault& known) { return resembles(known, failure); });
  if (fault == faults_.end()) return false;
  const size_t seen = ++sightings_[fault - faults_.begin()];
  if (failure.costly() || fault->occurs != Occurs::Always) return true;
  const bool tiny = failure.pattern.length() <= kTinyPattern && failure.op == fault->op;
  return seen > kFirstFew && seen % kSampleEvery != 0 && !(tiny && seen < kTooMany);
}

void Ledger::addFault(const Fault& fault, const Failure& seenAs) {
  const bool isNew = std::ranges::none_of(faults_, [&fault](const Fault& known) {
    return static_cast<const Case&>(known) == fault && sameSymptom(known, fault);
  });
  if (isNew) {
    if (fault.damage.empty()) confirmedAnswer(fault);
    faults_.push_back(fault);
    sightings_.push_back(0);
  }
  if (!fault.costly() || fault.occurs != Occurs::Always) return;
  auto steering = std::make_shared<Steering>(*steering_);
  // A known fault that came up again has a form that its smallest case did not warn of.
  steering->avoid(isNew ? fault : Fault{seenAs});
  steering_ = steering;
}

}  // namespace rxcheck
