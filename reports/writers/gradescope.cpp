// Gradescope's results.json.

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "reports/model/grade.h"
#include "reports/writers/terminal.h"

namespace rxcheck {

std::string gradescopeResults(const Grade& grade) {
  using Json = nlohmann::ordered_json;
  Json tests = Json::array();
  for (const Mark& mark : grade.marks) {
    std::string output = fmt::format("{}\n", reasonFor(mark, grade));
    for (const Finding& finding : grade.findings) {
      if (finding.blame == mark.feature) output += describe(finding, Painter(false));
    }
    tests.push_back(
        {{"name", nameOf(mark.feature)},
         {"score", mark.earned()},
         {"max_score", mark.points},
         {"status", mark.earned() == mark.points && (mark.credit || mark.result == FeatureResult::Pass)
                        ? "passed"
                        : "failed"},
         {"output", output},
         {"output_format", "text"},
         {"visibility", "visible"}});
  }
  // Gradescope needs a number, so a pending mark gets what was earned so far.
  std::string output = grade.standing == Standing::Pending
                           ? "This score is not final. Please tell your instructor: " + grade.reason + '\n'
                       : grade.reason.empty() ? fmt::format("{} of {} points.\n", pointsText(grade.score()),
                                                            pointsText(grade.maxScore()))
                                              : "Not tested: " + grade.reason + '\n';
  for (const Finding& finding : grade.findings) {
    if (std::ranges::count(grade.marks, finding.blame, &Mark::feature) == 0)
      output += describe(finding, Painter(false));
  }
  // Without the format, Gradescope would render a student's text as HTML.
  const Json results = {
      {"score", grade.score()}, {"output", output}, {"output_format", "text"}, {"tests", tests}};
  return results.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace rxcheck
