#pragma once

// The phase of the feature LongSubject. Its findings stand alone, as no short subject shows them.

#include "generators/schedule/case_source.h"
#include "harness/long_subjects/long_judge.h"
#include "harness/tester/tester.h"
#include "harness/verdict/finding.h"
#include "harness/verdict/own_phase.h"

namespace rxcheck {

class LongCheck : public OwnPhase {
 public:
  using OwnPhase::OwnPhase;

  void replay() override;
  void checkListed() override;
  void catchUpWith(const CaseSource& source, size_t patterns) override;
  TargetReport results() const override;

 private:
  LongVerdict ask(const LongCase& question);
  void climb(const LongLadder& ladder);
  bool failsAlike(const LongCase& question, const Failure& failure);
  LongCase withSmallerPattern(LongCase failing, const Failure& failure);
  LongCase withFewerRepeats(const LongCase& failing, const Failure& failure);
  void add(const LongCase& failing, Failure failure, const std::string& id);

  const Profile& profile_ = tester_.profile();
  std::unique_ptr<Session> session_ = tester_.target().open();
  std::vector<Failure> symptoms_;  // that have a finding
  Tally right_;
  size_t tooSlow_ = SIZE_MAX;  // a length that is not tried again
  size_t timeouts_ = 0;
  size_t nextPattern_ = 0;
  bool hasAskedListed_ = false;
};

}  // namespace rxcheck
