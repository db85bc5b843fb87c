#pragma once

// What a submission earned, and the files in which a class's grades go to other programs.

#include <string>
#include <vector>

#include "reports/model/report.h"

namespace rxcheck {

// All but Graded and Pending are a grade of 0. The marks of a Pending one are only what was seen so far.
enum class Standing : uint8_t { Graded, Empty, Unreadable, BuildFailed, NoStart, Pending };

std::string_view nameOf(Standing standing);

struct RubricItem {
  Feature feature;
  double points;
};

using Rubric = std::vector<RubricItem>;

struct Mark : RubricItem {
  double earned() const;

  FeatureResult result;
  std::optional<Credit> credit = {};
};

struct Grade {
  double score() const;
  double maxScore() const;

  std::string name;
  Standing standing;
  std::string reason;  // why it was not graded
  std::string note;
  std::vector<Mark> marks;
  std::vector<Finding> findings;  // the most basic first
  // From a course platform's download.
  std::string id = {};
  bool isLate = false;
  bool isFromEarlierRun = false;
};

// A submission that only searches earns the points of Match, and the other way round, if `modesAreEqual`.
Grade gradeOf(const TargetReport& report, Standing standing, const Rubric& rubric,
              bool modesAreEqual = false);

// "7.5", "10".
std::string pointsText(double points);

// What a result means for the student.
std::string_view meaningOf(FeatureResult result);

// Why the mark is what it is, in sentences for the student.
std::string reasonFor(const Mark& mark, const Grade& grade);

std::string gradesCsv(const std::vector<Grade>& grades, const Rubric& rubric);
std::string gradescopeResults(const Grade& grade);

}  // namespace rxcheck
