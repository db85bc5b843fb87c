#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "reports/grades/grade_files.h"
#include "reports/writers/terminal.h"

namespace rxcheck {
namespace {

std::string overallOutput(const Grade& grade) {
  const std::string score =
      fmt::format("{} of {} points.", pointsText(grade.score()), pointsText(grade.maxScore()));
  if (grade.adjustment)
    return fmt::format("{} Your instructor set this score: {}\n", score, grade.adjustment->comment);
  // Gradescope needs a number, so a pending mark gets what was earned so far.
  if (grade.isPending())
    return "This score is not final. Please tell your instructor: " + grade.reason + '\n';
  if (!grade.reason.empty()) return "Not tested: " + grade.reason + '\n';
  std::string output = fmt::format("{} {}\n", score, scoringRule(grade));
  for (const Finding& finding : grade.findings) {
    const auto showsIt = [&finding](const Mark& mark) {
      return std::ranges::count(mark.failing, finding.id, &Finding::id) > 0;
    };
    if (!finding.mistake.empty()) output += finding.detail + '\n';
    if (std::ranges::none_of(grade.marks, showsIt)) output += describe(finding, Painter(false));
  }
  return output;
}

}  // namespace

std::string gradescopeResults(const Grade& grade) {
  using Json = nlohmann::ordered_json;
  Json tests = Json::array();
  for (const Mark& mark : grade.marks) {
    std::string output = fmt::format("{}\n", reasonFor(mark, grade));
    for (const Finding& finding : mark.failing) output += describe(finding, Painter(false));
    tests.push_back({{"name", mark.name},
                     {"score", mark.earned},
                     {"max_score", mark.points},
                     {"status", mark.result == FeatureResult::Pass ? "passed" : "failed"},
                     {"output", output},
                     {"output_format", "text"},
                     {"visibility", "visible"}});
  }
  // Without the format, Gradescope would render a student's text as HTML.
  const Json results = {{"score", grade.score()},
                        {"output", overallOutput(grade)},
                        {"output_format", "text"},
                        {"tests", tests}};
  return results.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace rxcheck
