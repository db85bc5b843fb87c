#include "harness/triage/fault_tracker.h"

#include <algorithm>

#include "harness/judge/oracle.h"
#include "harness/judge/properties.h"
#include "harness/triage/control.h"
#include "harness/triage/finding.h"
#include "harness/triage/same_fault.h"

namespace rxcheck {
namespace {

// A common fault must not use up the run, nor hide another that looks like it. So of the failures that
// resemble it, these are still investigated: the first few, tiny ones while there are not too many, and then
// a sample.
constexpr size_t kFirstFew = 4;
constexpr size_t kTinyPattern = 4;
constexpr size_t kTooMany = 400;
constexpr size_t kSampleEvery = 101;

// Investigations of running out, of which one that comes to nothing counts twice.
constexpr size_t kMostTimeouts = 4;

constexpr size_t kMemoSize = 2000;

// Running out is too dear to meet again and again, and depends on the machine in any case.
bool teaches(const ObservedFailure& observed) { return observed.teaches || observed.failure.exhausted; }

}  // namespace

FaultTracker::FaultTracker(const Target& target)
    : target_(target),
      session_(target.open()),
      steering_(std::make_shared<Steering>(target.profile.cannotBeStopped)) {}

std::shared_ptr<const Steering> FaultTracker::steering() const {
  const std::lock_guard lock(steeringMutex_);
  return steering_;
}

void FaultTracker::steerBy(std::shared_ptr<const Steering> steering) {
  const std::lock_guard lock(steeringMutex_);
  steering_ = std::move(steering);
}

void FaultTracker::admit(const Fault& fault) {
  faults_.push_back(fault);
  if (fault.known) excuse(fault);
  watchFor({fault});
}

bool FaultTracker::hasNewFault() const { return !std::ranges::all_of(faults_, &Fault::known); }

bool FaultTracker::record(const ObservedFailure& observed, std::chrono::steady_clock::time_point deadline) {
  if (isOldNews(observed) || isOldNewsWithoutAFeature(observed)) return true;
  auto steering = std::make_shared<Steering>(*steering_);
  const Failure& failure = observed.failure;
  // Shrinking a time-out takes seconds. After a few, only a tiny pattern is likely to show a new cause.
  const bool isSlow =
      failure.kind == FindingKind::Timeout || (failure.exhausted && !target_.profile.isBuiltIn);
  if (isSlow && failure.pattern.length() > kTinyPattern && timeoutsInvestigated_ >= kMostTimeouts &&
      !isWorthAnother(failure)) {
    if (!steering->easeOff(observed.batch))
      steering->avoidAsLargeAs({failure, std::ranges::max(observed.batch.subjects, plainer)});
  } else if (!failure.exhausted || !steering->easeOff(observed.batch)) {
    timeoutsInvestigated_ += isSlow ? 1 : 0;
    const Diagnosis diagnosis = diagnose(observed, deadline);
    if (const Fault* fault = std::get_if<Fault>(&diagnosis)) {
      // With no time to shrink it, a known fault would be blamed on whatever else is in the case.
      const bool isCutShort = std::chrono::steady_clock::now() >= deadline;
      if (!isCutShort || formOf(*fault, observed.passedInBaseline) == forms_.end()) add(*fault, observed);
      return true;
    }
    if (const FaultVariant* variant = std::get_if<FaultVariant>(&diagnosis)) {
      const bool isNew = observed.passedInBaseline;
      if (teaches(observed) && formOf(*variant, isNew) == forms_.end())
        watchFor({{*variant, Occurs::Always, {}, !isNew}, true});
      return true;
    }
    if (std::holds_alternative<LateAnswer>(diagnosis)) {
      // So that the patterns tried ahead, with the shorter wait, are tried again.
      steerBy(steering);
      return false;
    }
    timeoutsInvestigated_ += isSlow ? 1 : 0;
    steering->avoidAsLargeAs(std::get<SlowCase>(diagnosis));
  }
  steerBy(steering);
  ++slowCases_;
  return false;
}

// What passed in the baseline's run is not one of its faults, however much it looks like one.
Diagnosis FaultTracker::diagnose(const ObservedFailure& observed,
                                 std::chrono::steady_clock::time_point deadline) {
  if (memo_.size() > kMemoSize) memo_.clear();
  InvestigationContext context{target_, *session_, *steering_, {}, {}, faults_, memo_, gains_, deadline};
  for (const Form& form : forms_) {
    if (observed.passedInBaseline && form.known) {
      // a{0} says nothing about a{0,1}.
      if (form.occurs == Occurs::Always) context.shunned.emplace_back(form).needsItsCounts = true;
    } else if (!form.isVariant) {
      context.known.push_back(form);
    }
  }
  return investigate(observed, context);
}

void FaultTracker::add(Fault fault, const ObservedFailure& observed) {
  if (fault.malformation.empty()) confirmedAnswer(fault, target_.profile.rules());
  fault.needs = needsOf(fault, target_.profile);
  fault.known = std::ranges::any_of(excuses_, [&](const Fault& excuse) {
    // An unsteady fault may have spared the pattern last time.
    const bool passedThen = observed.passedInBaseline && excuse.occurs == Occurs::Always;
    return isSameFault(excuse, fault, passedThen ? Likeness::Identical : enoughToExcuse_);
  });
  const auto isRepeat = [&fault](const Fault& other) {
    return isSameFault(other, fault, Likeness::Identical) && other.known == fault.known;
  };
  if (std::ranges::none_of(faults_, isRepeat) && !isAboutTheSubjectAlone(fault)) faults_.push_back(fault);
  if (teaches(observed) &&
      std::ranges::none_of(forms_, [&](const Form& form) { return !form.isVariant && isRepeat(form); }))
    watchFor({fault});
}

// A small case that hangs is a finding, and must not pass for slow while no hang is known.
bool FaultTracker::isWorthAnother(const Failure& failure) const {
  return isSmall(failure.pattern, "") && std::ranges::none_of(faults_, &Fault::exhausted);
}

std::vector<FaultTracker::Form>::iterator FaultTracker::formOf(const Failure& failure, bool amongNew) {
  return std::ranges::find_if(forms_, [&](const Fault& form) {
    return !(amongNew && form.known && form.occurs == Occurs::Always) && recursIn(form, failure);
  });
}

bool FaultTracker::isOldNews(const ObservedFailure& observed) {
  const Failure& failure = observed.failure;
  const auto form = formOf(failure, observed.passedInBaseline);
  if (form == forms_.end()) return false;
  if (failure.costly()) return true;
  // An unsteady fault resembles every failure, so it must not keep a plainer case from being seen.
  const bool isSteady = form->occurs == Occurs::Always;
  if (!isSteady && observed.passedInBaseline && ++form->regressions <= 2 * kFirstFew) return false;
  if (!isSteady && !failure.features().hasAll(form->features()) && observed.teaches &&
      ++form->doubts <= 2 * kFirstFew)
    return false;
  const size_t seen = form->occurrences += observed.teaches ? 1 : 0;
  const bool isSample = observed.index % kSampleEvery == kSampleEvery - 1;
  if (!isSteady) return !isSample || seen > kTooMany;
  const bool isAmongFirst = observed.teaches && seen <= (target_.profile.processPerRequest ? 1 : kFirstFew);
  const bool isTiny = failure.pattern.length() <= kTinyPattern && failure.op == form->op && seen < kTooMany &&
                      !target_.profile.processPerRequest;
  // Otherwise a feature with a fault of its own could pass.
  const bool isAnotherFeatures =
      observed.isOnChecklist && !form->features().hasAll(failure.features() & kSyntax);
  return !isAmongFirst && !isSample && !isTiny && !isAnotherFeatures;
}

// Where each subject costs a process, one control saves a whole investigation.
bool FaultTracker::isOldNewsWithoutAFeature(const ObservedFailure& observed) {
  const Profile& profile = target_.profile;
  const Failure& failure = observed.failure;
  const Features own = profile.asDeclared(failure.features() & kSyntax);
  if (!profile.processPerSubject || own.empty() || failure.exhausted || observed.passedInBaseline ||
      formOf(failure, false) == forms_.end())
    return false;
  const std::string& subject = failure.subjectKnown ? failure.subject : observed.batch.subjects.back();
  for (const Batch& control : controlsFor({failure, {subject}}, mostSuspect(own), profile)) {
    for (const Failure& again : judge(*session_, profile, control, Patience::kBrief).failures) {
      if (formOf(again, false) != forms_.end()) return true;
    }
  }
  return false;
}

// An anchor cannot be done without, so shrinking cannot show that it has no part in a fault. But a target
// that cannot even find the subject in itself has not read it rightly.
bool FaultTracker::isAboutTheSubjectAlone(const Fault& fault) {
  const Profile& profile = target_.profile;
  const std::optional<Regex> itself = profile.fit(word(fault.subject));
  const auto isOnAPlainWord = [](const Fault& known) {
    return known.pattern.features().empty() && known.mismatch == Mismatch::FalseNo &&
           known.occurs == Occurs::Always;
  };
  if (!itself || fault.subject.empty() || !isVerdict(fault) || !kEdges.hasAll(fault.needs & kSyntax) ||
      std::ranges::none_of(faults_, isOnAPlainWord))
    return false;
  return std::ranges::any_of(
      judge(*session_, profile, {{fault.op, *itself}, {fault.subject}}, Patience::kBrief).failures,
      [&](const Failure& failure) {
        return std::ranges::any_of(
            faults_, [&](const Fault& known) { return isOnAPlainWord(known) && recursIn(known, failure); });
      });
}

void FaultTracker::watchFor(const Form& form) {
  forms_.push_back(form);
  // Steady faults say more about a case, so they are compared first.
  std::ranges::stable_sort(forms_, {}, &Fault::occurs);
  // A crash spoils nothing else where each subject has a process of its own.
  const bool isDear = target_.profile.processPerSubject ? form.exhausted : form.costly();
  if (!isDear || form.occurs != Occurs::Always) return;
  auto steering = std::make_shared<Steering>(*steering_);
  steering->avoid(form);
  steerBy(steering);
}

}  // namespace rxcheck
