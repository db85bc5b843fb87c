#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "support/text/code_points.h"

namespace rxcheck {

// A set of code points, as intervals in order, none of which touches the next.
class CharSet {
 public:
  struct Interval {
    CodePoint low;
    CodePoint high;
    bool operator==(const Interval&) const = default;
  };

  bool has(CodePoint c) const { return c < 0x80 ? (ascii_[c / 64] >> (c % 64) & 1) != 0 : hasBeyondAscii(c); }
  void add(CodePoint low, CodePoint high);

  void add(const CharSet& other);
  // Strays count, so the inverse of a set of Unicode has them all.
  CharSet inverse() const;
  CharSet operator&(const CharSet& other) const;
  bool empty() const { return intervals_.empty(); }
  const std::vector<Interval>& intervals() const { return intervals_; }
  bool operator==(const CharSet&) const = default;

 private:
  bool hasBeyondAscii(CodePoint c) const;

  // The members in ASCII once more, as bits: most of matching is asking for one of these.
  std::array<uint64_t, 2> ascii_{};
  std::vector<Interval> intervals_;
};

// The characters of an ASCII alphabet that are in the set.
std::string charsIn(const CharSet& set, std::string_view alphabet);

CodePoints charsIn(const CharSet& set, CodePointView alphabet);

}  // namespace rxcheck
