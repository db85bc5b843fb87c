#pragma once

// The files in which grades go to people and to other programs.

#include "reports/grades/grade.h"

namespace rxcheck {

std::string gradesCsv(const std::vector<Grade>& grades, const Rubric& rubric);

// Gradescope's results.json.
std::string gradescopeResults(const Grade& grade);

// `report` has one target, the submission.
std::string studentPage(std::string_view title, const Grade& grade, const Report& report);

// What to review, the spread of scores, the commonest mistakes, and a grid of submissions by items. It links
// to NAME/report.html.
std::string classPage(std::string_view title, const std::vector<Grade>& grades, const Rubric& rubric,
                      const std::vector<std::string>& notes);

}  // namespace rxcheck
