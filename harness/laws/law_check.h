#pragma once

// Holds a target to its own answers, on the cases that the oracle leaves open or cannot afford. See
// docs/hunting.md.

#include <functional>
#include <memory>

#include "harness/judge/failure.h"
#include "harness/laws/laws.h"
#include "harness/verdict/finding.h"
#include "harness/tester/steering.h"

namespace rxcheck {

class LawCheck {
 public:
  // Only a flavor says that a target means to follow some rule where engines differ.
  static bool appliesTo(const Target& target);

  // The target must outlive it. `judge` is given a case that a broken law shrank to and that has a right
  // answer after all, and says whether it found the target wrong there.
  LawCheck(const Target& target, TargetArguments arguments, std::function<bool(const Batch&)> judge,
           std::function<bool()> shouldStop);

  // By which cases for it are made.
  const Profile& profile() const { return profile_; }

  // Returns how many pairs of answers it compared. Subjects that the oracle can judge are passed over.
  size_t check(Batch batch, const Steering& steering);
  // The baseline's broken laws become known or fixed.
  void replay(const TargetReport& baseline, TargetReport& report);

  const std::vector<Finding>& findings() const { return findings_; }

 private:
  struct Breach : Failure {
    Twin twin = {};
  };

  bool hasRightAnswer(const Query& query, const std::string& subject) const;
  std::optional<Breach> breachIn(const Batch& batch, Session& session, std::string_view onlyLaw = "");
  void investigate(const Breach& found);
  Finding findingOf(const Breach& breach) const;

  const Target& target_;
  TargetArguments arguments_;
  std::function<bool(const Batch&)> judge_;
  std::function<bool()> shouldStop_;
  Profile profile_;
  std::unique_ptr<Session> session_;
  size_t compared_ = 0;
  std::vector<Fault> seen_;
  std::vector<Finding> findings_;
};

}  // namespace rxcheck
