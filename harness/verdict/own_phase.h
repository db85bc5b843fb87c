#pragma once

// A feature that has cases of its own, beside the numbered patterns of a run. Its findings stand alone.

#include <algorithm>
#include <optional>

#include "generators/schedule/case_source.h"
#include "harness/tester/tester.h"
#include "harness/verdict/finding.h"

namespace rxcheck {

class OwnPhase {
 public:
  struct Options {
    uint64_t seed;
    size_t jobs;
    bool failFast;
    const TargetArguments& arguments;
    const std::optional<TargetReport>& baseline;
  };

  // All that these refer to must outlive it.
  OwnPhase(Tester& tester, Options options) : tester_(tester), options_(options) {}
  virtual ~OwnPhase() = default;

  // Asks the baseline's findings again.
  virtual void replay() = 0;
  // A pass needs all of these.
  virtual void checkListed() = 0;
  // It goes on to the share of cases that so many patterns have, either before those are asked or after.
  virtual void goAheadOf(size_t /*patterns*/) {}
  virtual void catchUpWith(const CaseSource& /*source*/, size_t /*patterns*/) {}
  virtual TargetReport results() const = 0;

  bool hasNewFault() const { return hasNewFault_; }

 protected:
  // One that the baseline lacks ends a run under --fail-fast.
  void report(const Finding& finding) {
    report_.raw.faults.push_back(finding);
    const auto isTheSame = [&finding](const Finding& old) {
      return old.id == finding.id && old.kind == finding.kind;
    };
    hasNewFault_ =
        hasNewFault_ || !options_.baseline || std::ranges::none_of(options_.baseline->findings, isTheSame);
    if (hasNewFault_ && options_.failFast) tester_.stop();
  }

  Tester& tester_;
  Options options_;
  TargetReport report_;

 private:
  bool hasNewFault_ = false;
};

}  // namespace rxcheck
