// What a run has learned about its target. Failures must be recorded in the order of their patterns.
#pragma once

#include <chrono>
#include <memory>
#include <mutex>
#include <vector>

#include "harness/triage/investigation.h"
#include "harness/triage/same_fault.h"

namespace rxcheck {

class FaultTracker {
 public:
  explicit FaultTracker(const Target& target);

  // A case of the baseline that still fails.
  void admit(const Fault& fault);
  // From now on, a fault that this may explain is known.
  void excuse(const Fault& fault) { excuses_.push_back(fault); }
  // For a baseline whose record of what passed is of no use. Without this, its fault in the core would hide
  // any other.
  void excuseLess() { enoughToExcuse_ = Likeness::SharesFeature; }

  // Investigates, unless it is most likely a known fault again. Returns false if the case was only slow.
  bool record(const ObservedFailure& observed, std::chrono::steady_clock::time_point deadline);

  const std::vector<Fault>& faults() const { return faults_; }
  bool hasNewFault() const;
  bool resemblesAFault(const Failure& failure) { return formOf(failure, false) != forms_.end(); }
  const ShrinkGains& shrinkGains() const { return gains_; }
  size_t slowCases() const { return slowCases_; }
  // Any thread may ask. It is a new object after each change, so that they can go on using the old one.
  std::shared_ptr<const Steering> steering() const;

 private:
  // A fault, or a variant of one.
  struct Form : Fault {
    bool isVariant = false;
    size_t occurrences = 0;
    size_t doubts = 0;
    size_t regressions = 0;
  };

  Diagnosis diagnose(const ObservedFailure& observed, std::chrono::steady_clock::time_point deadline);
  void add(Fault fault, const ObservedFailure& observed);
  std::vector<Form>::iterator formOf(const Failure& failure, bool amongNew);
  bool isOldNews(const ObservedFailure& observed);
  bool isOldNewsWithoutAFeature(const ObservedFailure& observed);
  bool isAboutTheSubjectAlone(const Fault& fault);
  bool isWorthAnother(const Failure& failure) const;
  void watchFor(const Form& form);
  void steerBy(std::shared_ptr<const Steering> steering);

  const Target& target_;
  std::unique_ptr<Session> session_;
  std::shared_ptr<const Steering> steering_;
  mutable std::mutex steeringMutex_;
  std::vector<Fault> faults_;
  std::vector<Fault> excuses_;
  Likeness enoughToExcuse_ = Likeness::SharesCore;
  ShrinkGains gains_;
  Memo memo_;
  std::vector<Form> forms_;
  size_t slowCases_ = 0;
  size_t timeoutsInvestigated_ = 0;
};

}  // namespace rxcheck
