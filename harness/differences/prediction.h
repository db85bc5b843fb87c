#pragma once

// What the rules of two flavors say about one pattern, before any engine is asked.

#include "harness/differences/reading.h"

namespace rxcheck {

class Prediction {
 public:
  struct Proof {
    bool areTheSame = false;  // on every subject, to rxcheck's matchers
    bool isBinding = false;   // the flavors leave nothing open, so the engines must agree with those
    std::optional<std::string> witness = {};  // on which the rules give two answers
  };

  // The readings must outlive it. `text` has Newline and Unicode if subjects may have those.
  Prediction(const LineReading& left, const LineReading& right, Op op, Features text);

  // They go through each branch, and put each sort of character that flavors dispute at each place that could
  // tell it.
  std::vector<std::string> subjects() const;
  Proof proof() const;

 private:
  void chooseCharacters();
  bool hasSameParts(const Meaning& left, const Meaning& right) const;
  bool choosesAlike() const;
  bool isSettled(const LineReading& reading) const;
  bool suitsLockstep(const LineReading& reading) const;

  std::array<const LineReading*, 2> readings_;
  Op op_;
  CharSet alphabet_;
  CodePoints sorts_;     // a character of each sort that either reading tells apart, the plainest first
  CodePoints disputed_;  // those of them that are not printable ASCII
  CodePoints recent_;    // only some engines' versions of Unicode have these
};

}  // namespace rxcheck
