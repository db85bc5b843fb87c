#pragma once

// A submission's files, unpacked for building, and the folder among them in which its commands start.

#include "harness/download/submission.h"

namespace rxcheck {

struct PrivateCopy {
  std::filesystem::path root;       // empty if the submission has no files
  std::string doubt = {};           // if other files would do as well, so that it must not be graded
  std::string doubtIfItFails = {};  // if another folder has an expected file that the root lacks
  std::string whyNoStart = {};      // if it has none of the expected files, or one that cannot be started
};

// Unpacks it under `into`, and looks inside wrapping folders and inner archives for its root: the outermost
// folder that has some of `expected`. Throws BadSubmission.
PrivateCopy copySubmission(const Submission& submission, const std::filesystem::path& into,
                           const std::vector<std::string>& expected);

// A platform or an archive may not keep the dates of files, and make goes by those. So all get one date, and
// what a build would have made gets an earlier one: each binary file, and the `programs`.
void dateForBuilding(const std::filesystem::path& root, const std::vector<std::string>& programs);

}  // namespace rxcheck
