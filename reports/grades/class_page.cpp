#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "reports/grades/grade_files.h"
#include "reports/writers/html.h"
#include "reports/writers/terminal.h"
#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using html::escaped;
using Grades = std::vector<Grade>;

constexpr size_t kCommonest = 10;
constexpr size_t kMostNotesShown = 8;
// The most room that the grid needs, in rem: for the name and the score, for an item's points, and for each
// letter of the longest word in its heading.
constexpr double kWidthOfNames = 23;
constexpr double kWidthOfPoints = 4.4;
constexpr double kWidthOfALetter = 0.62;

std::string linkTo(const Grade& grade, const std::string& text, const std::string& fragment = "") {
  if (grade.isPending()) return fmt::format("<span>{}</span>", text);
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
    if (grade.isPending()) continue;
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
  for (const Mark& mark : grade.marks) {
    cells += fmt::format(
        R"(<td class="item" data-item="{0}"><span class="badge {1}" title="{0}: {1}">{2}</span></td>)",
        escaped(mark.name), nameOf(mark.result),
        mark.result == FeatureResult::Pass ? "✓" : pointsText(mark.earned));
  }
  if (grade.standing != Standing::Graded) {
    cells = fmt::format(
        R"(<td colspan="{}"><span class="badge undeclared">{}</span> <span class="soft reason">{}</span></td>)",
        grade.marks.size(), nameOf(grade.standing), escaped(clipped(split(grade.reason, '\n')[0], 200)));
  }
  return fmt::format("<tr><th scope=\"row\">{}{}</th><td class=\"number\">{}{}</td>{}</tr>\n",
                     linkTo(grade, escaped(grade.name)),
                     grade.isLate ? R"( <span class="soft">late</span>)" : "",
                     grade.isPending() ? "" : pointsText(grade.score()), grade.adjustment ? "*" : "", cells);
}

// In a window too narrow for the grid, each row becomes a block whose cells wrap and name their items.
std::string gridStyle(const Rubric& rubric) {
  double width = kWidthOfNames;
  for (const RubricItem& item : rubric) {
    const size_t letters = std::ranges::max(split(item.name, ' '), {}, &std::string::size).size();
    width += std::max(kWidthOfPoints, 1 + kWidthOfALetter * static_cast<double>(letters));
  }
  return fmt::format(
      R"(body {{ max-width: max(60rem, {0:g}rem) }} .reason {{ overflow-wrap: anywhere }}
@media (max-width: {0:g}rem) {{ .grid, .grid tbody {{ display: block }} .grid thead {{ display: none }}
  .grid tr {{ display: flex; flex-wrap: wrap; border-bottom: 1px solid var(--line); padding: .3rem 0 }}
  .grid th, .grid td {{ border: 0 }} .grid th {{ width: calc(100% - 6rem) }} .grid .number {{ width: 4rem; font-weight: 700 }}
  .grid td.item {{ text-align: left }}
  .grid td.item::before {{ content: attr(data-item) " "; color: var(--soft); font-size: .85rem }} }}
)",
      width);
}

std::string gradeGrid(const Grades& grades, const Rubric& rubric) {
  std::string headings = R"(<th>Submission</th><th class="number">Score</th>)";
  std::string totals = R"(<tr class="soft"><th scope="row">Passed by</th><td class="number"></td>)";
  for (size_t i = 0; i < rubric.size(); ++i) {
    headings += fmt::format(R"(<th class="item">{} ({})</th>)", escaped(rubric[i].name),
                            pointsText(rubric[i].points));
    totals += fmt::format(R"(<td class="item" data-item="{}">{}</td>)", escaped(rubric[i].name),
                          std::ranges::count(grades, FeatureResult::Pass,
                                             [i](const Grade& grade) { return grade.marks[i].result; }));
  }
  std::string rows;
  for (const Grade& grade : grades) rows += gridRow(grade);
  return fmt::format(
      "<h2>Submissions</h2>\n<p class=\"soft\">A tick is full marks, and a number is the points earned.</p>\n"
      "<table class=\"grid\">\n<thead><tr>{}</tr></thead>\n<tbody>\n{}{}</tr>\n</tbody></table>\n",
      headings, rows, totals);
}

// Counts students by named mistake, or else by failing case.
std::string commonest(const Grades& grades, bool ofMistakes) {
  using Occurrences = std::vector<std::pair<const Grade*, const Finding*>>;
  std::map<std::string, Occurrences> byCause;
  for (const Grade& grade : grades) {
    for (const Finding& finding : grade.findings) {
      if (finding.mistake.empty() == ofMistakes) continue;
      byCause[ofMistakes ? finding.mistake : finding.id + headline(finding)].emplace_back(&grade, &finding);
    }
  }
  std::vector<Occurrences> faults;
  faults.reserve(byCause.size());
  for (const auto& [key, occurrences] : byCause) faults.push_back(occurrences);
  std::ranges::stable_sort(faults, std::greater(), &Occurrences::size);
  if (!ofMistakes) faults.resize(std::min(faults.size(), kCommonest));

  std::string text;
  for (const Occurrences& occurrences : faults) {
    const Finding& finding = *occurrences[0].second;
    std::vector<std::string> names;
    for (const auto& [grade, own] : occurrences)
      names.push_back(linkTo(*grade, escaped(grade->name), "#" + html::anchorOf(*own, grade->name)));
    const std::string what =
        ofMistakes ? escaped(finding.detail)
                   : fmt::format("{} on {}, expected {} ({})", html::code(clipped(finding.pattern, 40)),
                                 html::code(clipped(finding.subject, 40)), escaped(finding.expected),
                                 replaced(nameOf(finding.kind), '-', " "));
    text += fmt::format(
        R"(<div class="shared"><div><strong>{}</strong> of {}<div class="bar" style="width: {}%"></div></div><div><p>)"
        "{}</p><details><summary>Who</summary>{}</details></div></div>\n",
        occurrences.size(), grades.size(), 100 * occurrences.size() / grades.size(), what, join(names, "; "));
  }
  return text.empty()
             ? ""
             : fmt::format("<h2>{}</h2>\n{}", ofMistakes ? "Mistakes" : "The commonest other faults", text);
}

std::string reviewList(const Grades& grades) {
  std::string toReview;
  std::string adjusted;
  for (const Grade& grade : grades) {
    const std::string name = linkTo(grade, escaped(grade.name));
    for (const std::string& reason : reasonsToReview(grade))
      toReview += fmt::format("<li>{}: {}</li>\n", name, escaped(reason));
    if (!grade.adjustment) continue;
    adjusted +=
        fmt::format("<li>{}: {} in place of {}. {}</li>\n", name, pointsText(grade.score()),
                    grade.standing == Standing::Pending ? "a pending mark" : pointsText(grade.examScore()),
                    escaped(grade.adjustment->comment));
  }
  return (toReview.empty()
              ? ""
              : "<h2>To review before you upload</h2>\n<ul class=\"review\">\n" + toReview + "</ul>\n") +
         (adjusted.empty() ? "" : "<h2>Adjusted marks (*)</h2>\n<ul>\n" + adjusted + "</ul>\n");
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
  const std::string header = fmt::format(
      "<header><h1>{}</h1><p class=\"soft\">{}, also in <a href=\"grades.csv\">grades.csv</a></p></header>\n",
      escaped(title), counted(grades.size(), "submission"));
  return html::page(title,
                    header + listOfNotes(notes) + reviewList(grades) + spread(grades) +
                        commonest(grades, true) + commonest(grades, false) + gradeGrid(grades, rubric),
                    gridStyle(rubric));
}

}  // namespace rxcheck
