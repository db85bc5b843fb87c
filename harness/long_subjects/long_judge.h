#pragma once

// Judges a target on one long subject.
//
// The target is first judged as usual on the same case with three small counts of repeats. Where its answers
// move by equal steps, they are continued to the large count. That costs nothing, follows whatever the
// flavor's rules are, and leaves a fault that a short subject shows to its own feature. An answer is wrong
// only if it differs from that, and a matcher that takes linear time and no stack gives the continued answer
// too.

#include "generators/listed/long_cases.h"
#include "harness/judge/properties.h"

namespace rxcheck {

// A loop whose round takes up to four parts, or six, is in step again after so many.
constexpr size_t kPeriod = 12;

struct LongVerdict {
  enum class Outcome : uint8_t { Right, Wrong, RanOut, NotJudged };

  Outcome outcome = Outcome::NotJudged;
  bool shouldMatch = false;
  Failure failure = {};  // if it is wrong or ran out; it has no subject
};

// Whether a backtracker's steps grow in proportion to the count of repeats.
bool takesLinearTime(const LongCase& question, const Profile& profile);

LongVerdict judgeLong(Session& session, const Profile& profile, const LongCase& question, Patience patience);

}  // namespace rxcheck
