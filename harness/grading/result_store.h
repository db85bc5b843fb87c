// The folder of each student, OUT/NAME: what was observed, and the pages that are made from it.
#pragma once

#include <set>

#include "harness/grading/assignment.h"
#include "reports/grades/grade.h"

namespace rxcheck {

// What came of testing one submission.
struct Result {
  TargetReport& target() { return report.targets.at(0); }
  const TargetReport& target() const { return report.targets.at(0); }

  Standing standing;
  Report report;
  std::string key = {};       // see result_keys.h
  std::string manifest = {};  // if it was probed
};

// Nothing if the folder has no whole result.
std::optional<Result> loadResult(const std::filesystem::path& folder);

// The names of the folders in `out` that hold a result, in order.
std::set<std::string> foldersWithResults(const std::filesystem::path& out);

// Each throws an Error. A file that would not change is left alone.
void saveResult(const std::filesystem::path& folder, const Result& result);
void savePages(const std::filesystem::path& folder, const std::string& title, const Grade& grade,
               const Report& report);

}  // namespace rxcheck
