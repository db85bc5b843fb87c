#pragma once

// What a grep-like program does when it is called in some way, before anything is known of how it answers.

#include <map>

#include "harness/config/settings.h"

namespace rxcheck {

struct Sample {
  std::string pattern;
  std::vector<std::string> subjects;
  std::vector<bool> expected;
};

struct Sighting : Sample {
  std::string shellLine = {};
  std::string output = {};
  std::string errorOutput = {};
  std::optional<int> exitStatus = {};  // nothing if it did not end by itself
  std::string ending = {};             // in words
};

class Observer {
 public:
  Observer(std::shared_ptr<WorkDir> workDir, const Limits& limits)
      : workDir_(std::move(workDir)), limits_(limits) {}

  // The same call is made only once. Throws CannotStart.
  Sighting observe(const Settings& calling, const Sample& sample);

 private:
  std::shared_ptr<WorkDir> workDir_;
  Limits limits_;
  std::map<std::string, Sighting> seen_;
  bool hasHung_ = false;
};

// The verdicts that a manifest with this way of reading would take it for, if any.
std::optional<std::vector<bool>> verdictsIn(const Sighting& observation, const Reading& reading);

Settings operator+(Settings left, const Settings& right);

}  // namespace rxcheck
