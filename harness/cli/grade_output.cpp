#include "harness/cli/grade_output.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/cli/output.h"
#include "impls/process/interrupt.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// More would not fit a line.
constexpr size_t kMostItemsNamed = 3;

std::string pointsOutOf(const std::string& earned, double points, bool isFull, const Painter& paint) {
  return paint(isFull ? Colour::Green : Colour::Red,
               fmt::format("{:>5} / {:<5}", earned, pointsText(points)));
}

std::string lineFor(const Grade& grade, const Painter& paint) {
  std::vector<std::string> remarks;
  for (const Mark& mark : grade.marks) {
    if (mark.result != FeatureResult::Pass)
      remarks.push_back(fmt::format("{} {}", mark.name, nameOf(mark.result)));
  }
  const bool isFull = remarks.empty();
  if (remarks.size() > kMostItemsNamed)
    remarks = {fmt::format("{} of {} items passed", grade.marks.size() - remarks.size(), grade.marks.size())};
  for (const Finding& finding : grade.findings) {
    if (!finding.mistake.empty()) remarks.push_back(finding.mistake);
  }
  if (grade.standing != Standing::Graded)
    remarks = {(grade.isPending() ? "pending: " : "") + visible(grade.reason)};
  if (grade.adjustment) remarks = {"adjusted: " + grade.adjustment->comment};
  if (grade.isLate) remarks.emplace_back("late");
  const std::string line = fmt::format(
      "{} {:28} {}",
      pointsOutOf(grade.isPending() ? "-" : pointsText(grade.score()), grade.maxScore(), isFull, paint),
      grade.name, join(remarks, ", "));
  return line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
}

}  // namespace

void GradeTracker::finished(const std::vector<Grade>& grades) {
  const std::scoped_lock lock(mutex_);
  ++done_;
  if (interrupted()) return;
  bar_.erase();
  for (const Grade& grade : grades) show(lineFor(grade, paint_));
  draw();
}

void GradeTracker::draw() {
  bar_.draw(static_cast<double>(done_) / static_cast<double>(std::max<size_t>(total_, 1)),
            fmt::format("{} of {} graded", done_, total_));
}

std::string reviewText(const std::vector<Grade>& grades) {
  std::string text;
  for (const Grade& grade : grades) {
    for (const std::string& reason : reasonsToReview(grade))
      text += fmt::format("  {:28} {}\n", grade.name, visible(reason));
  }
  return text.empty() ? "" : "\nTo review before you upload:\n" + text;
}

std::string ownGradeText(const Grade& grade) {
  const Painter paint = Painter::of(stdout);
  std::string text = lineFor(grade, paint);
  if (grade.standing == Standing::Graded) {
    text += '\n';
    for (const Mark& mark : grade.marks) {
      text += fmt::format(
          "{} {}\n",
          pointsOutOf(pointsText(mark.earned), mark.points, mark.result == FeatureResult::Pass, paint),
          mark.name);
    }
  }
  for (const Finding& finding : grade.findings) {
    text += fmt::format("\n{}\n  {}: expected {}\n",
                        visible(finding.mistake.empty() ? headline(finding) : finding.detail),
                        caseText(finding.pattern, finding.subject), visible(finding.expected));
  }
  for (const std::string& line : grade.forbidden)
    text += fmt::format("\nYour instructor will be asked to look at {}\n", visible(line));
  return text;
}

}  // namespace rxcheck
