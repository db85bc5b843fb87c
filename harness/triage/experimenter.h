#pragma once

// Asks the cases that triage makes up, in a process of their own. It remembers their answers, and counts what
// they cost, so that shrinking ends at the same case on every machine.

#include <functional>
#include <optional>
#include <unordered_map>

#include "harness/tester/tester.h"

namespace rxcheck {

class Experimenter {
 public:
  using Ask = std::function<Verdict(const Batch&)>;
  // The failure on the plainest subject that shows the symptom being followed.
  using Test = std::function<std::optional<Failure>(const Batch&)>;

  // The tester must outlive it.
  explicit Experimenter(Tester& tester) : tester_(tester), session_(tester.target().open()) {}

  Tester& tester() const { return tester_; }
  const Profile& profile() const { return tester_.profile(); }
  Session& session() { return *session_; }
  // Starts another process, and counts its cost.
  std::unique_ptr<Session> freshSession();

  void restart() { session_ = freshSession(); }

  // From memory, if the same was asked before.
  Verdict ask(const Batch& batch, Wait wait = Wait::Usual);
  Verdict askIn(Session& session, const Batch& batch, Wait wait);

  // The failure on the first subject that shows the symptom by itself. With `eitherWay`, a wrong yes and a
  // wrong no count as one symptom.
  std::optional<Failure> find(const Failure& symptom, const Batch& batch, const Ask& ask,
                              bool eitherWay = false) const;

  // Stops when its budget is spent, or at a case that `isEnough` accepts.
  Failure shrink(const Failure& failure, const Test& test,
                 const std::function<bool(const Failure&)>& isEnough = {});
  // For work other than shrinking: call `startBudget`, and go on while `hasBudget`.
  void startBudget() { spent_ = 0; }
  bool hasBudget() const;
  void charge(size_t cost) { spent_ += cost; }

  const ShrinkGains& gains() const { return gains_; }

 private:
  void chargeFor(const Batch& batch, const Verdict& verdict);

  Tester& tester_;
  std::unique_ptr<Session> session_;
  std::unordered_map<uint64_t, Verdict> memory_;
  size_t spent_ = 0;
  ShrinkGains gains_;
};

inline Batch alone(const Case& one) { return {one, {one.subject}}; }

}  // namespace rxcheck
