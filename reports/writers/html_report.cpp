#include "reports/writers/html_report.h"

#include <fmt/format.h>

#include <algorithm>

#include "reports/writers/html.h"
#include "reports/writers/html_finding.h"
#include "reports/writers/terminal.h"
#include "support/text/strings.h"
#include "support/version/version.h"

namespace rxcheck {
namespace {

using html::code;
using html::escaped;

std::string findings(const TargetReport& target) {
  std::string text = target.findings.empty() ? "" : "<h2>The smallest cases that go wrong</h2>\n";
  for (const Finding& finding : target.findings)
    text += html::card(finding, target, headline(finding) + (finding.known ? " (known)" : ""),
                       html::Why::Derivatives);
  if (!target.fixed.empty()) text += "<h2>Fixed since the baseline</h2>\n";
  for (const Finding& finding : target.fixed)
    text += fmt::format("<p>{}: {} on {}</p>\n", escaped(headline(finding)), code(finding.pattern),
                        code(finding.subject));
  return text;
}

std::string featureCells(Feature feature, FeatureResult result, const TargetReport& target) {
  const auto finding = std::ranges::find(target.findings, feature, &Finding::failedFeature);
  std::string note = result == FeatureResult::Pass ? "" : std::string(meaningOf(result));
  if (const std::string lack = whatIsLacking(target, feature); !lack.empty())
    note = escaped("It is " + lack + '.');
  if (finding != target.findings.end())
    note = fmt::format(R"(on <a href="#{}">{}</a>)", html::anchorOf(*finding, target.name),
                       feature == Feature::Help ? "its option" : code(clipped(finding->pattern, 30)));
  return fmt::format(R"(<th scope="row">{}</th><td class="soft">{}</td><td>{} {}</td>)", nameOf(feature),
                     escaped(meaningOf(feature)), html::badge(result), note);
}

// Targets by features.
std::string grid(const Report& report) {
  Features used;
  for (const TargetReport& target : report.targets) {
    for (const auto& [feature, result] : target.features)
      used |= result == FeatureResult::Undeclared ? Features{} : Features{feature};
  }
  std::string headings = "<th>Feature</th>";
  for (const TargetReport& target : report.targets)
    headings += fmt::format(R"(<th title="{}">{}</th>)", escaped(target.version), escaped(target.name));
  std::string rows;
  for (const Feature feature : used.list()) {
    rows += fmt::format(R"(<tr><th scope="row">{}</th>)", nameOf(feature));
    for (const TargetReport& target : report.targets) {
      const FeatureResult result =
          target.features.contains(feature) ? target.features.at(feature) : FeatureResult::Undeclared;
      const auto finding = std::ranges::find(target.findings, feature, &Finding::failedFeature);
      const std::string cell = result == FeatureResult::Undeclared ? "" : html::badge(result);
      rows += fmt::format("<td>{}</td>", finding == target.findings.end()
                                             ? cell
                                             : fmt::format(R"(<a href="#{}">{}</a>)",
                                                           html::anchorOf(*finding, target.name), cell));
    }
    rows += "</tr>\n";
  }
  return "<h1>Targets by features</h1>\n" + html::table(headings, rows) + "<br>\n";
}

std::string footer(const TargetReport& target, const Report& report) {
  std::string text = fmt::format("Seed {}, {}.", report.seed, workDone(target, ", "));
  if (report.shard) {
    text += fmt::format(" This is shard {} of {}.", report.shard->number, report.shard->count);
  } else if (target.error.empty() && target.cases > target.patterns) {
    text += fmt::format(" The run ended before all {} patterns were tried.",
                        withCommas(target.cases.value_or(0)));
  }
  if (target.coverage.inFull.patternSize > 0)
    text += fmt::format(" It was given {}.", inFull(target.coverage));
  if (target.slow > 0)
    text += fmt::format(" It was slow on {}, which is no fault.", counted(target.slow, "large case"));
  if (!target.note.empty()) text += fmt::format(" Note: {}.", escaped(target.note));
  for (const auto& [noun, sentence] : regressionsIn(target)) text += ' ' + escaped(sentence);
  if (report.sandboxed == false) text += " It ran without a sandbox.";
  return fmt::format("<footer>{} Written by rxcheck {}.</footer>\n", text, version());
}

}  // namespace

std::string htmlReport(const Report& report) {
  std::string body = report.targets.size() > 1 ? grid(report) : "";
  for (const TargetReport& target : report.targets) {
    std::string rows;
    for (const auto& [feature, result] : target.features) {
      if (result != FeatureResult::Undeclared || target.untested.contains(feature))
        rows += fmt::format("<tr>{}</tr>\n", featureCells(feature, result, target));
    }
    body +=
        fmt::format("<header><h1>{}</h1><p class=\"score\">{}</p></header>\n{}{}{}{}", escaped(target.name),
                    nameOf(target.status()), html::problem(target, "It could not be tested"),
                    html::table("<th>Feature</th><th>Meaning</th><th>Result</th>", rows), findings(target),
                    footer(target, report));
  }
  return html::page("rxcheck report", body);
}

}  // namespace rxcheck
