#include <fmt/format.h>

#include "reports/writers/formats.h"
#include "reports/writers/markdown_code.h"
#include "reports/writers/terminal.h"
#include "support/text/strings.h"
#include "support/version/version.h"

namespace rxcheck {
namespace {

std::string overview(const TargetReport& target, uint64_t seed) {
  std::string text = fmt::format("\n## {}: {}\n\nSeed {}, {}.\n", codeSpan(target.name),
                                 nameOf(target.status()), seed, workDone(target, ", "));
  std::map<std::string_view, std::vector<std::string>> byResult;
  for (const auto& [feature, result] : target.features) {
    if (result != FeatureResult::Undeclared)
      byResult[resultWord(target, feature)].emplace_back(nameOf(feature));
  }
  if (!byResult.empty()) text += "\n| Result | Features |\n|---|---|\n";
  for (const auto& [result, names] : byResult)
    text += fmt::format("| {} | {} |\n", result, join(names, ", "));
  if (const std::vector<std::string> lines = caveats(target); !lines.empty())
    text += fenced(join(lines, "\n"));
  for (const auto& [noun, sentence] : regressionsIn(target)) text += fenced(sentence);
  if (target.comparison) text += fenced(comparisonText(*target.comparison));
  return target.error.empty() ? text : text + "\nIt could not be tested:\n" + fenced(target.error);
}

void addList(std::vector<std::string>& pieces, std::string_view heading,
             const std::vector<Finding>& findings) {
  if (!findings.empty()) pieces.push_back(fmt::format("\n### {}\n\n", heading));
  for (const Finding& finding : findings) {
    pieces.push_back(fmt::format("- {}: {} ({})\n", headline(finding),
                                 codeSpan(caseText(finding.pattern, finding.subject)), finding.id));
  }
}

}  // namespace

std::string markdownWithin(const Report& report, size_t bytes) {
  std::vector<std::string> pieces = {"# rxcheck " + version() + "\n\n" + closingLine(report, Painter(false)) +
                                     '\n'};
  for (const TargetReport& target : report.targets) {
    pieces.push_back(overview(target, report.seed));
    std::vector<Finding> known;
    for (const Finding& finding : target.findings) {
      if (finding.known) {
        known.push_back(finding);
      } else {
        pieces.push_back(fmt::format("\n### {} ({})\n{}", headline(finding), finding.id,
                                     fenced(detailsOf(finding, Painter(false)))));
      }
    }
    addList(pieces, "Known", known);
    addList(pieces, "Fixed", target.fixed);
  }
  const std::string ending = "\nThe rest is left out for lack of room.\n";
  std::string text;
  for (const std::string& piece : pieces) {
    if (text.size() + piece.size() + ending.size() > bytes) return text.empty() ? text : text + ending;
    text += piece;
  }
  return text;
}

std::string markdownReport(const Report& report) { return markdownWithin(report, SIZE_MAX); }

}  // namespace rxcheck
