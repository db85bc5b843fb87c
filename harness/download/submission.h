#pragma once

// What was handed in, and by whom.

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace rxcheck {

enum class Platform : uint8_t { None, Canvas, Moodle, Gradescope };

std::string_view nameOf(Platform platform);

struct Student {
  // What best tells them from a namesake.
  const std::string& shownId() const { return !schoolId.empty() ? schoolId : !email.empty() ? email : id; }

  std::string name;     // as the download has it
  std::string id = {};  // the platform's own
  std::string schoolId = {};
  std::string email = {};
  // The name as it stands in the grades: printable, and unlike any other even in letter case, so that it can
  // name a folder.
  std::string row = {};
};

struct Submission {
  // Whether it goes by this name: a student's row, or the name of its entry in the download.
  bool isCalled(const std::string& name) const;

  std::vector<Student> students;  // several, for a group
  // Folders and archives, whose contents are its files.
  std::vector<std::filesystem::path> sources = {};
  // Loose files, by the names that the student gave them.
  std::map<std::string, std::filesystem::path> files = {};
  bool isLate = false;
  std::string whyEmpty = "the submission is empty";
  // If it is not certain whose the files are, or which are meant: why, and what to do. It is then not graded.
  std::string doubt = {};
};

// From a Canvas gradebook: the name of each student, by their id.
using CanvasNames = std::map<std::string, std::string>;

// In order, and without what tools leave beside a person's files, such as __MACOSX and .git.
std::vector<std::filesystem::path> entriesOf(const std::filesystem::path& folder);
// The same, without any that is hidden.
std::vector<std::filesystem::path> visibleEntriesOf(const std::filesystem::path& folder);

inline bool isHidden(const std::filesystem::path& path) { return path.filename().native().starts_with('.'); }
// As against a link to one.
inline bool isRealFolder(const std::filesystem::path& path) { return is_directory(symlink_status(path)); }

// The folder, and then the only thing in it, for as long as that is a folder.
std::filesystem::path insideWrappers(std::filesystem::path folder);

}  // namespace rxcheck
