#pragma once

#include <span>

#include "support/text/char_set.h"

namespace rxcheck {

// All code points, divided into the fewest classes such that each of some sets has all of a class or none of
// it. An automaton needs one transition for a class, so a large alphabet costs it nothing.
//
//   [a-m] and [h-z] give four classes: a-g, h-m, n-z, and all the rest
class CharClasses {
 public:
  explicit CharClasses(std::span<const CharSet* const> sets);

  size_t count() const { return count_; }
  size_t of(CodePoint c) const { return c < ascii_.size() ? ascii_[c] : classes_[stretchOf(c)]; }

  // The first character of each stretch, which gives at least one of each class that Unicode has.
  CodePoints samples() const;

 private:
  size_t stretchOf(CodePoint c) const;

  // No set starts or ends inside a stretch.
  std::vector<CodePoint> starts_ = {0};
  std::vector<uint32_t> classes_;  // of each stretch
  std::array<uint32_t, 0x80> ascii_{};
  uint32_t count_ = 1;
};

}  // namespace rxcheck
