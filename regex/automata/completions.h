#pragma once

// A *completion* of a subject is text that makes it a whole match when it is put at its end. A subject that
// has one is a *prefix*.
//
//   for (ab)*c, "aba" has the completion "bc", and "aa" has none

#include <optional>
#include <unordered_set>
#include <vector>

#include "regex/automata/automaton.h"

namespace rxcheck {

// It keeps what it learns for the next subject. Past its budget of steps, any call throws OverBudget.
class Completions {
 public:
  // The pattern must have been through resolved(). Its completions are of Unicode, or else of bytes.
  Completions(const Regex& pattern, bool isOfBytes);

  // The shortest, and of those the plainest.
  std::optional<CodePoints> after(CodePointView subject);

 private:
  Automaton automaton_;
  CodePoints alphabet_;                            // one character of each class
  std::unordered_set<Automaton::State> hopeless_;  // no match is reached from these
};

// All 256, plainest first.
CodePoints everyByte();

}  // namespace rxcheck
