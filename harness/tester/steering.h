// Slow is not wrong: backtracking and unsimplified derivatives are correct and exponential. Steering keeps a
// target away from the cases that it has shown it cannot afford, and from crashes and hangs already found.
#pragma once

#include <vector>

#include "harness/judge/failure.h"
#include "impls/target/target.h"

namespace rxcheck {

// 1 for a*b*, and 2 for (a*b)*.
size_t repeatDepth(const Regex& regex);

// At most 12 characters of pattern as written and with its counts unrolled, repeats nested at most two deep,
// and 6 characters of subject.
bool isShort(const Regex& pattern, std::string_view subject);

// Whether any correct matcher answers this at once. (a*a*a*a*)*b is short, but has too many ways to fail.
bool isSmall(const Regex& pattern, std::string_view subject);

// Whether it is of ordinary size, and both a plain backtracker and unsimplified derivatives answer it at
// once. The size of those derivatives follows the number of ways that the backtracker can try.
bool isEasy(const Case& question);

class Steering {
 public:
  // A cautious one keeps the heaviest cases back from the start.
  explicit Steering(bool cautious = false) : level_(cautious ? 1 : 0) {}

  bool isIdle() const { return level_ == 0 && faults_.empty() && slowCases_.empty(); }
  // Removes the subjects that should not be sent.
  void steer(Batch& batch) const;
  // The same for a check of the checklist. It loses only the subjects that crash or hang the target when the
  // pattern is one letter, as that control would explain whatever became of them.
  void steerCheck(Batch& batch) const;

  bool containsKnownHang(const Batch& batch) const;
  // Whether a time-out would most likely mean only that the batch is heavy, or a hang that is known.
  bool isNotWorthWaitingFor(const Batch& batch) const;

  // If the batch is heavy enough to explain why a target ran out on it, allows less from now on.
  bool easeOff(const Batch& batch);
  void avoid(const Fault& fault);
  // For a large case that ran out for a reason that its weight does not explain.
  void avoidAsLargeAs(const Case& slow) { slowCases_.push_back(slow); }

 private:
  size_t level_;
  std::vector<Fault> faults_;
  std::vector<Case> slowCases_;
};

}  // namespace rxcheck
