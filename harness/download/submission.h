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
};

struct PrivateCopy {
  std::filesystem::path root;   // empty if the submission has no files
  uint64_t hash;                // of the names and contents
  std::string note = {};        // if another root would have done as well
  std::string whyNoStart = {};  // if it has none of the expected files
};

// Unpacks it under `into`, and looks inside wrapping folders and inner archives for its root: where most of
// `expected` are. Throws BadSubmission.
PrivateCopy copySubmission(const Submission& submission, const std::filesystem::path& into,
                           const std::vector<std::string>& expected);

// In order, and without what tools leave beside a person's files, such as __MACOSX.
std::vector<std::filesystem::path> entriesOf(const std::filesystem::path& folder);

// The folder, and then the only thing in it, for as long as that is a folder.
std::filesystem::path insideWrappers(std::filesystem::path folder);

}  // namespace rxcheck
