#pragma once

// What may follow "(?", and the other ways to refer to a group.

#include <optional>
#include <string>
#include <vector>

#include "regex/parser/scanner.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

class Openings : protected Scanner {
 public:
  using Scanner::Scanner;

 protected:
  // From the ? of "(?". A node whose kind has no parentheses of its own is then complete, and its ) is taken.
  void readOpening(size_t open, Regex::Node& node);
  // If the text goes on with \1, \k<n> or their kin.
  std::optional<Regex> escapedReference();
  // Gives a group that captures its place among the others.
  void count(Regex::Node& group);
  // A reference may come before its group, so a pattern that has one is read twice. Returns whether it must
  // be.
  bool startAgain();

  std::string modes_;  // the flags that only change how text is read: x, U and n

 private:
  void readName(size_t open, Regex::Node& node);
  void readFlags(size_t open, Regex::Node& node);
  void setFlag(char flag, bool turnsOn, Regex::Node& node);
  // `target` is a name, a number, or a count from here such as -1.
  Regex::Node referenceTo(Kind kind, std::string_view target, size_t start);
  void requireInFlavor(const Operator& row, size_t start) const;

  std::vector<std::string> names_;                    // of the groups so far; empty for one that has none
  std::optional<std::vector<std::string>> allNames_;  // on the second reading
  bool hasReference_ = false;
};

}  // namespace rxcheck
