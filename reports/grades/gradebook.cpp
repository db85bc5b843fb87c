#include <fmt/format.h>

#include <algorithm>

#include "reports/grades/grade_files.h"
#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// A spreadsheet runs a cell that starts with one of these as a formula.
std::string cell(const std::string& text) {
  const std::string guarded = contains("=+-@", (trimmed(text) + ' ')[0]) ? '\'' + text : text;
  const bool needsQuotes = guarded.find_first_of(",;\"") != std::string::npos || guarded != trimmed(guarded);
  return needsQuotes ? '"' + replaced(guarded, '"', "\"\"") + '"' : guarded;
}

}  // namespace

std::string gradesCsv(const std::vector<Grade>& grades, const Rubric& rubric) {
  std::string text = "submission,score,max_score,status";
  for (const RubricItem& item : rubric) text += ',' + cell(item.name);
  const bool hasIds = std::ranges::any_of(grades, [](const Grade& grade) { return !grade.id.empty(); });
  const bool hasComments =
      std::ranges::any_of(grades, [](const Grade& grade) { return grade.adjustment.has_value(); });
  text += fmt::format("{}{}\r\n", hasIds ? ",id,late" : "", hasComments ? ",comment" : "");
  for (const Grade& grade : grades) {
    text += fmt::format("{},{},{},{}", cell(grade.name), grade.isPending() ? "" : pointsText(grade.score()),
                        pointsText(grade.maxScore()), grade.status());
    for (const Mark& mark : grade.marks)
      text += ',' + (grade.standing == Standing::Pending ? "" : pointsText(mark.earned));
    if (hasIds) text += fmt::format(",{},{}", cell(grade.id), grade.isLate ? "late" : "");
    if (hasComments) text += ',' + cell(grade.adjustment ? grade.adjustment->comment : "");
    text += "\r\n";
  }
  // Excel reads a file as UTF-8 only after a byte-order mark, which trips other readers, so ASCII goes
  // without.
  const bool isAscii = std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
  return isAscii ? text : "\xef\xbb\xbf" + text;
}

}  // namespace rxcheck
