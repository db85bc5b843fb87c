#pragma once

// How a grep-like program's answer is read from what it prints and how it exits. docs/programs.md has the
// keys.

#include <optional>
#include <string>
#include <vector>

#include "impls/templates/template.h"
#include "regex/query/case.h"

namespace rxcheck {

struct Reading {
  // Whether one run's output can tell several subjects apart.
  bool takesBatches() const;

  bool byExitStatus = false;
  std::vector<Template> matchLines = {};    // none: the subject itself
  std::vector<Template> noMatchLines = {};  // with these, each subject gets one line, in order
  std::vector<Template> errorLines = {};
  std::vector<Template> ignoredLines = {};
  size_t skipFirst = 0;
  size_t skipLast = 0;
  std::optional<std::string> skipUntil = {};
  std::optional<std::string> skipFrom = {};
  bool looseSpaces = false;
  bool anyStatus = false;
  bool waitsForExit = true;
};

// One run of the program.
struct Printout {
  std::string pattern;
  std::vector<std::string> subjects;  // as they were spelled to it
  std::string_view output;
  std::string_view errorOutput;
  std::optional<int> exitStatus;  // nothing while it is still running
};

struct Interpretation : Answer {
  // A line fitted several subjects, and was credited to the longest.
  bool ambiguous = false;
};

Interpretation interpret(const Printout& printout, const Reading& reading);

// Whether the output so far holds the whole answer, for a program that never exits.
bool isComplete(const Printout& printout, const Reading& reading);

// Its `lines`, unless it crashed or refused the pattern.
Answer bodyOf(const Printout& printout, const Reading& reading);

}  // namespace rxcheck
