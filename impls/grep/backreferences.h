#pragma once

// Searching by backtracking, which only a pattern with a back-reference needs. It can take exponential time.

#include <optional>
#include <string_view>
#include <vector>

#include "impls/grep/options.h"
#include "regex/meaning/meaning.h"

namespace rxgrep {

class BacktrackingLocator {
 public:
  // Each pattern has its own groups.
  BacktrackingLocator(const std::vector<rxcheck::Regex>& patterns, Bounds bounds);

  // The line has no newline.
  bool matches(std::string_view line) const;
  // The leftmost longest match that is not empty, from there on.
  std::string_view find(std::string_view line, size_t from) const;

 private:
  std::optional<std::string_view> search(std::string_view line, size_t from, bool anyWillDo) const;

  std::vector<rxcheck::Meaning> patterns_;
  Bounds bounds_;
};

}  // namespace rxgrep
