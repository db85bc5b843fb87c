#pragma once

// Chooses how to search for the patterns: as strings, by derivatives, or by a string first and derivatives
// only on the lines that have it. With a back-reference, derivatives only pick the lines that are worth
// backtracking on.
//
// Every text here is part of a buffer of whole lines, which has a newline before the first.

#include <optional>
#include <string_view>

#include "impls/grep/backreferences.h"
#include "impls/grep/derivatives.h"
#include "impls/grep/horspool.h"

namespace rxgrep {

class Finder {
 public:
  // Throws an Error if a pattern is malformed or too large.
  explicit Finder(const Options& options);

  // The first of the lines that matches, with its newline; empty if none does.
  std::string_view firstLine(std::string_view lines);
  // The leftmost longest match that is not empty, in the rest of a line; empty if there is none.
  std::string_view firstMatch(std::string_view rest);

 private:
  std::optional<Horspool> strings_;
  std::optional<LineScanner> scanner_;
  std::optional<MatchLocator> locator_;
  std::optional<BacktrackingLocator> backtracker_;
};

}  // namespace rxgrep
