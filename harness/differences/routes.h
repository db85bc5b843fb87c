#pragma once

// Subjects that are written by walking a tree, with no chance involved.
//
//   (a|b)\d$   gives   a0   b0   a٣   a0\n   and a few more

#include "regex/meaning/meaning.h"

namespace rxcheck {

struct RouteCharacters {
  CodePoints plain;     // a set gives the first of these that it has
  CodePoints disputed;  // each is tried at each set that has it, and beside each assertion
  CodePoints doubted;   // each is tried at each set of several characters, and beside each assertion
};

// The plainest subject comes first. Each of the others differs from it in one part of the pattern: it takes
// another branch, another count of rounds, or another character.
std::vector<CodePoints> routesThrough(const Meaning& pattern, const RouteCharacters& characters);

}  // namespace rxcheck
