#pragma once

// Public test suites, in the formats of AT&T's testregex (.dat) and of Kuklewicz's regex-posix-unittest
// (.txt).

#include <optional>
#include <string>
#include <vector>

#include "regex/meaning/spans.h"

namespace rxcheck {

struct SuiteCase {
  std::string place;            // FILE:LINE
  std::string skipReason = {};  // if no target could be asked
  std::string text = {};
  std::optional<Regex> pattern = {};   // unless it is malformed, or beyond rxcheck's parser
  std::vector<bool> typedGroups = {};  // see regex/syntax/parse.h
  std::string subject = {};
  bool ignoreCase = false;

  std::optional<Spans> outcome = {};  // nothing for a pattern that must be refused
  size_t spansCompared = SIZE_MAX;    // none, if the file only says that there is a match
  bool isForbidden = false;           // the outcome is one that must not be given
  // A probe asks whether the engine has some extra. If not, it and this many cases after it are skipped.
  std::optional<size_t> guards = {};
};

using Suite = std::vector<SuiteCase>;

bool isSuite(const std::string& path);

// Throws an Error that names the file and the line.
Suite readSuite(const std::string& path);

}  // namespace rxcheck
