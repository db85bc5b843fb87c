#pragma once

#include <cstddef>

#include "support/errors/error.h"

namespace rxcheck {

// A count of steps. Unlike a clock, it runs out at the same point on every machine.
class Budget {
 public:
  explicit Budget(size_t steps) : limit_(steps) {}

  void spend(size_t steps = 1) {
    spent_ += steps;
    if (spent_ > limit_) giveUp();
  }
  size_t spent() const { return spent_; }
  size_t limit() const { return limit_; }

 private:
  // Apart, so that spend() is small enough to be inlined.
  [[noreturn, gnu::noinline]] static void giveUp() {
    throw OverBudget("it takes more steps than its budget allows");
  }

  size_t limit_;
  size_t spent_ = 0;
};

}  // namespace rxcheck
