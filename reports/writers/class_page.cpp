#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "regex/text/chars.h"
#include "reports/writers/html.h"
#include "reports/writers/html_report.h"
#include "reports/writers/terminal.h"

namespace rxcheck {
namespace {

using html::escaped;
using html::table;
using Grades = std::vector<Grade>;

constexpr size_t kCommonest = 10;
constexpr size_t kMostNotesShown = 8;

std::string linkTo(const Grade& grade, const std::string& text, const std::string& fragment = "") {
  if (grade.standing == Standing::Pending) return text;
  std::string folder;
  for (const char c : grade.name)
    folder += isWordChar(c) || contains("-.", c) ? std::string(1, c)
                                                 : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  return fmt::format(R"(<a href="{}/report.html{}">{}</a>)", folder, fragment, text);
}

std::string spread(const Grades& grades) {
  std::vector<double> scores;
  std::array<size_t, 11> bands{};
  for (const Grade& grade : grades) {
    if (grade.standing == Standing::Pending) continue;
    scores.push_back(grade.score());
    ++bands.at(static_cast<size_t>(10 * grade.score() / grade.maxScore() + 1e-9));
  }
  if (scores.empty()) return "";
  std::ranges::sort(scores);
  std::string bars;
  for (size_t band = 0; band < bands.size(); ++band) {
    bars +=
        fmt::format(R"(<div>{}<div class="bar" style="height: {}px"></div><div class="band">{}%</div></div>)",
                    bands[band] > 0 ? std::to_string(bands[band]) : "",
                    100 * bands[band] / std::ranges::max(bands), 10 * band);
  }
  const double median = (scores[scores.size() / 2] + scores[(scores.size() - 1) / 2]) / 2;
  const double mean = std::accumulate(scores.begin(), scores.end(), 0.0) / static_cast<double>(scores.size());
  return fmt::format(
      "<h2>Scores</h2>\n<p>Median {}, mean {:.1f}, lowest {} and highest {}, out of {}.</p>\n<div "
      "class=\"spread\">{}</div>\n",
      pointsText(median), mean, pointsText(scores.front()), pointsText(scores.back()),
      pointsText(grades[0].maxScore()), bars);
}

std::string gridRow(const Grade& grade) {
  std::string cells;
  for (const Mark& mark : grade.marks)
    cells += fmt::format("<td>{}{}</td>", html::badge(mark.result),
                         mark.credit ? "&nbsp;" + pointsText(mark.earned()) : "");
  if (grade.standing != Standing::Graded) {
    cells = fmt::format(
        R"(<td colspan="{}"><span class="badge undeclared">{}</span> <span class="soft">{}</span></td>)",
        grade.marks.size(), nameOf(grade.standing), escaped(clipped(split(grade.reason, '\n')[0], 200)));
  }
  return fmt::format("<tr><th scope=\"row\">{}{}</th><td class=\"number\">{}</td>{}</tr>\n",
                     linkTo(grade, escaped(grade.name)),
                     grade.isLate ? R"( <span class="soft">late</span>)" : "",
                     grade.standing == Standing::Pending ? "" : pointsText(grade.score()), cells);
}

std::string gradeGrid(const Grades& grades, const Rubric& rubric) {
  std::string headings = R"(<th>Submission</th><th class="number">Score</th>)";
  std::string totals = R"(<tr class="soft"><th scope="row">Passed by</th><td></td>)";
  for (size_t i = 0; i < rubric.size(); ++i) {
    headings += fmt::format("<th>{}</th>", nameOf(rubric[i].feature));
    totals += fmt::format("<td>{}</td>",
                          std::ranges::count(grades, FeatureResult::Pass,
                                             [i](const Grade& grade) { return grade.marks[i].result; }));
  }
  std::string rows;
  for (const Grade& grade : grades) rows += gridRow(grade);
  return "<h2>Submissions</h2>\n" + table(headings, rows + totals + "</tr>\n");
}

std::string commonestFaults(const Grades& grades) {
  using Occurrences = std::vector<std::pair<const Grade*, const Finding*>>;
  std::map<std::pair<std::string, FindingKind>, Occurrences> byCase;
  for (const Grade& grade : grades) {
    for (const Finding& finding : grade.findings)
      byCase[{finding.id, finding.kind}].emplace_back(&grade, &finding);
  }
  std::vector<Occurrences> faults;
  faults.reserve(byCase.size());
  for (const auto& [key, occurrences] : byCase) faults.push_back(occurrences);
  std::ranges::stable_sort(faults, std::greater(), &Occurrences::size);
  faults.resize(std::min(faults.size(), kCommonest));

  std::string text = faults.empty() ? "" : "<h2>The commonest faults</h2>\n";
  for (const Occurrences& occurrences : faults) {
    const Finding& finding = *occurrences[0].second;
    std::vector<std::string> names;
    for (const auto& [grade, own] : occurrences)
      names.push_back(linkTo(*grade, escaped(grade->name), "#" + html::anchorOf(*own, grade->name)));
    text += fmt::format(
        R"(<div class="shared"><div><strong>{}</strong> of {}<div class="bar" style="width: {}%"></div></div><div><p>)"
        "{}: {} on {}, expected {}</p><details><summary>Who</summary>{}</details></div></div>\n",
        occurrences.size(), grades.size(), 100 * occurrences.size() / grades.size(),
        escaped(headline(finding)), html::code(clipped(finding.pattern, 40)),
        html::code(clipped(finding.subject, 40)), escaped(finding.expected), join(names, "; "));
  }
  return text;
}

std::string listOfNotes(const std::vector<std::string>& notes) {
  std::string items;
  for (const std::string& note : notes) items += fmt::format("<li>{}</li>\n", escaped(note));
  return notes.empty() ? ""
                       : fmt::format("<details{}><summary>{}</summary><ul>\n{}</ul></details>\n",
                                     notes.size() <= kMostNotesShown ? " open" : "",
                                     counted(notes.size(), "note") + " to check", items);
}

}  // namespace

std::string classPage(std::string_view title, const Grades& grades, const Rubric& rubric,
                      const std::vector<std::string>& notes) {
  return html::page(title,
                    fmt::format("<header><h1>{}</h1><p class=\"soft\">{}, also in <a "
                                "href=\"grades.csv\">grades.csv</a></p></header>\n{}{}{}{}",
                                escaped(title), counted(grades.size(), "submission"), listOfNotes(notes),
                                spread(grades), commonestFaults(grades), gradeGrid(grades, rubric)));
}

}  // namespace rxcheck
