#pragma once

// Public test suites, in the formats of AT&T's testregex (.dat), Kuklewicz's regex-posix-unittest (.txt),
// Rust's regex-test (.toml) and the output of pcre2test.

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "regex/meaning/spans.h"
#include "regex/syntax/dialect.h"
#include "regex/syntax/flags.h"

namespace rxcheck {

// The answers that a file can record. Their spans count code points.

// The pattern must be refused.
struct SyntaxError {};

// AT&T and Kuklewicz record the match and its groups, by POSIX's rule.
struct FirstMatch {
  Spans spans = {};
  size_t spansCompared = SIZE_MAX;  // 0 if the file only says that there is a match
  bool isForbidden = false;         // this is an answer that must not be given
};

// Rust records each match of a repeated search.
struct EveryMatch {
  Spans first = {};  // with its groups, if the file has them
  Spans matches = {};
  size_t start = 0;
  bool isAnchored = false;  // each match must begin where its search does
  size_t limit = SIZE_MAX;
};

// pcre2test prints the text of a group, and not where it is. Each span here is the first place in the subject
// that has the text.
struct MatchedTexts {
  Spans first = {};                   // with its groups
  std::optional<Spans> matches = {};  // if the test asked for every match
};

// pcre2test with the modifier replace.
struct ReplacedText {
  std::string replacement;
  std::string result;
  bool isGlobal;  // otherwise only the first match was replaced
};

// pcre2test with a partial match or with none. The case's pattern is one for which that is the answer to
// prefix.
struct PartialMatch {
  bool isPrefix;
};

struct SavedCase {
  bool isPosix() const { return !dialects.empty(); }

  std::string place;            // FILE:LINE
  std::string skipReason = {};  // if no target could be asked
  std::string text = {};
  std::vector<Dialect> dialects = {};  // those of POSIX in which the text is the pattern
  std::optional<Regex> pattern = {};   // unless it is malformed, or beyond rxcheck's parser
  std::vector<bool> typedGroups = {};  // see regex/parser/parse.h
  std::string subject = {};
  Flags flags = {};
  std::variant<SyntaxError, FirstMatch, EveryMatch, MatchedTexts, ReplacedText, PartialMatch> expected = {};
  // A probe asks whether the engine has some extra. If not, it and this many cases after it are skipped.
  std::optional<size_t> guards = {};
};

using Suite = std::vector<SavedCase>;

bool isSuite(const std::string& path);

// Throws an Error that names the file and the line.
Suite readSuite(const std::string& path);

Suite readRustSuite(const std::string& path);

bool isPcre2Output(const std::string& path);
Suite readPcre2Output(const std::string& path);

}  // namespace rxcheck
