#pragma once

// Public test suites, in the formats of AT&T's testregex (.dat), Kuklewicz's regex-posix-unittest (.txt) and
// Rust's regex-test (.toml).

#include <optional>
#include <string>
#include <vector>

#include "regex/meaning/spans.h"
#include "regex/syntax/flags.h"

namespace rxcheck {

// What a test of Rust's regex crate expects of a search for every match. It counts code points.
struct EveryMatch {
  Spans matches;
  size_t start = 0;
  bool isAnchored = false;  // each match must begin where its search does
  size_t limit = SIZE_MAX;
};

struct SuiteCase {
  std::string place;            // FILE:LINE
  std::string skipReason = {};  // if no target could be asked
  std::string text = {};
  std::optional<Regex> pattern = {};   // unless it is malformed, or beyond rxcheck's parser
  std::vector<bool> typedGroups = {};  // see regex/syntax/parse.h
  std::string subject = {};
  Flags flags = {};

  std::optional<Spans> outcome = {};  // nothing for a pattern that must be refused
  size_t spansCompared = SIZE_MAX;    // none, if the file only says that there is a match
  bool isForbidden = false;           // the outcome is one that must not be given
  // A probe asks whether the engine has some extra. If not, it and this many cases after it are skipped.
  std::optional<size_t> guards = {};
  std::optional<EveryMatch> everyMatch = {};  // and then `outcome` is of the first
};

using Suite = std::vector<SuiteCase>;

bool isSuite(const std::string& path);

// Throws an Error that names the file and the line.
Suite readSuite(const std::string& path);

Suite readRustSuite(const std::string& path);

}  // namespace rxcheck
