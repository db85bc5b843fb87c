#pragma once

#include <string>
#include <vector>

#include "reports/model/grade.h"
#include "reports/model/report.h"

namespace rxcheck {

std::string htmlReport(const Report& report);

// `report` has one target, the submission.
std::string studentPage(std::string_view title, const Grade& grade, const Report& report);

// The spread of scores, a grid of submissions by features, and the commonest faults. It links to
// NAME/report.html.
std::string classPage(std::string_view title, const std::vector<Grade>& grades, const Rubric& rubric,
                      const std::vector<std::string>& notes);

}  // namespace rxcheck
