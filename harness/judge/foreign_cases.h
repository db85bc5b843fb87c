#pragma once

// What is common to judging by the test files of other engines.

#include "harness/judge/failure.h"
#include "regex/screen/profile.h"

namespace rxcheck {

struct SuiteVerdict {
  std::string skipReason = {};
  std::optional<Failure> failure = {};
  std::vector<Case> asked = {};
};

// Why the target cannot be asked a case that was written for another engine. Empty if it can.
std::string objectionToForeign(const Case& question, const Profile& profile);

// An offset inside a character, or past the end, becomes one past the end.
Spans inCharacters(Spans spans, Units units, CodePointView subject);

}  // namespace rxcheck
