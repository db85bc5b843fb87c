// Which rows of a roster are a student's. A score goes to a row only on an exact key.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "harness/download/roster.h"
#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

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

// Moodle escapes a group's name as HTML, and then drops what a file's name may not have. So Tom & Jerry
// becomes "Tom amp; Jerry". The worksheet may have the name with or without the escapes.
std::set<std::string> fileNamesOfGroup(const std::string& group) {
  std::set<std::string> names;
  for (std::string name :
       {group, replaced(replaced(replaced(group, '&', "&amp;"), '<', "&lt;"), '>', "&gt;")}) {
    std::erase_if(name, [](char c) { return byteOf(c) < ' ' || contains("&<>\"`|':\\/", byteOf(c)); });
    names.insert(normalized(replaced(name, '_', " ")));
  }
  return names;
}

std::string userNameIn(const std::string& login) { return lowercase(split(login, '@')[0]); }

}  // namespace

void Roster::addToIndex(size_t row) {
  using enum Role;
  const auto add = [&](Role role, const std::string& key) {
    Rows& rows = index_[{role, key}];
    if (!key.empty() && (rows.empty() || rows.back() != row)) rows.push_back(row);
  };
  for (const Role role : {CanvasId, MoodleId, SchoolId}) {
    for (const std::string& cell : cells(row, role))
      add(role, asId(role == MoodleId ? numberAtEnd(cell) : cell));
  }
  for (const std::string& cell : cells(row, Login)) add(Login, userNameIn(cell));
  for (const std::string& cell : cells(row, Group)) {
    for (const std::string& name : fileNamesOfGroup(cell)) add(Group, name);
  }
  // "Doe, Jane" is Jane Doe, and Canvas's doejane.
  const std::string whole = nameIn(row);
  const std::vector<std::string> last = cells(row, LastName);
  const size_t cut = last.empty() ? std::min(whole.find(','), whole.size())
                                  : whole.size() - std::min(whole.size(), last[0].size());
  add(Name, comparable(whole));
  add(Name, comparable(whole.substr(cut) + whole.substr(0, cut)));
}

Roster::Rows Roster::rowsWith(Role role, const std::string& key) const {
  const auto rows = index_.find({role, key});
  return rows != index_.end() ? rows->second : Rows();
}

// One platform has the whole address where another has only the user's name.
Roster::Rows Roster::rowsWithLogin(const std::string& login) const {
  const auto fits = [&login](const std::string& cell) {
    return contains(cell, '@') && contains(login, '@') ? lowercase(cell) == lowercase(login)
                                                       : userNameIn(cell) == userNameIn(login);
  };
  Rows rows = rowsWith(Role::Login, userNameIn(login));
  std::erase_if(rows, [&](size_t row) { return std::ranges::none_of(cells(row, Role::Login), fits); });
  return rows;
}

// Groups and participants are numbered apart, so a number is a participant's only if the name is theirs too.
bool Roster::isMoodlesNameFor(const Student& student, size_t row) const {
  const std::string given = comparable(student.name);
  const std::string own = comparable(nameIn(row));
  // Under anonymous marking, the name is "Participant".
  if (hasSameLetters(given, own) ||
      comparable(student.name + student.id) == comparable(cells(row, Role::MoodleId)[0]))
    return true;
  // Older versions put the name of a member's group before the member's own.
  const std::vector<std::string> group = cells(row, Role::Group);
  if (!group.empty()) return given == comparable(group[0]) + own;
  const bool hasNoName = nameIn(row) == cells(row, Role::MoodleId)[0];
  return given.ends_with(own) || (hasNoName && !roles_.contains(Role::Group));
}

Roster::Rows Roster::rowsOfPerson(const Student& student, Platform platform) const {
  using enum Role;
  // The platform's own id is sure, so where it is lacking, a namesake is somebody else.
  const Role ownId = platform == Platform::Canvas ? CanvasId : MoodleId;
  if (platform != Platform::Gradescope && !student.id.empty() && roles_.contains(ownId)) {
    Rows rows = rowsWith(ownId, asId(student.id));
    std::erase_if(rows, [&](size_t row) { return ownId == MoodleId && !isMoodlesNameFor(student, row); });
    // Another name is a group's, unless it is another student's.
    if (ownId == CanvasId && rows.size() == 1 && !hasSameLetters(student.name, nameIn(rows[0]))) {
      for (const Rows& others : {rowsWithLogin(student.name), rowsWith(Name, comparable(student.name))})
        std::ranges::copy_if(others, std::back_inserter(rows),
                             [own = rows[0]](size_t row) { return row != own; });
    }
    return rows;
  }
  std::set<size_t> rows;
  const auto add = [&rows](const Rows& more) { rows.insert(more.begin(), more.end()); };
  add(rowsWith(SchoolId, asId(student.schoolId)));
  add(rowsWithLogin(student.email));
  if (rows.empty()) {
    add(rowsWith(Name, comparable(student.name)));
    std::erase_if(rows, [&](size_t row) {
      const auto isAddress = [](const std::string& login) { return contains(login, '@'); };
      return (!student.schoolId.empty() && !cells(row, SchoolId).empty()) ||
             (!student.email.empty() && std::ranges::any_of(cells(row, Login), isAddress));
    });
  }
  // A plain folder may be called after any of them.
  if (student.id.empty()) {
    add(rowsWithLogin(student.name));
    for (const Role role : {SchoolId, CanvasId, MoodleId}) add(rowsWith(role, asId(student.name)));
  }
  return {rows.begin(), rows.end()};
}

Roster::Match Roster::matchFor(const Student& student, Platform platform) const {
  // Moodle hands over a group's work once, under the group's name and number.
  Match match{platform == Platform::Moodle ? rowsWith(Role::Group, normalized(student.name)) : Rows()};
  // Two groups, such as A/B and AB, may have one name there.
  match.isGroup = !match.rows.empty() && std::ranges::all_of(match.rows, [&](size_t row) {
    return cells(row, Role::Group) == cells(match.rows[0], Role::Group);
  });
  for (const size_t row : rowsOfPerson(student, platform)) {
    if (std::ranges::count(match.rows, row) > 0) continue;
    match.rows.push_back(row);
    match.isGroup = false;
  }
  return match;
}

CanvasNames Roster::canvasNames() const {
  CanvasNames names;
  for (const auto& [key, rows] : index_) {
    if (key.first == Role::CanvasId && !rows.empty()) names[key.second] = nameIn(rows[0]);
  }
  return names;
}

// No detector is sure of a few names among much ASCII. Its mistake shows as a student and a row that are
// both left over, with names beyond ASCII.
void Roster::checkEncoding(const std::vector<Submission>& submissions, Platform platform) const {
  const bool isUnicode = file_.encoding.starts_with("UTF-") && firstBadByte(file_.text) == std::string::npos;
  if (!isEncodingDetected_ || isUnicode || (platform == Platform::Canvas && roles_.contains(Role::CanvasId)))
    return;
  std::set<size_t> unclaimed(students_.begin(), students_.end());
  std::string unmatched;
  for (const Submission& submission : submissions) {
    for (const Student& student : submission.students) {
      const Rows rows = matchFor(student, platform).rows;
      for (const size_t row : rows) unclaimed.erase(row);
      if (rows.empty() && !isAscii(student.name)) unmatched = student.name;
    }
  }
  for (const size_t row : unmatched.empty() ? std::set<size_t>() : unclaimed) {
    if (isAscii(nameIn(row) + join(cells(row, Role::Group), ""))) continue;
    throw Error(
        fmt::format("{} was read in the encoding {}, and then no row is for {} and no submission is for {}; "
                    "name its encoding "
                    "with --encoding, such as windows-1251, Shift_JIS, GBK or macintosh, or save it as UTF-8",
                    visible(path_), file_.encoding, inQuotes(unmatched), placeOf(row)));
  }
}

}  // namespace rxcheck
