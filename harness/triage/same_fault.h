#pragma once

// Whether a case has the makings of a known fault. These are guesses from syntax, used to save work, to group
// findings and to spare a feature blame; they never decide that an answer is wrong.

#include "harness/judge/failure.h"

namespace rxcheck {

// The fault's pattern is in the query's: a{0} is in b(c{2,3}|d), and a*a is in (b|c*)d but not in da*.
bool queryResembles(const Fault& fault, const Query& query);
bool subjectResembles(const Fault& fault, std::string_view subject);
// Both of those, and the same symptom.
bool resembles(const Fault& fault, const Failure& failure);

// Looser, for two cases that are both shrunk: the second needs every operator and odd character that the
// first does, in any arrangement. a*|b and (a|b*)a are alike.
bool needsAllOf(const Fault& small, const Fault& large);

// Both are wrong answers that need an anchor, or both a word boundary, and need it inside a repeat or to
// misplace a group. Engines that copy or reorder such parts get very many shapes wrong for one reason.
bool hingeOnOneAssertion(const Fault& left, const Fault& right);

// Tighter: the fault's pattern is in the failure's with the same counts, so a{0} is not in a{0,1}.
bool repeats(const Fault& fault, const Failure& failure);

// Loosest: whether a fault that a baseline knows could be the cause of one that was found.
bool mayExplain(const Fault& known, const Fault& found);
// The same, but a fault in the always-on core explains only what is built round it, and not whatever is
// found.
bool likelyExplains(const Fault& known, const Fault& found);

}  // namespace rxcheck
