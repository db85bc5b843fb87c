// Judges a target on a case from a public suite, by the answer in the file.
#pragma once

#include "harness/judge/failure.h"
#include "harness/suites/saved_case_plan.h"

namespace rxcheck {

struct SavedCaseVerdict {
  std::string skipReason = {};
  std::vector<Case> asked = {};
  std::optional<Failure> failure = {};  // on the last that was asked
};

// An outside program is sent `text` as the pattern. If that is empty, it is sent rxcheck's own spelling.
SavedCaseVerdict judgeSavedCase(const SavedCase& saved, const std::string& text, const Target& target,
                                Session& session);

}  // namespace rxcheck
