#pragma once

#include <string>

#include "regex/syntax/dialect.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// The pattern as a target of that dialect reads it. docs/protocol.md defines the tree notation.
//
//   (a|b)*c   as a tree is   seq star alt char 97 char 98 char 99
std::string print(const Regex& regex, Dialect dialect = Dialect::Ere);

// Textbooks write a.b+c for ab|c.
struct Infixes {
  std::string concatenation = {};
  std::string alternation = "|";
};

std::string print(const Regex& regex, Dialect dialect, const Infixes& infixes);

}  // namespace rxcheck
