#pragma once

// How a grep-like program is given a pattern and its subjects. docs/programs.md has the keys.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "impls/templates/template.h"
#include "regex/query/case.h"
#include "regex/syntax/print.h"

namespace rxcheck {

// What one run of the program is for.
struct Call {
  Op op;
  std::string pattern;
  Flags flags = {};

  // Whether its subject is a document, and what it prints is read as a whole and not as a verdict for each
  // line.
  bool readsWhole() const { return isCommandLine(op) && op != Op::Invert && op != Op::FixedStrings; }
};

struct Invocation {
  // The same as a line for a shell.
  std::string shellLine() const;

  std::vector<std::string> command;
  std::string input;
  std::vector<std::string> files;     // what each holds; see fileName()
  std::vector<std::string> subjects;  // as they are spelled; there may be one more than was asked for
};

struct Calling {
  Invocation invocation(const Call& call, const std::vector<std::string>& subjects) const;

  // Whether the command or the input has the placeholder.
  bool uses(std::string_view placeholder) const;
  // Whether its value starts an argument, where a - would make it an option.
  bool mayLookLikeOption(std::string_view placeholder) const;
  // Whether subjects are lines with no newline after the last, so that an empty one there would vanish.
  bool losesEmptyLastLine() const;

  std::vector<Template> command = {};
  std::optional<Template> input = {};
  Template subjectLine{"{subject}"};
  bool finalNewline = true;
  std::optional<std::string> emptySubject = {};
  size_t batch = SIZE_MAX;
  bool lineByLine = false;
  Infixes infixes = {};
  // The words that turn each feature on.
  std::map<Feature, std::vector<std::string>> options = {{Feature::IgnoreCase, {"--ignore-case"}},
                                                         {Feature::Multiline, {"--multiline"}},
                                                         {Feature::DotAll, {"--dot-all"}},
                                                         {Feature::Invert, {"--invert-match"}},
                                                         {Feature::Count, {"--count"}},
                                                         {Feature::LineNumbers, {"--line-number"}},
                                                         {Feature::FixedStrings, {"--fixed-strings"}},
                                                         {Feature::Highlight, {"--color=always"}},
                                                         {Feature::Help, {"--help"}}};
};

}  // namespace rxcheck
