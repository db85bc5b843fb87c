#pragma once

// A class's submissions: a folder or an archive with one entry for each, or what a course platform hands an
// instructor. docs/platforms.md has the layouts.

#include <memory>

#include "harness/download/submission.h"
#include "impls/process/work_dir.h"

namespace rxcheck {

struct Download {
  Platform platform = Platform::None;
  std::vector<Submission> submissions = {};  // in the order of their first students' rows
  std::vector<std::string> notGraded = {};   // each thing that is in no submission, with the reason
  std::filesystem::path folder = {};
  std::shared_ptr<TemporaryFolder> unpacked = {};  // holds `folder`, if that came from an archive
};

// What helps to read the names in a download.
struct Clues {
  std::vector<std::string> expected;  // names that a student's files may need
  CanvasNames canvasNames = {};
};

// Leaves out `except`. Throws an Error if the download cannot be read.
Download readDownload(const std::filesystem::path& path, const std::filesystem::path& except,
                      const Clues& clues);

}  // namespace rxcheck
