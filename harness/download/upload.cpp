// The file that goes back to the platform. An import takes each cell that differs from the platform's as a
// change, and the roster may be days old. So the upload has only the new scores, and what identifies them.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "harness/download/canvas.h"
#include "harness/download/roster.h"
#include "reports/grades/grade.h"
#include "support/text/strings.h"

namespace rxcheck {

std::string Roster::placeOf(size_t row) const {
  return fmt::format("{} on line {}", inQuotes(clipped(nameIn(row), 80)), sheet_.lineOf(row));
}

std::string Roster::whyUnmatched(const Student& student, Platform platform) const {
  if (platform == Platform::Canvas && isAnonymous(student))
    return "is a name from anonymous grading, which no roster has; download again once the assignment is not "
           "anonymous";
  if (const Rows rows = rowsWith(Role::MoodleId, student.id); platform == Platform::Moodle && !rows.empty())
    return fmt::format("has the number of {} but not the name, and is no group in the roster",
                       placeOf(rows[0]));
  if (platform != Platform::Moodle || roles_.contains(Role::Group)) return "is not in the roster";
  return "is not in the roster; if it is a group, use the grading worksheet, which has the column Group";
}

// Canvas puts a group's name with one member's id. A quiz drops the letters beyond ASCII from a name.
bool Roster::isCanvasGroup(const Student& student, const Rows& rows, Platform platform) const {
  return platform == Platform::Canvas && !student.id.empty() && rows.size() == 1 &&
         isAscii(nameIn(rows[0])) && !hasSameLetters(student.name, nameIn(rows[0]));
}

// Why a row may have no submission, though its student sent one.
std::string Roster::whyUnclaimed(const std::vector<StudentScore>& scores, Platform platform) const {
  for (const auto& [student, score] : platform == Platform::Canvas ? scores : std::vector<StudentScore>()) {
    if (isAnonymous(student)) return "cannot be matched to a submission, as the download is anonymous";
    if (isCanvasGroup(student, matchFor(student, platform).rows, platform)) {
      return fmt::format(
          "has no submission under their own id; Canvas names only one member of a group, such as {}",
          student.row);
    }
  }
  return "has no submission";
}

// A comma if the file's own numbers have one, or if it has none and is laid out for one.
std::string Roster::decimalMark() const {
  std::set<size_t> ids;
  for (const auto& [role, at] : roles_) {
    if (role != Role::MaxScore) ids.insert(at);
  }
  for (size_t row = heading_ + 1; row < sheet_.rows(); ++row) {
    for (size_t at = 0; at < sheet_.columns(row); ++at) {
      const std::string cell = sheet_.at(row, at);
      const size_t mark = cell.find_first_of(".,");
      if (!ids.contains(at) && mark != std::string::npos && numberIn(cell)) return cell.substr(mark, 1);
    }
  }
  return sheet_.separator() == ';' ? "," : ".";
}

std::string Roster::uploadWith(const std::map<size_t, std::string>& scores) const {
  std::set<size_t> columns = {column_};
  for (const auto& [role, at] : roles_) {
    // Outside Moodle's worksheet, a column of groups is the instructor's own, and an import would change it.
    if (role != Role::Group || roles_.contains(Role::MoodleId)) columns.insert(at);
  }
  const auto line = [&](size_t row) {
    std::vector<std::string> cells;
    for (const size_t at : columns) {
      const bool isScore = at == column_ && scores.contains(row);
      cells.push_back(isScore ? sheet_.spelled(scores.at(row)) : sheet_.asWritten(row, at));
    }
    return join(cells, std::string(1, sheet_.separator())) + '\n';
  };
  std::string text = line(heading_) + (pointsRow_ ? line(*pointsRow_) : "");
  for (const auto& [row, score] : scores) text += line(row);
  return file_.savedAlike(text);
}

Upload Roster::filledIn(const std::vector<StudentScore>& scores, Platform platform) const {
  Upload upload;
  std::map<size_t, std::vector<const StudentScore*>> claims;
  std::set<size_t> doubtful;
  for (const StudentScore& scored : scores) {
    const auto [rows, isGroup] = matchFor(scored.student, platform);
    if (isCanvasGroup(scored.student, rows, platform))
      upload.notes.push_back(fmt::format("{} has the id of {}, and is taken for that student's group",
                                         scored.student.row, placeOf(rows[0])));
    if (rows.size() == 1 || isGroup) {
      for (const size_t row : rows) claims[row].push_back(&scored);
      continue;
    }
    std::vector<std::string> places(rows.size());
    std::ranges::transform(rows, places.begin(), [this](size_t row) { return placeOf(row); });
    upload.notes.push_back(fmt::format(
        "not in the upload: {} {}", scored.student.row,
        rows.empty() ? whyUnmatched(scored.student, platform) : "could be " + join(places, " or ")));
    doubtful.insert(rows.begin(), rows.end());
  }
  const std::string mark = decimalMark();
  const std::string unclaimed = whyUnclaimed(scores, platform);
  std::map<size_t, std::string> values;
  for (const size_t row : students_) {
    const std::vector<const StudentScore*>& claim = claims[row];
    std::vector<std::string> names(claim.size());
    std::ranges::transform(claim, names.begin(),
                           [](const StudentScore* scored) { return scored->student.row; });
    const std::string why = claim.empty()      ? unclaimed
                            : claim.size() > 1 ? "matches more than one submission: " + quotedList(names)
                            : doubtful.contains(row) ? "may have another submission than " + quotedList(names)
                            : !claim[0]->score       ? "has no grade yet"
                            : comparable(sheet_.at(row, column_)) == "ex" ? "is excused"
                                                                          : "";
    if (why.empty()) {
      values[row] = replaced(pointsText(claim[0]->score.value_or(0)), '.', mark);
    } else if (!claim.empty() || !doubtful.contains(row)) {
      upload.notes.push_back(fmt::format("not in the upload: {} of the roster {}", placeOf(row), why));
    }
  }
  upload.filled = values.size();
  upload.bytes = uploadWith(values);
  return upload;
}

}  // namespace rxcheck
