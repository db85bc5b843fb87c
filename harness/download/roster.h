#pragma once

// A platform's gradebook export, and the same file with one assignment's scores filled in.

#include <optional>

#include "harness/download/sheet.h"
#include "harness/download/submission.h"

namespace rxcheck {

struct StudentScore {
  Student student;
  std::optional<double> score;  // nothing while it is pending
};

struct Upload {
  std::string bytes;
  size_t filled = 0;
  std::vector<std::string> notes = {};  // whoever was not filled in, and why
};

class Roster {
 public:
  // The scores go in the column named `column`, or else in the only one for an assignment, or else in the one
  // that `title` names. Throws an Error that names the file and what to do.
  Roster(const std::string& path, const std::optional<std::string>& column, const std::string& title);

  std::string columnName() const { return sheet_.at(heading_, column_); }
  // What the file says that the assignment is out of.
  std::optional<double> maxScore() const;

  Upload filledIn(const std::vector<StudentScore>& scores, Platform platform) const;

 private:
  enum class Role : uint8_t {
    Name,
    FirstName,
    LastName,
    CanvasId,
    MoodleId,
    SchoolId,
    Login,
    Group,
    MaxScore
  };
  using Rows = std::vector<size_t>;

  static std::optional<Role> roleOf(const std::string& heading);
  static std::optional<size_t> headingIn(const Sheet& sheet);
  static Sheet sheetIn(const std::string& path);
  std::vector<size_t> assignmentColumns() const;
  size_t chooseColumn(const std::optional<std::string>& column, const std::string& title) const;
  std::vector<std::string> cells(size_t row, Role role) const;
  std::string nameIn(size_t row) const;
  Rows rowsWith(Role role, const std::string& key) const;
  Rows rowsNamed(const std::string& name) const;
  Rows rowsFor(const Student& student, Platform platform) const;
  std::string decimalMark() const;

  Sheet sheet_;
  size_t heading_;
  std::multimap<Role, size_t> roles_;
  Rows students_;
  std::optional<size_t> pointsRow_;
  size_t column_ = 0;
};

}  // namespace rxcheck
