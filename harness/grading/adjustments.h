#pragma once

// Scores that the instructor sets by hand, in a CSV file with the columns submission, score and comment.

#include <functional>

#include "harness/download/submission.h"
#include "reports/grades/grade.h"

namespace rxcheck {

// By the row of the student.
using Adjustments = std::map<std::string, Adjustment>;

// Throws an Error that names the file and the line. A name that no submission has is such an error, unless
// there is an `onUnknown` to tell of it.
Adjustments readAdjustments(const std::string& path, const std::vector<Submission>& submissions,
                            double maxScore, const std::function<void(const std::string& name)>& onUnknown);

}  // namespace rxcheck
