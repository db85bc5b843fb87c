// Matching with continuations (Danvy 2001): no automaton, only recursion over the tree.
//
//   using namespace continuation;
//   matches(star("ab"), "abab")   and   matches(alt(star("a"), star("b")), "aaaa")
#pragma once

#include <string_view>

#include "regex/query/case.h"
#include "regex/syntax/regex.h"

namespace rxcheck::continuation {

// A regex, or a string literal that stands for itself.
struct Pattern : Regex {
  Pattern(const Regex& regex) : Regex(regex) {}
  Pattern(const char* text) : Regex(word(text)) {}
};

// These drop units and zeros: ∅r = ∅, εr = r, ∅|r = r, ∅* = ε* = ε, (r*)* = r*.
Pattern seq(const Pattern& left, const Pattern& right);
Pattern alt(const Pattern& left, const Pattern& right);
Pattern star(const Pattern& body);

// Throws OverBudget rather than run for long or overflow the stack.
bool matches(const Pattern& pattern, std::string_view subject);

// The steps that it takes to try every path, as a plain backtracker does to say no; at most `cap`.
size_t stepsToExhaust(const Meaning& pattern, Op op, std::string_view subject, size_t cap);

}  // namespace rxcheck::continuation
