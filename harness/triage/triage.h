#pragma once

// Accounts for every wrong answer of a run. Either controls show that a known fault explains it, or it is
// shrunk to a new fault. Observations must come in the order of their patterns.

#include <optional>
#include <vector>

#include "harness/triage/experimenter.h"

namespace rxcheck {

class Triage {
 public:
  // The tester must outlive it. With `failFast` it is stopped at the first new fault.
  Triage(Tester& tester, bool failFast) : tester_(tester), experimenter_(tester), failFast_(failFast) {}

  // A case of the baseline that still fails.
  void admit(const Fault& fault);
  // An unsteady fault of the baseline may pass its replay and still be there.
  void excuse(const Fault& fault) { baseline_.push_back(fault); }
  bool excusesUnsteadyFaults() const;

  // Only what every shard sees may affect how later patterns are treated.
  void explain(const Observation& observation, bool isSeenByEveryShard = true);
  // The failure as it stands, with the features that controls show it to need.
  Fault unshrunk(const Failure& failure);
  // The batch, rewritten in a way that cures a known fault in the core. Nothing if there is none.
  std::optional<Batch> detour(const Batch& batch) const;

  const std::vector<Fault>& faults() const { return faults_; }
  bool hasNewFault() const;
  // The features of wrong answers that the run ended too soon to explain.
  Features unexplained() const { return unexplained_; }
  size_t slowCases() const { return slowCases_; }
  const ShrinkGains& shrinkGains() const { return experimenter_.gains(); }

 private:
  void explain(const Failure& failure, const Observation& observation, std::vector<std::string>& others);
  void explainSlowness(const Failure& failure, const Observation& observation);
  bool isExplainedAsUnsteady(const Failure& failure);
  bool resemblesAKnownCase(const Failure& failure) const;
  bool findFault(const Failure& failure, bool isExplained, const Observation& observation);
  bool hasANeedlessFeature(const Failure& shrunk);
  std::optional<Fault> faultAt(const Failure& shrunk);
  bool add(Fault fault);
  void avoid(const Fault& fault);
  void avoidRepeat(const Failure& failure);

  Tester& tester_;
  Experimenter experimenter_;
  bool failFast_;
  std::vector<Fault> faults_;    // to be reported
  std::vector<Fault> known_;     // which may explain later failures
  std::vector<Fault> baseline_;  // which do not fail the run
  Features unexplained_;
  size_t slowCases_ = 0;
  size_t slowCasesShrunk_ = 0;
};

}  // namespace rxcheck
