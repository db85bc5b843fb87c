#pragma once

// Decides whether two regular patterns give the same first match and groups on every subject.
//
// It runs the two programs side by side, as Pike's machine would, on all subjects at once. A state has each
// side's threads in order of priority. Of a position that a thread has saved, the state keeps only which
// others are equal to it. That leaves finitely many states, which are searched breadth first.

#include <optional>

#include "regex/flavors/flavor.h"
#include "regex/query/case.h"

namespace rxcheck {

struct Contender {
  Regex meant;        // resolved, with nothing beyond regular. For spans, no loop's body may match nothing.
  bool takesLongest;  // then only its whole match is right
  bool clearsGroups;
};

// The shortest subject on which they answer `op` differently, or nothing if there is none. The alphabet needs
// one character of each sort that the patterns tell apart. Throws OverBudget.
std::optional<std::string> shortestDisagreement(const Contender& left, const Contender& right, Op op,
                                                CodePointView alphabet);

}  // namespace rxcheck
