#pragma once

// Holds a target to its own answers, on the cases that the oracle leaves open or cannot afford. See
// docs/hunting.md.

#include <memory>

#include "harness/triage/rewrites.h"
#include "harness/triage/triage.h"
#include "harness/verdict/finding.h"

namespace rxcheck {

class LawCheck {
 public:
  // Only a flavor says that a target means to follow some rule where engines differ.
  static bool appliesTo(const Target& target);

  // Both must outlive it. Where a broken law shrinks to a case that has a right answer, that goes to triage.
  LawCheck(Tester& tester, Triage& triage, TargetArguments arguments, bool failFast);

  // By which cases for it are made.
  const Profile& profile() const { return profile_; }

  // Subjects that the oracle can judge are passed over.
  void check(const std::vector<Batch>& batches);
  // The baseline's broken laws become known or fixed.
  void replay(const TargetReport& baseline);

  // Its findings, and how many pairs of answers it compared.
  const TargetReport& results() const { return results_; }

 private:
  struct Breach : Failure {
    Twin twin = {};
  };

  void check(Batch batch);
  bool hasRightAnswer(const Query& query, const std::string& subject) const;
  std::optional<Breach> breachIn(const Batch& batch, Session& session, std::string_view onlyLaw = "");
  void investigate(const Breach& found);
  Finding findingOf(const Breach& breach) const;

  Tester& tester_;
  Triage& triage_;
  const Target& target_;
  TargetArguments arguments_;
  bool failFast_;
  Profile profile_;
  std::unique_ptr<Session> session_;
  size_t compared_ = 0;
  std::vector<Fault> seen_;
  TargetReport results_;
};

}  // namespace rxcheck
