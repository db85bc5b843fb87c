#include "harness/download/roster.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <regex>

#include "regex/text/chars.h"
#include "regex/text/strings.h"
#include "reports/model/grade.h"
#include "support/files/read.h"

namespace rxcheck {
namespace {

constexpr size_t kMostTitleRows = 30;
constexpr size_t kLongestHeading = 300;

std::optional<double> numberIn(const std::string& cell) {
  const std::string text = replaced(cell, ',', ".");
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && *end == 0 ? std::optional(number) : std::nullopt;
}

// A spreadsheet drops the zeros of 0041, and may write 41.0 or 1,041.
std::string asId(const std::string& cell) {
  const size_t point = cell.find_last_of(".,");
  const bool hasNoFraction = point != std::string::npos && cell.size() - point <= 3 &&
                             cell.find_first_not_of('0', point + 1) == std::string::npos;
  const std::string id = comparable(hasNoFraction ? cell.substr(0, point) : cell);
  return id.substr(std::min(id.find_first_not_of('0'), id.size()));
}

// "Participant 41", in any language.
std::string numberAtEnd(const std::string& cell) {
  return cell.substr(cell.find_last_not_of("0123456789") + 1);
}

// Canvas writes "HW 1 (207)", and Moodle "Assignment: HW 1 (Real)".
std::optional<std::string> assignmentIn(const std::string& heading) {
  static const std::regex kHeading(R"(([^]*?)\s*\(\d+\)|[^:]+:([^]*?)\(Real\)|Assignment:([^(]*))",
                                   std::regex::icase);
  std::smatch parts;
  if (heading.size() > kLongestHeading || !std::regex_match(heading, parts, kHeading)) return std::nullopt;
  return parts.str(1) + parts.str(2) + parts.str(3);
}

std::string listOf(const std::vector<std::string>& names) {
  std::vector<std::string> quoted(names.size());
  std::ranges::transform(names, quoted.begin(),
                         [](const std::string& name) { return inQuotes(clipped(name, 80)); });
  return join(quoted, ", ");
}

}  // namespace

std::optional<Roster::Role> Roster::roleOf(const std::string& heading) {
  using enum Role;
  static const std::map<std::string, Role> kRoles = {
      {"student", Name},        {"name", Name},         {"fullname", Name},         {"studentname", Name},
      {"firstname", FirstName}, {"lastname", LastName}, {"surname", LastName},      {"id", CanvasId},
      {"identifier", MoodleId}, {"sid", SchoolId},      {"sisuserid", SchoolId},    {"idnumber", SchoolId},
      {"studentid", SchoolId},  {"email", Login},       {"emailaddress", Login},    {"sisloginid", Login},
      {"username", Login},      {"group", Group},       {"maximumgrade", MaxScore}, {"maxpoints", MaxScore}};
  const auto role = kRoles.find(comparable(heading));
  return role == kRoles.end() ? std::nullopt : std::optional(role->second);
}

// A title may stand above the headings, and may have one of their words in it.
std::optional<size_t> Roster::headingIn(const Sheet& sheet) {
  std::optional<size_t> best;
  size_t most = 0;
  for (size_t row = 0; row < std::min(sheet.rows(), kMostTitleRows); ++row) {
    size_t known = 0;
    for (size_t column = 0; column < sheet.columns(row); ++column)
      known += roleOf(sheet.at(row, column)) ? 1 : 0;
    if (known > most && sheet.columns(row) > 1) std::tie(best, most) = std::pair(row, known);
  }
  return best;
}

Sheet Roster::sheetIn(const std::string& path) {
  const std::string bytes = readBytes(path);
  std::string why = "no row has headings such as Student, ID, Full name or Email";
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    why = "it is a spreadsheet's own format; save it as CSV";
  } else {
    for (const char separator : {',', ';', '\t', '|'}) {
      try {
        if (Sheet sheet(bytes, separator); headingIn(sheet)) return sheet;
      } catch (const Error& error) {
        why = error.what();
      }
    }
  }
  throw Error(fmt::format("{} cannot be read as a gradebook: {}", visible(path), why));
}

Roster::Roster(const std::string& path, const std::optional<std::string>& column, const std::string& title)
    : sheet_(sheetIn(path)), heading_(headingIn(sheet_).value_or(0)) {
  for (size_t at = 0; at < sheet_.columns(heading_); ++at) {
    if (const std::optional<Role> role = roleOf(sheet_.at(heading_, at))) roles_.emplace(*role, at);
  }
  for (size_t row = heading_ + 1; row < sheet_.rows(); ++row) {
    const std::string name = comparable(nameIn(row));
    if (name == "pointspossible" && !pointsRow_) {
      pointsRow_ = row;
    } else if (!name.empty() && name != comparable(nameIn(heading_))) {
      students_.push_back(row);
    }
  }
  try {
    if (students_.empty()) throw Error("it lists no student");
    column_ = chooseColumn(column, title);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", visible(path), error.what()));
  }
}

std::vector<size_t> Roster::assignmentColumns() const {
  std::vector<std::string> names;
  for (size_t at = 0; at < sheet_.columns(heading_); ++at)
    names.push_back(comparable(sheet_.at(heading_, at)));
  std::vector<size_t> columns;
  for (size_t at = 0; at < names.size(); ++at) {
    const bool isScore = names[at] == "grade" || names[at] == "score" || names[at] == "totalscore";
    // Gradescope has "HW 1 - Max Points" beside "HW 1".
    const bool hasMax = !names[at].empty() && std::ranges::count(names, names[at] + "maxpoints") > 0;
    if (isScore || hasMax || assignmentIn(sheet_.at(heading_, at))) columns.push_back(at);
  }
  return columns;
}

size_t Roster::chooseColumn(const std::optional<std::string>& column, const std::string& title) const {
  const std::string wanted = comparable(column.value_or(title));
  std::vector<size_t> named;
  for (size_t at = 0; at < sheet_.columns(heading_); ++at) {
    const std::string heading = sheet_.at(heading_, at);
    if (!wanted.empty() && !roleOf(heading) &&
        (comparable(heading) == wanted || comparable(assignmentIn(heading).value_or("")) == wanted))
      named.push_back(at);
  }
  const std::vector<size_t> possible = named.empty() ? assignmentColumns() : named;
  if (possible.size() == 1 && (!column || !named.empty())) return possible[0];
  std::vector<std::string> names;
  names.reserve(possible.size());
  for (const size_t at : possible) names.push_back(sheet_.at(heading_, at));
  throw Error(fmt::format("{} column is called {}; name the one for the scores with --column{}{}",
                          named.empty() ? "no" : "more than one", inQuotes(column.value_or(title)),
                          names.empty() ? "" : ", out of ", listOf(names)));
}

// Those that are not empty.
std::vector<std::string> Roster::cells(size_t row, Role role) const {
  std::vector<std::string> found;
  for (auto [at, end] = roles_.equal_range(role); at != end; ++at)
    found.push_back(sheet_.at(row, at->second));
  std::erase(found, "");
  return found;
}

std::string Roster::nameIn(size_t row) const {
  using enum Role;
  std::vector<std::string> parts = cells(row, FirstName);
  std::ranges::copy(cells(row, LastName), std::back_inserter(parts));
  // A gradebook for anonymous marking has no names.
  for (const Role role : {Name, MoodleId, Login, SchoolId, CanvasId}) {
    if (parts.empty()) parts = cells(row, role);
  }
  return join(parts, " ");
}

std::optional<double> Roster::maxScore() const {
  if (pointsRow_) return numberIn(sheet_.at(*pointsRow_, column_));
  const bool isBeside = comparable(sheet_.at(heading_, column_ + 1)).ends_with("maxpoints");
  const std::vector<std::string> stated = cells(students_[0], Role::MaxScore);
  return numberIn(isBeside ? sheet_.at(students_[0], column_ + 1) : stated.empty() ? "" : stated[0]);
}

Roster::Rows Roster::rowsWith(Role role, const std::string& key) const {
  const auto isKey = [&](const std::string& cell) {
    if (role == Role::Group) return comparable(cell) == comparable(key);
    if (role != Role::Login) return asId(role == Role::MoodleId ? numberAtEnd(cell) : cell) == asId(key);
    // One platform has the whole address where another has only the user's name.
    const bool bothWhole = contains(cell, '@') && contains(key, '@');
    return lowercase(bothWhole ? cell : split(cell, '@')[0]) ==
           lowercase(bothWhole ? key : split(key, '@')[0]);
  };
  Rows rows;
  for (const size_t row : students_) {
    if (!key.empty() && std::ranges::any_of(cells(row, role), isKey)) rows.push_back(row);
  }
  return rows;
}

// "Doe, Jane" is Jane Doe, and Canvas's doejane.
Roster::Rows Roster::rowsNamed(const std::string& name) const {
  const std::string wanted = comparable(name);
  Rows rows;
  for (const size_t row : students_) {
    const std::string whole = nameIn(row);
    const std::vector<std::string> last = cells(row, Role::LastName);
    const size_t cut = last.empty() ? std::min(whole.find(','), whole.size())
                                    : whole.size() - std::min(whole.size(), last[0].size());
    if (!wanted.empty() &&
        (comparable(whole) == wanted || comparable(whole.substr(cut) + whole.substr(0, cut)) == wanted))
      rows.push_back(row);
  }
  return rows;
}

Roster::Rows Roster::rowsFor(const Student& student, Platform platform) const {
  using enum Role;
  // The platform's own id is sure, so where it is lacking, a namesake is somebody else.
  const Role ownId = platform == Platform::Canvas ? CanvasId : MoodleId;
  if (platform != Platform::Gradescope && !student.id.empty() && roles_.contains(ownId))
    return rowsWith(ownId, student.id);

  Rows rows = rowsWith(SchoolId, student.schoolId);
  std::ranges::copy(rowsWith(Login, student.email), std::back_inserter(rows));
  if (rows.empty()) {
    rows = rowsNamed(student.name);
    std::erase_if(rows, [&](size_t row) {
      const auto isAddress = [](const std::string& login) { return contains(login, '@'); };
      return (!student.schoolId.empty() && !cells(row, SchoolId).empty()) ||
             (!student.email.empty() && std::ranges::any_of(cells(row, Login), isAddress));
    });
  }
  // A plain folder may be called after any of them.
  for (const Role role : {Login, SchoolId, CanvasId, MoodleId}) {
    if (student.id.empty()) std::ranges::copy(rowsWith(role, student.name), std::back_inserter(rows));
  }
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  return rows;
}

// A comma if the file's own numbers have one, or if it has none and is laid out for one.
std::string Roster::decimalMark() const {
  std::string marks;
  for (size_t row = heading_ + 1; row < sheet_.rows() && marks.empty(); ++row) {
    for (size_t at = 0; at < sheet_.columns(row); ++at) {
      const std::string cell = sheet_.at(row, at);
      const size_t mark = cell.find_first_of(".,");
      const bool isId = roleOf(sheet_.at(heading_, at)).value_or(Role::MaxScore) != Role::MaxScore;
      if (!isId && mark != std::string::npos && numberIn(cell)) marks += cell[mark];
    }
  }
  const bool hasComma = marks.empty() ? sheet_.separator() == ';' : marks[0] == ',';
  return hasComma ? "," : ".";
}

Upload Roster::filledIn(const std::vector<StudentScore>& scores, Platform platform) const {
  Upload upload;
  const auto place = [this](size_t row) {
    return fmt::format("{} on line {}", inQuotes(clipped(nameIn(row), 80)), sheet_.lineOf(row));
  };
  std::map<size_t, std::vector<const StudentScore*>> claims;
  Rows doubtful;
  for (const StudentScore& scored : scores) {
    // Moodle hands over a group's work once, under the group's name and number.
    const Rows group = platform == Platform::Moodle ? rowsWith(Role::Group, scored.student.name) : Rows();
    const Rows rows = group.empty() ? rowsFor(scored.student, platform) : group;
    std::vector<std::string> places(rows.size());
    std::ranges::transform(rows, places.begin(), place);
    if (rows.empty()) {
      upload.notes.push_back(
          fmt::format("{} is not in the roster, so that score is not in the upload", scored.student.row));
    } else if (rows.size() > 1 && group.empty()) {
      upload.notes.push_back(fmt::format("{} could be {}, so that score is not in the upload",
                                         scored.student.row, join(places, " or ")));
      doubtful.insert(doubtful.end(), rows.begin(), rows.end());
    } else {
      for (const size_t row : rows) claims[row].push_back(&scored);
    }
  }
  const std::string mark = decimalMark();
  std::map<size_t, std::string> values;
  for (const size_t row : students_) {
    const std::vector<const StudentScore*>& claim = claims[row];
    std::vector<std::string> names;
    names.reserve(claim.size());
    for (const StudentScore* scored : claim) names.push_back(scored->student.row);
    const std::string why = claim.empty()      ? "has no submission"
                            : claim.size() > 1 ? "matches more than one submission: " + listOf(names)
                            : !claim[0]->score ? "has no grade yet"
                            : comparable(sheet_.at(row, column_)) == "ex" ? "is excused"
                                                                          : "";
    if (why.empty()) {
      values[row] = replaced(pointsText(claim[0]->score.value_or(0)), '.', mark);
    } else if (!claim.empty() || std::ranges::count(doubtful, row) == 0) {
      upload.notes.push_back(fmt::format("{} of the roster {}, and is left as it was", place(row), why));
    }
  }
  upload.filled = values.size();
  upload.bytes = sheet_.with(column_, values);
  return upload;
}

}  // namespace rxcheck
