#pragma once

// A reference and its group have the same number. While a tree is being changed, that is only a label which
// ties the two together, so groups may come and go round them. Afterwards renumbered() makes it the group's
// place in the text again.
//
//   drop (a) from   (a)(b)\2   and that gives   (b)\1

#include <optional>

#include "regex/syntax/regex.h"

namespace rxcheck {

// A reference of that kind to the group with that number.
Regex reference(Kind kind, size_t number, std::vector<Regex> branches = {});

// The node as a group that can be referred to by that number.
Regex numbered(const Regex& node, size_t number);

// With each number as the pattern's text has it, and with none on a group that nothing refers to. Nothing if
// a reference has lost its group.
std::optional<Regex> renumbered(const Regex& pattern);

// The group with that number, or the whole pattern for 0.
const Regex& referent(const Regex& pattern, size_t number);

// A pattern that has an automaton, and that matches all that this one does, unless it has a !.
Regex relaxed(const Regex& pattern);

}  // namespace rxcheck
