#pragma once

// What a submission earned, and the files in which a class's grades go to other programs.

#include <string>
#include <vector>

#include "reports/model/report.h"

namespace rxcheck {

// All but Graded and Pending are a grade of 0.
enum class Standing : uint8_t { Graded, Empty, Unreadable, BuildFailed, NoStart, Pending };

std::string_view nameOf(Standing standing);

struct RubricItem {
  Feature feature;
  double points;
};

using Rubric = std::vector<RubricItem>;

struct Mark : RubricItem {
  double earned() const { return result == FeatureResult::Pass ? points : 0; }

  FeatureResult result;
};

struct Grade {
  double score() const;
  double maxScore() const;

  std::string name;
  Standing standing;
  std::string reason;  // why it was not graded
  std::string note;
  std::vector<Mark> marks;
  std::vector<Finding> findings;
};

// A submission that only searches earns the points of Match, and the other way round, if `modesAreEqual`.
Grade gradeOf(const TargetReport& report, Standing standing, const Rubric& rubric,
              bool modesAreEqual = false);

// "7.5", "10".
std::string pointsText(double points);

// What a result means for the student.
std::string_view meaningOf(FeatureResult result);

std::string gradesCsv(const std::vector<Grade>& grades, const Rubric& rubric);
std::string gradescopeResults(const Grade& grade);

}  // namespace rxcheck
