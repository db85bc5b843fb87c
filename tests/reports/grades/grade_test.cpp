#include "reports/grades/grade.h"

#include "tests/support/support.h"

namespace rxcheck {
namespace {

ExamSection sectionAt(double accuracy) {
  return {.matches = {10, accuracy < 1 ? 1U : 0U}, .nonMatches = {10, 0}, .accuracy = accuracy};
}

TEST(Grade, AnItemEarnsByTheRuleOnThePage) {
  struct Row {
    std::map<std::string, double> accuracies;
    double partial;
  };
  const Rubric rubric = {{"Repeats", 100, {Feature::Many, Feature::Opt}, {"4.yaml"}}};
  for (const auto& [accuracies, partial] :
       std::vector<Row>{{{{"Many", 1}, {"Opt", 1}, {"4.yaml", 1}}, 100},
                        {{{"Many", 0.9999}, {"Opt", 0.9999}, {"4.yaml", 1}}, 89.97},
                        {{{"Many", 0.8}, {"Opt", 1}, {"4.yaml", 1}}, 67.5},
                        // Worse than guessing counts as guessing, and so does a feature with no answers.
                        {{{"Many", 0}, {"Opt", 1}, {"4.yaml", 1}}, 33.75},
                        {{{"Opt", 1}, {"4.yaml", 1}}, 33.75},
                        // Examples count for a quarter, and never raise it.
                        {{{"Many", 1}, {"Opt", 1}, {"4.yaml", 0.6}}, 67.5},
                        {{{"Many", 0.6}, {"Opt", 0.6}, {"4.yaml", 1}}, 0}}) {
    TargetReport report;
    for (const auto& [name, accuracy] : accuracies) report.exam[name] = sectionAt(accuracy);
    EXPECT_DOUBLE_EQ(gradeOf(report, Standing::Graded, rubric, {.givesPartialCredit = true}).score(),
                     partial);
    EXPECT_DOUBLE_EQ(gradeOf(report, Standing::Graded, rubric, {}).score(), partial == 100 ? 100 : 0);
  }
}

}  // namespace
}  // namespace rxcheck
