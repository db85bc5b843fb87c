#include "harness/grading/adjustments.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "harness/download/sheet.h"
#include "support/files/read.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr auto kAdjustmentColumns = std::to_array<std::string_view>({"submission", "score", "comment"});

// Where each of the three is in the first row. Nothing if one is not there.
std::optional<std::array<size_t, 3>> adjustmentColumnsIn(const Sheet& sheet) {
  std::array<size_t, 3> places{};
  for (size_t i = 0; i < places.size(); ++i) {
    const size_t count = sheet.rows() > 0 ? sheet.columns(0) : 0;
    while (places[i] < count && lowercase(sheet.at(0, places[i])) != kAdjustmentColumns[i]) ++places[i];
    if (places[i] == count) return std::nullopt;
  }
  return places;
}

// A student's row names that student alone. The name of a group's entry names all of them.
std::vector<std::string> rowsCalled(const std::string& name, const std::vector<Submission>& submissions,
                                    bool mustExist) {
  std::vector<std::string> all;
  std::vector<std::string> group;
  for (const Submission& submission : submissions) {
    for (const Student& student : submission.students) {
      // grades.csv guards a name that looks like a formula.
      if (normalized(student.row) == normalized(name) || '\'' + student.row == name) return {student.row};
      all.push_back(student.row);
      // A spreadsheet saves 0042 as 42.
      const bool lostZeros =
          student.row.starts_with('0') && !name.empty() && numberIn(name) &&
          student.row.substr(std::min(student.row.find_first_not_of('0'), student.row.size())) == name;
      if (submission.isCalled(name) || lostZeros) group.push_back(student.row);
    }
  }
  return group.empty() && mustExist ? std::vector{all[lookUp("submission", name, all)]} : group;
}

void addAdjustment(const std::array<std::string, 3>& cells, const std::vector<std::string>& rows,
                   double maxScore, Adjustments& adjustments) {
  const auto& [name, text, comment] = cells;
  const std::optional<double> score = text.starts_with('+') ? std::nullopt : numberIn(text);
  if (!score || !(*score >= 0 && *score <= maxScore)) {
    throw Error(fmt::format("the score is the new total, from 0 to {}, and not {}", pointsText(maxScore),
                            inQuotes(clipped(text, 40))));
  }
  if (comment.empty())
    throw Error(fmt::format("{} needs a comment, which the student will see", inQuotes(name)));
  for (const std::string& row : rows) {
    if (!adjustments.emplace(row, Adjustment{*score, visible(replaced(comment, '\n', " "))}).second)
      throw Error(fmt::format("{} is given twice", inQuotes(row)));
  }
}

}  // namespace

Adjustments readAdjustments(const std::string& path, const std::vector<Submission>& submissions,
                            double maxScore, const std::function<void(const std::string& name)>& onUnknown) {
  const std::string text = readText(path, detectedEncoding).text;
  const std::string heading = text.substr(0, text.find('\n'));
  const size_t separator = heading.find_first_of(",;\t");
  std::string place = visible(path);
  try {
    const Sheet sheet(text, separator == std::string::npos ? ',' : heading[separator]);
    const std::optional<std::array<size_t, 3>> columns = adjustmentColumnsIn(sheet);
    if (!columns) throw Error("its first line must name the columns submission, score and comment");
    Adjustments adjustments;
    for (size_t row = 1; row < sheet.rows(); ++row) {
      place = fmt::format("{}:{}", visible(path), sheet.lineOf(row));
      std::array<std::string, 3> cells;
      std::ranges::transform(*columns, cells.begin(), [&](size_t column) { return sheet.at(row, column); });
      if (!sheet.at(row, sheet.columns(0)).empty())
        throw Error("it has more cells than the first line; put a comment that has a comma in double quotes");
      if (std::ranges::all_of(cells, &std::string::empty)) continue;
      const std::vector<std::string> rows = rowsCalled(cells[0], submissions, !onUnknown);
      rows.empty() ? onUnknown(cells[0]) : addAdjustment(cells, rows, maxScore, adjustments);
    }
    return adjustments;
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", place, error.what()));
  }
}

}  // namespace rxcheck
