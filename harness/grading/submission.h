#pragma once

// Finding submissions, and making a private copy of one.

#include <filesystem>
#include <string>
#include <vector>

namespace rxcheck {

struct Submission {
  std::string name;  // printable, and unlike any other even in letter case, so that it can name a folder
  std::filesystem::path path;
};

struct Submissions {
  std::vector<Submission> found;     // in the order of their names
  std::vector<std::string> skipped;  // files that are not archives
};

// Each folder and archive in `folder`, but for `except`. Throws an Error if it cannot be read.
Submissions findSubmissions(const std::filesystem::path& folder, const std::filesystem::path& except);

struct PrivateCopy {
  std::filesystem::path root;  // empty if the submission has no files
  uint64_t hash;               // of the names and contents
  std::string note = {};       // if another root would have done as well
};

// Unpacks it under `into`, and looks inside wrapping folders and an inner archive for its root: where
// most of `expected` are. Throws BadSubmission.
PrivateCopy copySubmission(const Submission& submission, const std::filesystem::path& into,
                           const std::vector<std::string>& expected);

}  // namespace rxcheck
