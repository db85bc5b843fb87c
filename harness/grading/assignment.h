#pragma once

// What an instructor asks for. docs/grading.md has the keys.

#include <filesystem>
#include <map>

#include "harness/config/settings.h"
#include "reports/model/grade.h"

namespace rxcheck {

enum class SandboxUse : uint8_t { Auto, Required, Off };

struct Assignment {
  // With the submission's own manifest, if the instructor keeps one.
  const Settings& settingsFor(const std::string& submission) const;

  std::filesystem::path path;
  std::string title;
  uint64_t seed = 0;
  std::optional<size_t> cases;
  std::chrono::milliseconds time = std::chrono::minutes(8);  // for each submission
  Settings target;
  std::map<std::string, Settings> overrides;
  Rubric rubric;
  SandboxUse sandbox = SandboxUse::Auto;
  std::vector<std::filesystem::path> shared;
  std::vector<std::string> packages;
};

// Throws an Error that names the file and the line.
Assignment readAssignment(const std::string& path);

// What a submission is tested on: the manifest's features, or else the rubric's.
Features featuresToTest(const Recipe& recipe, const Rubric& rubric);

}  // namespace rxcheck
