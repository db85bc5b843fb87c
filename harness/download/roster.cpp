#include "harness/download/roster.h"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

#include "support/text/code_points.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kMostTitleRows = 30;
constexpr size_t kLongestHeading = 300;

// Canvas writes "HW 1 (207)", and Moodle "Assignment: HW 1 (Real)".
std::optional<std::string> assignmentIn(const std::string& heading) {
  static const std::regex kHeading(R"(([^]*?)\s*\(\d+\)|[^:]+:([^]*?)\(Real\)|Assignment:([^(]*))",
                                   std::regex::icase);
  std::smatch parts;
  if (heading.size() > kLongestHeading || !std::regex_match(heading, parts, kHeading)) return std::nullopt;
  return parts.str(1) + parts.str(2) + parts.str(3);
}

TextFile rosterText(const std::string& path, const std::optional<std::string>& encoding) {
  const auto encodingOf = [&](std::string_view bytes) {
    if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xd0\xcf\x11\xe0"))
      throw Error(fmt::format("{} is in a spreadsheet's own format; save it as CSV", visible(path)));
    return encoding ? *encoding : detectedEncoding(bytes);
  };
  try {
    return readText(path, encodingOf);
  } catch (const BadEncoding& error) {
    throw Error(fmt::format("{}; name the roster's encoding with --encoding", error.what()));
  }
}

}  // namespace

std::optional<Roster::Role> Roster::roleOf(const std::string& heading) {
  using enum Role;
  static const std::map<std::string, Role> kRoles = {
      {"student", Name},
      {"name", Name},
      {"fullname", Name},
      {"studentname", Name},
      {"firstname", FirstName},
      {"lastname", LastName},
      {"surname", LastName},
      {"id", CanvasId},
      {"identifier", MoodleId},
      {"sid", SchoolId},
      {"sisuserid", SchoolId},
      {"idnumber", SchoolId},
      {"studentid", SchoolId},
      {"email", Login},
      {"emailaddress", Login},
      {"sisloginid", Login},
      {"username", Login},
      {"group", Group},
      {"maximumgrade", MaxScore},
      {"maxpoints", MaxScore},
      // Canvas finds the scores by counting its columns up to Section. Moodle refuses a worksheet without the
      // date of each grade, and uses the date of an export to keep newer grades.
      {"integrationid", NeededByImport},
      {"rootaccount", NeededByImport},
      {"section", NeededByImport},
      {"lastmodifiedgrade", NeededByImport},
      {"lastdownloadedfromthiscourse", NeededByImport}};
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

Sheet Roster::sheetInFile() const {
  std::string why = "no row has headings such as Student, ID, Full name or Email";
  for (const char separator : {',', ';', '\t', '|'}) {
    try {
      if (Sheet sheet(file_.text, separator); headingIn(sheet)) return sheet;
    } catch (const Error& error) {
      why = error.what();
    }
  }
  if (file_.encoding != "UTF-8" && !isAscii(file_.savedAlike(file_.text)))
    why += fmt::format("; it was read in the encoding {}, which --encoding changes", visible(file_.encoding));
  throw Error(fmt::format("{} cannot be read as a gradebook: {}", visible(path_), why));
}

Roster::Roster(const std::string& path, const std::optional<std::string>& column, const std::string& title,
               const std::optional<std::string>& encoding)
    : path_(path),
      isEncodingDetected_(!encoding),
      file_(rosterText(path, encoding)),
      sheet_(sheetInFile()),
      heading_(headingIn(sheet_).value_or(0)) {
  for (size_t at = 0; at < sheet_.columns(heading_); ++at) {
    if (const std::optional<Role> role = roleOf(sheet_.at(heading_, at))) roles_.emplace(*role, at);
  }
  for (size_t row = heading_ + 1; row < sheet_.rows(); ++row) {
    const std::string name = comparable(nameIn(row));
    if (name == "pointspossible" && !pointsRow_) {
      pointsRow_ = row;
    } else if (!name.empty() && name != comparable(nameIn(heading_))) {
      students_.push_back(row);
      addToIndex(row);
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
                          names.empty() ? "" : ", out of ", quotedList(names)));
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

}  // namespace rxcheck
