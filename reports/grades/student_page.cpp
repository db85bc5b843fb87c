#include <fmt/format.h>

#include <algorithm>

#include "reports/grades/grade_files.h"
#include "reports/writers/html.h"
#include "reports/writers/html_finding.h"
#include "reports/writers/terminal.h"
#include "support/text/strings.h"
#include "support/version/version.h"

namespace rxcheck {
namespace {

using html::code;
using html::escaped;

constexpr size_t kCasesInView = 3;

// One line, which links to the case's card.
std::string caseLine(std::string_view label, const Finding& finding, const TargetReport& target) {
  const std::string question =
      fmt::format("{} on {}: ", code(clipped(finding.pattern, 60)), code(clipped(finding.subject, 60)));
  return fmt::format(
      R"(<p>{}: {}expected <strong>{}</strong>, got <strong>{}</strong>. <a href="#{}">Why?</a></p>)", label,
      finding.blame == Feature::Help ? "" : question, escaped(clipped(finding.expected, 80)),
      escaped(clipped(finding.actual, 80)), html::anchorOf(finding, target.name));
}

std::string itemsReached(const Grade& grade) {
  std::vector<std::string> passed;
  for (const Mark& mark : grade.marks) {
    if (mark.result == FeatureResult::Pass) passed.push_back(escaped(mark.name));
  }
  const auto next =
      std::ranges::find_if(grade.marks, [](const Mark& mark) { return mark.result != FeatureResult::Pass; });
  if (next == grade.marks.end()) return "<p class=\"reached\">Reached in full: every item.</p>\n";
  return fmt::format("<p class=\"reached\">Reached in full: {}. Next to work on: <strong>{}</strong>.</p>\n",
                     passed.empty() ? "no item yet" : join(passed, "; "), escaped(next->name));
}

std::string namedMistakes(const Grade& grade, const TargetReport& target) {
  std::string text;
  for (const Finding& finding : grade.findings) {
    if (finding.mistake.empty()) continue;
    text += fmt::format("<section class=\"mistake\"><p><strong>{}</strong></p>{}</section>\n",
                        escaped(finding.detail), caseLine("For example", finding, target));
  }
  return text.empty() ? "" : "<h2>Fix this first</h2>\n" + text;
}

std::string markOf(const Mark& mark, const Grade& grade, const TargetReport& target) {
  const bool isOneFeature = mark.features.size() == 1 && mark.name == nameOf(mark.features[0]);
  std::string cases;
  std::string more;
  for (size_t i = 0; i < mark.failing.size(); ++i)
    (i < kCasesInView ? cases : more) += caseLine("Failing case", mark.failing[i], target);
  if (!more.empty())
    cases += fmt::format("<details><summary>{} more</summary>{}</details>",
                         mark.failing.size() - kCasesInView, more);
  if (mark.failing.empty() && mark.result == FeatureResult::Blocked && !grade.findings.empty())
    cases = caseLine("Fix this first", grade.findings[0], target);
  return fmt::format(
      "<section class=\"mark\"><h3>{} {} <span class=\"soft\">{}</span></h3><span class=\"number\">{} / "
      "{}</span><p>{}</p>{}</section>\n",
      escaped(mark.name), html::badge(mark.result), isOneFeature ? escaped(meaningOf(mark.features[0])) : "",
      pointsText(mark.earned), pointsText(mark.points), escaped(reasonFor(mark, grade)), cases);
}

std::string failingCases(const Grade& grade, const TargetReport& target) {
  std::string cards;
  std::set<std::string> shown;
  const auto add = [&](const Finding& finding, const std::string& heading) {
    if (shown.insert(finding.id).second)
      cards += html::card(finding, target, heading, html::Why::Backtracking);
  };
  for (const Mark& mark : grade.marks) {
    for (const Finding& finding : mark.failing) add(finding, mark.name);
  }
  for (const Finding& finding : grade.findings)
    add(finding, headline(finding) + " (this case costs no points)");
  return cards.empty() ? "" : "<h2>The failing cases</h2>\n" + cards;
}

std::string examFooter(const TargetReport& target, const Report& report) {
  std::string text = fmt::format("Seed {}, {}.", report.seed, counted(target.checks, "case"));
  if (target.unanswered > 0)
    text += fmt::format(" Left out, as too large for the program or after many crashes and hangs: {}.",
                        counted(target.unanswered, "more case"));
  if (!target.note.empty()) text += fmt::format(" Note: {}.", escaped(target.note));
  if (report.sandboxed == false) text += " It ran without a sandbox.";
  return fmt::format("<footer>{} Written by rxcheck {}.</footer>\n", text, version());
}

}  // namespace

std::string studentPage(std::string_view title, const Grade& grade, const Report& report) {
  const TargetReport& target = report.targets.at(0);
  std::string body = fmt::format(
      "<header><div><h1>{}</h1><p class=\"soft\">{}{}</p></div><p class=\"score\">{}</p></header>\n",
      escaped(grade.name), escaped(title), grade.isLate ? ", handed in late" : "",
      grade.isPending() ? "pending"
                        : fmt::format("{} / {}", pointsText(grade.score()), pointsText(grade.maxScore())));
  if (grade.adjustment) {
    body += fmt::format(
        "<p class=\"adjusted\">Your instructor set this score{}: {}</p>\n",
        grade.standing == Standing::Pending ? "" : ", in place of " + pointsText(grade.examScore()),
        escaped(grade.adjustment->comment));
  }
  body += html::problem(target, grade.isPending() ? "There is no mark yet" : "It could not be tested");
  if (grade.standing == Standing::Graded) {
    body += itemsReached(grade) + namedMistakes(grade, target) +
            fmt::format("<h2>Score by item</h2>\n<p class=\"soft\">{}</p>\n", scoringRule(grade));
    for (const Mark& mark : grade.marks) body += markOf(mark, grade, target);
  }
  return html::page(grade.name, body + failingCases(grade, target) + examFooter(target, report));
}

}  // namespace rxcheck
