#include "reports/model/grade.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "regex/text/chars.h"
#include "regex/text/strings.h"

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

double Mark::earned() const {
  if (!credit) return result == FeatureResult::Pass ? points : 0;
  return credit->share < 1 ? std::floor(points * credit->share * 100 + 1e-6) / 100 : points;
}

double Grade::score() const {
  double total = 0;
  for (const Mark& mark : marks) total += mark.earned();
  // Or a sum of hundredths could end in 0000001.
  return std::round(total * 1e6) / 1e6;
}

double Grade::maxScore() const {
  double total = 0;
  for (const Mark& mark : marks) total += mark.points;
  return total;
}

Grade gradeOf(const TargetReport& report, Standing standing, const Rubric& rubric, bool modesAreEqual) {
  Grade grade{report.name, standing, report.error, report.note, {}, report.findings};
  for (const RubricItem& item : rubric) {
    const FeatureResult result = standing == Standing::Graded || standing == Standing::Pending
                                     ? resultOf(report, item.feature)
                                     : FeatureResult::Blocked;
    const Feature other = item.feature == Feature::Match ? Feature::Search : Feature::Match;
    const bool standsIn = modesAreEqual && Features{Feature::Match, Feature::Search}.has(item.feature) &&
                          std::ranges::count(rubric, other, &RubricItem::feature) == 0;
    if (standsIn && result == FeatureResult::Undeclared) {
      grade.marks.push_back({{other, item.points}, resultOf(report, other)});
    } else {
      grade.marks.push_back({item, result});
    }
    Mark& mark = grade.marks.back();
    if (report.credit.contains(mark.feature)) mark.credit = report.credit.at(mark.feature);
  }
  // The rest is built on matching itself, so that is what to fix first.
  std::ranges::stable_sort(grade.findings, {}, [](const Finding& finding) {
    return !Features{Feature::Match, Feature::Search}.has(finding.blame)
               ? 1 + finding.traits.needs.list().size()
               : 0;
  });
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

std::string reasonFor(const Mark& mark, const Grade& grade) {
  if (grade.standing == Standing::Pending) return "This is not final.";
  if (grade.standing != Standing::Graded) return "It could not be tested.";
  const size_t faults = std::ranges::count(grade.findings, mark.feature, &Finding::blame);
  std::string text =
      faults > 1 ? fmt::format("{} faults were found in it.", faults) : std::string(meaningOf(mark.result));
  if (!mark.credit) return text;
  const Credit& credit = *mark.credit;
  if (mark.result == FeatureResult::Blocked)
    text = "A fault elsewhere got in the way, so it was scored on the cases that avoid that.";
  if (mark.result == FeatureResult::Pass)
    text = "No fault was put down to it, but it does no better than guessing.";
  const auto percent = [](double share) {
    return fmt::format("{:g}%", std::floor(share * 1000 + 1e-6) / 10);
  };
  text += fmt::format(" It answered {} of {} cases rightly", withCommas(credit.cases - credit.wrong),
                      withCommas(credit.cases));
  text += credit.wrong == 0 ? "."
                            : fmt::format(": by weight, {} of the matches and {} of the non-matches.",
                                          percent(credit.onMatches), percent(credit.onNonMatches));
  if (credit.avoided > 0)
    text += fmt::format(" Left out for another feature's fault: {} more.", withCommas(credit.avoided));
  if (credit.ranOutOfTime) text += " There was no time for the rest.";
  const double accuracy = (credit.onMatches + credit.onNonMatches) / 2;
  if (credit.least >= 1) return text + " Those are too few to tell it from guessing.";
  if (credit.wrong > 0)
    text += fmt::format(" Their mean is {}. Guessing gets 50%, so credit runs from {} to 100%.",
                        percent(accuracy), percent(credit.least));
  if (credit.share == 0) return text + " It earns nothing.";
  if (faults > 0)
    text += fmt::format(" It is {} of the way, and a fault leaves 90% of that{}.",
                        percent((accuracy - credit.least) / (1 - credit.least)),
                        faults > 1 ? ", less 1% for each further one" : "");
  return text + fmt::format(" So it earns {} of its points.", percent(credit.share));
}

std::string gradesCsv(const std::vector<Grade>& grades, const Rubric& rubric) {
  std::string text = "submission,score,max_score,status";
  for (const RubricItem& item : rubric) text += fmt::format(",{}", nameOf(item.feature));
  const bool hasIds = std::ranges::any_of(grades, [](const Grade& grade) { return !grade.id.empty(); });
  text += hasIds ? ",id,late\r\n" : "\r\n";
  for (const Grade& grade : grades) {
    const auto points = [&grade](double earned) {
      return grade.standing == Standing::Pending ? "" : pointsText(earned);
    };
    text += fmt::format("{},{},{},{}", cell(grade.name), points(grade.score()), pointsText(grade.maxScore()),
                        nameOf(grade.standing));
    for (const Mark& mark : grade.marks) text += ',' + points(mark.earned());
    if (hasIds) text += fmt::format(",{},{}", cell(grade.id), grade.isLate ? "late" : "");
    text += "\r\n";
  }
  // Excel reads a file as UTF-8 only after a byte-order mark, which trips other readers, so ASCII goes
  // without.
  const bool isAscii = std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
  return isAscii ? text : "\xef\xbb\xbf" + text;
}

}  // namespace rxcheck
