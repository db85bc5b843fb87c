#pragma once

// The phase of the feature LongSubject. Its findings stand alone, as no short subject shows them.

#include "generators/schedule/case_source.h"
#include "harness/long_subjects/long_judge.h"
#include "harness/tester/tester.h"
#include "harness/verdict/finding.h"

namespace rxcheck {

class LongCheck {
 public:
  struct Options {
    uint64_t seed;
    bool failFast;
    const TargetArguments& arguments;
    const std::optional<TargetReport>& baseline;
  };

  // All that these refer to must outlive it.
  LongCheck(Tester& tester, Options options)
      : tester_(tester), profile_(tester.profile()), options_(options) {}

  // Asks the baseline's findings again.
  void replay();
  // A pass needs all of these.
  void checkListed();
  // Goes on with the generated patterns, up to the share that so many of them have.
  void keepUpWith(const CaseSource& source, size_t patterns);

  bool hasNewFault() const { return hasNewFault_; }
  TargetReport results() const;

 private:
  LongVerdict ask(const LongCase& question);
  void climb(const LongLadder& ladder);
  bool failsAlike(const LongCase& question, const Failure& failure);
  LongCase withSmallerPattern(LongCase failing, const Failure& failure);
  LongCase withFewerRepeats(const LongCase& failing, const Failure& failure);
  void add(const LongCase& failing, Failure failure, const std::string& id);

  Tester& tester_;
  const Profile& profile_;
  Options options_;
  std::unique_ptr<Session> session_ = tester_.target().open();
  TargetReport report_;
  std::vector<Failure> symptoms_;  // that have a finding
  Tally right_;
  size_t tooSlow_ = SIZE_MAX;  // a length that is not tried again
  size_t timeouts_ = 0;
  size_t nextPattern_ = 0;
  bool hasAskedListed_ = false;
  bool hasNewFault_ = false;
};

}  // namespace rxcheck
