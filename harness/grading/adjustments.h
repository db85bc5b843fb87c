#pragma once

// Scores that the instructor sets by hand, in a CSV file with the columns submission, score and comment.

#include "harness/download/submission.h"
#include "reports/grades/grade.h"

namespace rxcheck {

// By the row of the student.
using Adjustments = std::map<std::string, Adjustment>;

// Throws an Error that names the file and the line.
Adjustments readAdjustments(const std::string& path, const std::vector<Submission>& submissions,
                            double maxScore);

}  // namespace rxcheck
