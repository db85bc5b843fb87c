#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace rxcheck {

// A regex as a tree. Seq, Alt and And have two operands, and nest to the right; Not and the repeats have one.
struct Pattern {
  enum class Kind : uint8_t {
    Atom,
    Seq,
    Alt,
    Star,
    Set,
    NegSet,
    Rep,
    Any,
    Many,
    Opt,
    And,
    Not,
    Empty,
    Void,
    Begin,
    End,
    Boundary,
    NonBoundary,
    WordStart,
    WordEnd,
  };

  Kind kind = Kind::Empty;
  std::vector<Pattern> operands = {};
  std::string chars = {};  // of an Atom, a Set or a NegSet; ranges and classes are written out
  int min = 0;
  std::optional<int> max = {};  // of a Rep, unless it has no limit
  bool lazy = false;
  std::string text = {};   // at the root only
  std::string flags = {};  // likewise: any of i, m and s
};

std::ostream& operator<<(std::ostream& out, const Pattern& pattern);

}  // namespace rxcheck
