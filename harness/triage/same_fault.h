#pragma once

// The one notion of "the same fault", for grouping, blame, baselines, diffs and merges. It is a guess from
// what shrinking left of two cases, and never decides that an answer is wrong.

#include "harness/judge/failure.h"

namespace rxcheck {

// How much speaks for a known fault being the cause of one that was found, from least to most.
enum class Likeness : uint8_t {
  SharesCore,     // the known one is in the always-on core, or both are in parsing, or in simplifying
  SharesFeature,  // they need one piece of syntax, or both are of spans: a+|b{2} and a+
  BuiltOn,        // it cannot do without any operator or odd character of the known one: a*a and ab*
  CuredAlike,     // the same small changes cure both, only what shows them differs, or both take much work
  Alike,     // built on it, with a symptom that follows; or they shrank to the same needs: a*|b and (a|b*)a
  Contains,  // the known case is in it, with the same symptom: a{0} and b(c{0}|d)
  Identical,
};

// The features that ask where in the subject a match is.
constexpr Features kEdges =
    kWordAssertions | Features{Feature::Anchor, Feature::InnerAnchor, Feature::TextAnchor};

bool isSameFault(const Fault& known, const Fault& found, Likeness atLeast);

// Contains, for a case that is not shrunk yet: whether the fault is likely to show on this query, on this
// subject, and to be behind this failure. a*a is in (b|c*)d, but not in da*.
bool mayRecur(const Fault& fault, const Query& query);
bool mayRecur(const Fault& fault, std::string_view subject);
bool recursIn(const Fault& fault, const Failure& failure);

}  // namespace rxcheck
