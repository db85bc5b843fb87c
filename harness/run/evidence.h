#pragma once

// Whether each feature has earned a pass: all of its checklist was tried, and its probes went right, if need
// be by a way round another feature's fault.

#include "harness/run/detour.h"
#include "harness/run/trial.h"
#include "harness/triage/fault_tracker.h"

namespace rxcheck {

class Evidence {
 public:
  struct Hooks {
    std::function<void(const Exchange&, const RunPosition&)> record;  // hands its failures to the tracker
    std::function<Exchange(const Batch&, const RunPosition&)> ask;
    std::function<bool()> shouldStop;
  };

  // All three must outlive it.
  Evidence(const Profile& profile, FaultTracker& tracker, Session& session, Hooks hooks)
      : profile_(profile), tracker_(tracker), detours_(session, profile), hooks_(std::move(hooks)) {}

  // Where each subject costs a process, shrinking one fault after another would leave no time to try the
  // other features. So a failure after the first is put off.
  void addCheck(const Exchange& exchange, const RunPosition& position);
  bool hasPutOff() const { return !putOff_.empty(); }
  // The most basic first: it is the quickest to shrink, and may explain the others.
  void catchUp();

  // For a check that has been recorded already.
  void addProbe(Features features, const Verdict& verdict);

  // Fills in what was shown to work, and what is untried, after that many steps of the checklist.
  void addTo(TargetReport& report, const std::vector<ChecklistStep>& checklist, size_t stepsDone) const;

 private:
  void record(const Exchange& exchange, const RunPosition& position);
  std::optional<Batch> detourFor(const Exchange& exchange);
  Features syntaxIn(const Exchange& exchange) const { return profile_.asDeclared(exchange.uses & kSyntax); }
  bool hasFaultIn(Features features) const;

  const Profile& profile_;
  FaultTracker& tracker_;
  Detours detours_;
  Hooks hooks_;
  std::vector<std::pair<Exchange, RunPosition>> putOff_;
  Features bothWays_;
  Features oneWay_;
  Features spoiled_;
};

}  // namespace rxcheck
