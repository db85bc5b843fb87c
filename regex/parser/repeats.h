#pragma once

// What follows an atom: *, +, ?, counts, their marks for lazy and possessive, and rxcheck's own !.

#include "regex/parser/openings.h"

namespace rxcheck {

class Repeats : protected Openings {
 public:
  using Openings::Openings;

 protected:
  // Refuses a { that opens no count, unless that is a literal.
  bool startsRepeat();
  // With all the repeats that follow it. Its first group would have the place `firstGroup` in typed_.
  Regex withRepeats(Regex part, size_t firstGroup);
  Regex withinLevels(Regex regex) const;
  [[noreturn]] void tooDeep() const;

  std::vector<bool> typed_;  // see Parsed::typedGroups

 private:
  struct Count {
    int min;
    int max;
    bool isExact;
    bool isPadded;  // with a leading zero
    size_t end;
  };

  size_t endOfCounts() const;
  std::optional<Count> nextCount();
  const Operator* nextSign();
  // Whether the next repeat applies to it, and is not left with nothing before it.
  bool takesRepeat(const Regex& part, bool isRepeat);
  Regex repeated(const Regex& operand);
  Regex counted(const Regex& operand, const Count& count);
  Regex marked(const Regex& repeat);
};

}  // namespace rxcheck
