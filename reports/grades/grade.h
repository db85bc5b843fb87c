#pragma once

// What a submission earned, as a function of its report and the rubric.

#include <string>
#include <vector>

#include "reports/grades/rubric.h"
#include "reports/model/report.h"

namespace rxcheck {

// All but Graded and Pending are a grade of 0. The marks of a Pending one are only what was seen so far.
enum class Standing : uint8_t { Graded, Empty, Unreadable, BuildFailed, NoStart, Pending };

std::string_view nameOf(Standing standing);

struct Mark : RubricItem {
  FeatureResult result = FeatureResult::Blocked;
  double earned = 0;
  double accuracy = 0;
  // Over all of its sections.
  ExamSection::Answers cases = {};
  ExamSection::Answers ofExamples = {};  // among those
  size_t excused = 0;
  size_t leftOut = 0;
  std::vector<Finding> failing = {};
  std::vector<std::string> untested = {};  // a sentence on each feature that has no answer to show
};

// A score that the instructor has set.
struct Adjustment {
  double score;
  std::string comment;
};

struct Grade {
  bool isPending() const { return standing == Standing::Pending && !adjustment; }
  double examScore() const;
  double score() const { return adjustment ? adjustment->score : examScore(); }
  double maxScore() const;
  // The standing, or "adjusted".
  std::string_view status() const { return adjustment ? "adjusted" : nameOf(standing); }

  std::string name;
  Standing standing;
  std::string reason;  // why it was not graded
  std::string note;
  std::vector<Mark> marks;
  std::vector<Finding> findings;  // named mistakes first
  std::vector<std::string> forbidden;
  bool hasPartialCredit;
  std::optional<Adjustment> adjustment = {};
  // From a course platform's download.
  std::string id = {};
  bool isLate = false;
  bool isFromEarlierRun = false;
};

struct Scoring {
  bool givesPartialCredit = false;
  // A submission that only searches earns the points of Match, and the other way round.
  bool modesAreEqual = false;
};

Grade gradeOf(const TargetReport& report, Standing standing, const Rubric& rubric, Scoring scoring);

// "7.5", "10".
std::string pointsText(double points);

// For the student: how marks are worked out, and why this one is what it is.
std::string scoringRule(const Grade& grade);
std::string reasonFor(const Mark& mark, const Grade& grade);

// Each reason why a person should look at the grade before it is uploaded.
std::vector<std::string> reasonsToReview(const Grade& grade);

}  // namespace rxcheck
