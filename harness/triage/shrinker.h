// Shrinks a pattern and its subject together.
//
// A smaller pattern seldom fails on the old subject, so each one is also tried on subjects made for it.
#pragma once

#include <functional>
#include <optional>

#include "harness/judge/failure.h"
#include "regex/screen/profile.h"

namespace rxcheck {

struct ShrinkTask {
  // The failure on the plainest of the subjects that shows the same symptom as the one being shrunk.
  std::function<std::optional<Failure>(const Batch&)> test;
  // Asked after each step: the budget is spent, or the case is one that is known.
  std::function<bool(const Failure&)> shouldStop;
  ShrinkGains& gains;
};

Failure shrink(Failure failure, const Profile& profile, const ShrinkTask& task);

}  // namespace rxcheck
