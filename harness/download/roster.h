#pragma once

// A platform's gradebook export, and the file to upload with one assignment's scores. roster.cpp reads the
// file, roster_matching.cpp finds each student's rows, and upload.cpp writes the scores.

#include <optional>

#include "harness/download/sheet.h"
#include "harness/download/submission.h"
#include "support/files/read.h"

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
  // The scores go in the column named `column`, or else in the one that `title` names, or else in the only
  // one for an assignment. With no `encoding`, it is detected. Throws an Error that names the file and what
  // to do.
  Roster(const std::string& path, const std::optional<std::string>& column, const std::string& title,
         const std::optional<std::string>& encoding = {});

  std::string columnName() const { return sheet_.at(heading_, column_); }
  // What the file says that the assignment is out of.
  std::optional<double> maxScore() const;
  CanvasNames canvasNames() const;

  // Throws an Error if a student may match no row only because the encoding was detected wrongly.
  void checkEncoding(const std::vector<Submission>& submissions, Platform platform) const;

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
    MaxScore,
    NeededByImport
  };
  using Rows = std::vector<size_t>;
  struct Match {
    Rows rows;
    bool isGroup = false;  // otherwise more than one row is a doubt
  };

  static std::optional<Role> roleOf(const std::string& heading);
  static std::optional<size_t> headingIn(const Sheet& sheet);
  Sheet sheetInFile() const;
  std::vector<size_t> assignmentColumns() const;
  size_t chooseColumn(const std::optional<std::string>& column, const std::string& title) const;
  std::vector<std::string> cells(size_t row, Role role) const;
  std::string nameIn(size_t row) const;

  void addToIndex(size_t row);
  Rows rowsWith(Role role, const std::string& key) const;
  Rows rowsWithLogin(const std::string& login) const;
  Rows rowsOfPerson(const Student& student, Platform platform) const;
  bool isMoodlesNameFor(const Student& student, size_t row) const;
  Match matchFor(const Student& student, Platform platform) const;

  std::string placeOf(size_t row) const;
  std::string whyUnmatched(const Student& student, Platform platform) const;
  bool isCanvasGroup(const Student& student, const Rows& rows, Platform platform) const;
  std::string whyUnclaimed(const std::vector<StudentScore>& scores, Platform platform) const;
  std::string decimalMark() const;
  std::string uploadWith(const std::map<size_t, std::string>& scores) const;

  std::string path_;
  bool isEncodingDetected_;
  TextFile file_;
  Sheet sheet_;
  size_t heading_;
  std::multimap<Role, size_t> roles_;
  Rows students_;
  std::map<std::pair<Role, std::string>, Rows> index_;
  std::optional<size_t> pointsRow_;
  size_t column_ = 0;
};

}  // namespace rxcheck
