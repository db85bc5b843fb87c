#pragma once

// The exact part of the gate: whatever was right in the baseline's run must still be declared, and still be
// right.

#include <optional>
#include <string>
#include <vector>

#include "generators/schedule/case_source.h"
#include "harness/triage/triage.h"

namespace rxcheck {

// As a report stores it.
Declared declaredBy(const Profile& profile);
// The profile, with what the baseline's target declared in place of what it declares now.
Profile asDeclaredIn(const TargetReport& baseline, Profile profile);
// A sentence for each feature, part or limit that the earlier run tested and the later one does not.
std::vector<std::string> droppedSince(const TargetReport& earlier, const TargetReport& later);
// Adds to `dropped` each feature that passed and is now blocked, unless a new finding or the time accounts
// for that.
void addNewlyBlocked(const TargetReport& earlier, TargetReport& later);

// Which of the source's checks were right in the baseline's run. Nothing if that run had other cases.
std::optional<Outcomes> outcomesIn(const TargetReport& baseline, const CaseSource& source);

// Keeps the smallest check that was right in the baseline's run and is not now.
class Regressions {
 public:
  // Both must outlive it. With `failFast` the tester is stopped at the first regression.
  Regressions(Tester& tester, Triage& triage, bool failFast)
      : tester_(tester), triage_(triage), failFast_(failFast) {}

  // These were right then, and have just been wrong or unanswered. Each is asked again alone, with the full
  // wait.
  void retry(std::vector<Case> suspects);
  // False after one that crashes or hangs. The gate has failed, and each further one would take long.
  bool isLookingForMore() const { return !smallest_ || !smallest_->costly(); }
  std::optional<Fault> smallest() const;

 private:
  std::optional<Failure> failureAlone(const Case& suspect);

  Tester& tester_;
  Triage& triage_;
  bool failFast_;
  std::optional<Failure> smallest_;
};

}  // namespace rxcheck
