#pragma once

// What an instructor asks for. docs/grading.md has the keys.

#include <filesystem>
#include <map>

#include "harness/config/settings.h"
#include "harness/download/submission.h"
#include "reports/model/grade.h"

namespace rxcheck {

struct Assignment {
  // With the submission's own manifest, if the instructor keeps one.
  const Settings& settingsFor(const Submission& submission) const;

  std::filesystem::path path;
  std::string title;
  uint64_t seed = 0;
  std::optional<size_t> cases;
  std::chrono::milliseconds time = std::chrono::minutes(8);  // for each submission
  std::optional<std::chrono::milliseconds> totalTime;        // the same, with its build and its scoring
  bool givesPartialCredit = false;
  Settings target;
  std::map<std::string, Settings> overrides;
  Rubric rubric;
  bool isSandboxed = true;
  std::vector<std::filesystem::path> shared;
  std::vector<std::string> packages;
};

// Throws an Error that names the file and the line.
Assignment readAssignment(const std::string& path);

// What is known of a submission before it is started.
Profile assignedProfile(TargetConfig config, Features wanted);

// What a submission is tested on: the manifest's features, or else the rubric's.
Features featuresToTest(const TargetConfig& config, const Rubric& rubric);

}  // namespace rxcheck
