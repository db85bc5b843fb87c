#pragma once

// Public test suites, in the formats of AT&T's testregex (.dat), Kuklewicz's regex-posix-unittest (.txt),
// Rust's regex-test (.toml) and the output of pcre2test.

#include <optional>
#include <string>
#include <vector>

#include "regex/meaning/spans.h"
#include "regex/syntax/dialect.h"
#include "regex/syntax/flags.h"

namespace rxcheck {

// What a test of Rust's regex crate expects of a search for every match. It counts code points.
struct EveryMatch {
  Spans matches;
  size_t start = 0;
  bool isAnchored = false;  // each match must begin where its search does
  size_t limit = SIZE_MAX;
};

// What pcre2test printed for a subject. It gives the text of each group, and not where that is.
struct PrintedMatches {
  std::vector<std::vector<std::optional<std::string>>> matches;
  bool isGlobal = false;
};

struct SuiteCase {
  std::string place;            // FILE:LINE
  std::string skipReason = {};  // if no target could be asked
  std::string text = {};
  std::vector<Dialect> dialects = {};  // those of POSIX in which the text is the pattern
  std::optional<Regex> pattern = {};   // unless it is malformed, or beyond rxcheck's parser
  std::vector<bool> typedGroups = {};  // see regex/parser/parse.h
  std::string subject = {};
  Flags flags = {};

  std::optional<Spans> outcome = {};  // nothing for a pattern that must be refused
  size_t spansCompared = SIZE_MAX;    // none, if the file only says that there is a match
  bool isForbidden = false;           // the outcome is one that must not be given
  // A probe asks whether the engine has some extra. If not, it and this many cases after it are skipped.
  std::optional<size_t> guards = {};
  std::optional<EveryMatch> everyMatch = {};   // and then `outcome` is of the first
  std::optional<PrintedMatches> printed = {};  // in place of `outcome`
};

using Suite = std::vector<SuiteCase>;

bool isSuite(const std::string& path);

// Throws an Error that names the file and the line.
Suite readSuite(const std::string& path);

Suite readRustSuite(const std::string& path);

bool isPcre2Output(const std::string& path);
Suite readPcre2Output(const std::string& path);

}  // namespace rxcheck
