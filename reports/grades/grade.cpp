#include "reports/grades/grade.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "reports/writers/terminal.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr double kAccuracyOfGuessing = 0.5;
constexpr double kWeightOfExamples = 0.25;

// Adds up an item's sections.
class MarkBuilder {
 public:
  MarkBuilder(const RubricItem& item, const TargetReport& report) : report_(report), mark_{item} {}

  Mark build(bool givesPartialCredit) && {
    double ofFeatures = 0;
    for (const Feature feature : mark_.features) {
      const std::string name(nameOf(feature));
      ofFeatures += add(name) / static_cast<double>(mark_.features.size());
      if (!hasAnswers(name)) addUntested(feature);
    }
    const ExamSection::Answers generated = mark_.cases;
    double ofExamples = 0;
    for (const std::string& file : mark_.examples)
      ofExamples += add(file) / static_cast<double>(mark_.examples.size());
    mark_.ofExamples = {mark_.cases.right - generated.right, mark_.cases.wrong - generated.wrong};
    // A fault is paid for once among the features, but shows in the examples of every item. They may not
    // raise the accuracy, as they can be learnt by heart.
    const double mixed = ofFeatures + kWeightOfExamples * (ofExamples - ofFeatures);
    mark_.accuracy = mark_.examples.empty()   ? ofFeatures
                     : mark_.features.empty() ? ofExamples
                                              : std::min(ofFeatures, mixed);

    const bool isWhole =
        mark_.untested.empty() &&
        std::ranges::all_of(mark_.examples, [this](const auto& file) { return hasAnswers(file); });
    mark_.result = mark_.cases.wrong > 0 ? FeatureResult::Fail
                   : isWhole             ? FeatureResult::Pass
                   : lacksAFeature_      ? FeatureResult::Undeclared
                                         : FeatureResult::Blocked;
    const double share =
        kMostWithAFault * std::max(0.0, mark_.accuracy - kAccuracyToEarn) / (1 - kAccuracyToEarn);
    mark_.earned = mark_.result == FeatureResult::Pass ? mark_.points
                   : givesPartialCredit                ? std::floor(mark_.points * share * 100 + 1e-6) / 100
                                                       : 0;
    return std::move(mark_);
  }

 private:
  bool hasAnswers(const std::string& name) const {
    return report_.exam.contains(name) && report_.exam.at(name).result() != FeatureResult::Blocked;
  }

  // Returns the section's accuracy. To do worse than guessing costs the item's other sections nothing.
  double add(const std::string& name) {
    if (!report_.exam.contains(name)) return kAccuracyOfGuessing;
    const ExamSection& section = report_.exam.at(name);
    mark_.cases = {mark_.cases.right + section.right(), mark_.cases.wrong + section.wrong()};
    mark_.excused += section.excused;
    mark_.leftOut += section.leftOut;
    for (const Finding& finding : section.failing) {
      if (std::ranges::count(mark_.failing, finding.id, &Finding::id) == 0) mark_.failing.push_back(finding);
    }
    return std::max(kAccuracyOfGuessing, section.accuracy);
  }

  void addUntested(Feature feature) {
    const auto result = report_.features.find(feature);
    const bool isUndeclared = result != report_.features.end() && result->second == FeatureResult::Undeclared;
    lacksAFeature_ = lacksAFeature_ || isUndeclared;
    const std::string lack = whatIsLacking(report_, feature);
    mark_.untested.push_back(fmt::format("{} was {}.", nameOf(feature),
                                         !lack.empty() ? lack
                                         : isUndeclared
                                             ? "not tested, as the submission does not declare it"
                                             : "never seen to work, because of a fault in another item"));
  }

  const TargetReport& report_;
  Mark mark_;
  bool lacksAFeature_ = false;
};

}  // namespace

std::string_view nameOf(Standing standing) {
  static constexpr auto kNames =
      std::to_array({"graded", "empty", "unreadable", "build-failed", "no-start", "pending"});
  return kNames.at(static_cast<size_t>(standing));
}

double Grade::examScore() const {
  double total = 0;
  for (const Mark& mark : marks) total += mark.earned;
  // Or a sum of hundredths could end in 0000001.
  return std::round(total * 1e6) / 1e6;
}

double Grade::maxScore() const {
  double total = 0;
  for (const Mark& mark : marks) total += mark.points;
  return total;
}

Grade gradeOf(const TargetReport& report, Standing standing, const Rubric& rubric, Scoring scoring) {
  Grade grade{report.name, standing,        report.error,     "",
              {},          report.findings, report.forbidden, scoring.givesPartialCredit};
  if (standing != Standing::Graded) grade.note = report.note;
  const auto isInRubric = [&rubric](Feature feature) {
    return std::ranges::any_of(
        rubric, [feature](const RubricItem& item) { return std::ranges::count(item.features, feature) > 0; });
  };
  for (RubricItem item : rubric) {
    for (Feature& feature : item.features) {
      const Feature other = feature == Feature::Match ? Feature::Search : Feature::Match;
      if (scoring.modesAreEqual && Features{Feature::Match, Feature::Search}.has(feature) &&
          !isInRubric(other) && !report.tested().has(feature))
        feature = other;
    }
    grade.marks.push_back(MarkBuilder(item, report).build(scoring.givesPartialCredit));
  }
  std::ranges::stable_sort(grade.findings, {},
                           [](const Finding& finding) { return finding.mistake.empty(); });
  return grade;
}

std::string pointsText(double points) { return fmt::format("{:.12g}", points); }

std::string scoringRule(const Grade& grade) {
  const bool hasExamples = std::ranges::any_of(
      grade.marks, [](const Mark& mark) { return !mark.examples.empty() && !mark.features.empty(); });
  const std::string otherwise = fmt::format(
      "from 0 to 90% of them as its accuracy goes from 60% to 100%, with matches and non-matches "
      "counting equally{}",
      hasExamples ? " and its examples counting for a quarter where that lowers it" : "");
  return fmt::format(
      "Everyone gets the same cases, and an item earns all its points if each of its cases is "
      "answered correctly. Otherwise it earns {}.",
      grade.hasPartialCredit ? otherwise : "none");
}

std::string reasonFor(const Mark& mark, const Grade& grade) {
  if (grade.standing == Standing::Pending) return "This is not final.";
  if (grade.standing != Standing::Graded) return "It could not be tested.";
  std::vector<std::string> sentences = mark.untested;
  const size_t cases = mark.cases.right + mark.cases.wrong;
  const size_t examples = mark.ofExamples.right + mark.ofExamples.wrong;
  if (cases > 0) {
    sentences.push_back(fmt::format(
        "{} of {} right{}.", withCommas(mark.cases.right), counted(cases, "case"),
        examples > 0 && examples < cases
            ? fmt::format(", including {} of {}", mark.ofExamples.right, counted(examples, "example"))
            : ""));
  }
  if (cases > 0 && grade.hasPartialCredit && mark.result != FeatureResult::Pass) {
    const std::string accuracy =
        mark.accuracy <= kAccuracyOfGuessing
            ? "That is no better than guessing"
            : fmt::format("The accuracy is {:g}%", std::floor(mark.accuracy * 1000 + 1e-6) / 10);
    sentences.push_back(fmt::format("{}, which earns {} of {} points.", accuracy, pointsText(mark.earned),
                                    pointsText(mark.points)));
  }
  if (mark.excused > 0)
    sentences.push_back(fmt::format("Not counted, as the same fault already costs points elsewhere: {}.",
                                    counted(mark.excused, "wrong answer")));
  return join(sentences, " ");
}

std::vector<std::string> reasonsToReview(const Grade& grade) {
  std::vector<std::string> reasons;
  if (!grade.adjustment && grade.standing != Standing::Graded && grade.standing != Standing::Empty)
    reasons.push_back(fmt::format("{}: {}", nameOf(grade.standing), split(grade.reason, '\n')[0]));
  if (!grade.adjustment && grade.standing == Standing::Graded && grade.score() == 0) {
    const bool hasCase = !grade.findings.empty();
    reasons.push_back("it earned nothing" +
                      (hasCase ? fmt::format("; for {}, its answer is: {}",
                                             caseText(grade.findings[0].pattern, grade.findings[0].subject),
                                             clipped(grade.findings[0].actual, 80))
                               : ""));
  }
  for (const std::string& line : grade.forbidden) reasons.push_back("forbid matches " + line);
  return reasons;
}

}  // namespace rxcheck
