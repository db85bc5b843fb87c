#pragma once

// Parsing by division (McBride 2005). A regex is a type, and a match is a value of it.
//
//   (a*b*)* parses "abaab" as [(a, b), (aa, b)]

#include <optional>
#include <string>
#include <vector>

#include "regex/meaning/meaning.h"

namespace rxcheck::division {

// The empty string is Unit, a character test is the Char, | is a Choice of one part, a sequence is a Pair,
// nested to the right, and a repeat is a List.
struct Value {
  enum class Shape : uint8_t { Unit, Char, Choice, Pair, List };

  std::string flattened() const;
  // A choice is shown with the number of its branch, from 1, and a list of characters as a word.
  std::string text() const;

  Shape shape = Shape::Unit;
  std::vector<Value> parts = {};
  size_t branch = 0;
  CodePoint character = 0;
};

struct Parse {
  size_t start;
  Value value;
};

// POSIX's parse of all of the subject, or of its leftmost longest part. Throws OverBudget.
std::optional<Parse> parse(const Regex& pattern, CodePointView subject, bool whole = true, size_t from = 0);

}  // namespace rxcheck::division
