#pragma once

// The groups of a pattern, and the ways to refer to one.

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "regex/parser/sets.h"

namespace rxcheck {

class References : protected Sets {
 public:
  using Sets::Sets;

 protected:
  // If the text goes on with \1, \k<n> or their kin.
  std::optional<Regex> escapedReference();
  // `target` is a name, a number, or a count from here such as -1. A numbered group that is missing, where
  // the flavor allows that, gives nothing.
  std::optional<Regex::Node> referenceTo(Kind kind, std::string_view target, size_t start);
  // Refuses what is no name of a group.
  void checkName(std::string_view name, size_t start);

  // Gives a group that captures its place among the others, or stops it from capturing.
  void openGroup(Regex::Node& group, size_t open);
  void closeGroup(size_t number);
  // A reference may come before its group, so a pattern that has one is read twice. Returns whether it must
  // be.
  bool startAgain();

  size_t opened_ = 0;               // the number of the last group so far
  std::set<size_t> endedInBranch_;  // the groups that have ended, but not in an earlier branch

 private:
  std::optional<Regex> numberedReference();
  std::string_view digitsOfReference();
  std::optional<Regex> namedReference();
  std::optional<Regex> escapeG();
  Regex certainReference(Kind kind, std::string_view target, size_t start);
  Regex::Node referenceToFirstSet(std::string_view name, const std::vector<std::string>& names, size_t start);
  void checkOrder(size_t number, size_t start);

  std::vector<std::string> names_;                    // by number, from 1; empty for a group that has none
  std::optional<std::vector<std::string>> allNames_;  // on the second reading
  std::set<size_t> open_;
  std::set<size_t> ended_;
};

}  // namespace rxcheck
