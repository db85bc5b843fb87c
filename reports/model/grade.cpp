#include "reports/model/grade.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "regex/text/chars.h"

namespace rxcheck {
namespace {

FeatureResult resultOf(const TargetReport& report, Feature feature) {
  return report.features.contains(feature) ? report.features.at(feature) : FeatureResult::Blocked;
}

// A spreadsheet runs a cell that starts with one of these as a formula.
std::string cell(const std::string& text) {
  const std::string guarded = contains("=+-@", (trimmed(text) + ' ')[0]) ? '\'' + text : text;
  const bool needsQuotes = guarded.find_first_of(",;\"") != std::string::npos || guarded != trimmed(guarded);
  return needsQuotes ? '"' + replaced(guarded, '"', "\"\"") + '"' : guarded;
}

}  // namespace

std::string_view nameOf(Standing standing) {
  static constexpr auto kNames =
      std::to_array({"graded", "empty", "unreadable", "build-failed", "no-start", "pending"});
  return kNames.at(static_cast<size_t>(standing));
}

double Grade::score() const {
  double total = 0;
  for (const Mark& mark : marks) total += mark.earned();
  return total;
}

double Grade::maxScore() const {
  double total = 0;
  for (const Mark& mark : marks) total += mark.points;
  return total;
}

Grade gradeOf(const TargetReport& report, Standing standing, const Rubric& rubric, bool modesAreEqual) {
  Grade grade{report.name, standing, report.error, report.note, {}, report.findings};
  for (const RubricItem& item : rubric) {
    const FeatureResult result =
        standing == Standing::Graded ? resultOf(report, item.feature) : FeatureResult::Blocked;
    const Feature other = item.feature == Feature::Match ? Feature::Search : Feature::Match;
    const bool standsIn = modesAreEqual && Features{Feature::Match, Feature::Search}.has(item.feature) &&
                          std::ranges::count(rubric, other, &RubricItem::feature) == 0;
    if (standsIn && result == FeatureResult::Undeclared) {
      grade.marks.push_back({{other, item.points}, resultOf(report, other)});
    } else {
      grade.marks.push_back({item, result});
    }
  }
  return grade;
}

std::string pointsText(double points) { return fmt::format("{:.12g}", points); }

std::string_view meaningOf(FeatureResult result) {
  switch (result) {
    case FeatureResult::Pass: return "No fault was found in it.";
    case FeatureResult::Fail: return "A fault was found in it.";
    case FeatureResult::Blocked: return "It could not be shown to work, because of a problem elsewhere.";
    default: return "The submission does not say that it has this feature.";
  }
}

std::string gradesCsv(const std::vector<Grade>& grades, const Rubric& rubric) {
  std::string text = "submission,score,max_score,status";
  for (const RubricItem& item : rubric) text += fmt::format(",{}", nameOf(item.feature));
  text += "\r\n";
  for (const Grade& grade : grades) {
    const auto points = [&grade](double earned) {
      return grade.standing == Standing::Pending ? "" : pointsText(earned);
    };
    text += fmt::format("{},{},{},{}", cell(grade.name), points(grade.score()), pointsText(grade.maxScore()),
                        nameOf(grade.standing));
    for (const Mark& mark : grade.marks) text += ',' + points(mark.earned());
    text += "\r\n";
  }
  // Excel reads a file as UTF-8 only after a byte-order mark, which trips other readers, so ASCII goes
  // without.
  const bool isAscii = std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
  return isAscii ? text : "\xef\xbb\xbf" + text;
}

}  // namespace rxcheck
