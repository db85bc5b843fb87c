#pragma once

// Works out a grep-like program's manifest by running it on plain words. docs/probe.md says what is tried.

#include "harness/probe/observation.h"

namespace rxcheck {

struct Probed {
  Settings settings;  // none if it could not be told
  Feature mode = Feature::Search;
  std::vector<std::string> doubts = {};  // what may be a habit or a fault, for a person to judge
  std::string attempts = {};             // each way in which it was called in vain, and what came back
};

// Throws CannotStart.
Probed probeProgram(const std::string& command, Observer& observer);

// With a comment on each key. `measured` takes the place of the one feature that is otherwise listed.
std::string manifestOf(const Probed& probed, const std::string& measured = "");

// As a value in a manifest.
std::string asYaml(const std::string& value);

}  // namespace rxcheck
