#pragma once

// What an instructor asks for. docs/grading.md has the keys.

#include <filesystem>
#include <map>

#include "harness/config/settings.h"
#include "harness/download/submission.h"
#include "harness/exam/exam.h"

namespace rxcheck {

struct Assignment {
  // With the submission's own manifest, if the instructor keeps one.
  const Settings& settingsFor(const Submission& submission) const;
  // What a submission is tested on: the manifest's features, or else those of the rubric and the examples.
  Features featuresToTest(const TargetConfig& config) const;
  // What is known of a submission before it is started.
  Profile profileFor(const Settings& settings) const;
  bool usesProgram() const;
  double maxScore() const;

  std::filesystem::path path;
  std::string title;
  uint64_t seed = 0;
  std::optional<size_t> cases;
  std::chrono::milliseconds time = std::chrono::minutes(8);  // for each submission's exam
  std::optional<std::chrono::milliseconds> totalTime;        // the same, with its build
  bool givesPartialCredit = false;
  Settings target;
  std::map<std::string, Settings> overrides;
  Rubric rubric;
  Examples examples;  // those of the rubric's items, and those that belong to none
  std::map<std::string, std::filesystem::path> exampleFiles;
  std::vector<std::string> forbidden;
  bool isSandboxed = true;
  std::vector<std::filesystem::path> shared;
  std::vector<std::filesystem::path> toolchains;  // shared too, for {program}
  std::vector<std::string> packages;
};

// Throws an Error that names the file and the line.
Assignment readAssignment(const std::string& path);

}  // namespace rxcheck
