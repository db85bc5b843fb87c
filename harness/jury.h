// The right answer, according to the matchers in the repository.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "regex/case.h"

namespace rxcheck {

// The reference's answers; nothing for a subject that is past its budget.
std::vector<std::optional<bool>> expectedAnswers(const Query& query,
                                                 const std::vector<std::string>& subjects);

// The reference's answer, once every other sound matcher that can answer has agreed. If one does not, the
// fault is rxcheck's own, and this throws an InternalError.
std::optional<bool> confirmedAnswer(const Case& question);

}  // namespace rxcheck
