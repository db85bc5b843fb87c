#pragma once

// How two faults are compared. `sameCause` rests on experiments that were made on both. `contains` is only
// resemblance, which may save time but never decides a verdict.

#include <set>
#include <string>

#include "harness/judge/failure.h"

namespace rxcheck {

// What a fault was shown to depend on: the parts that shrinking could not remove, and the rewrites that cure
// it.
struct Signature {
  enum class Symptom : uint8_t { Refusal, WrongAnswer, Crash };

  explicit Signature(const Fault& fault);

  Symptom symptom;
  bool isSteady;
  Features needs;
  std::set<std::string> operators;
  size_t size;  // in characters or in a backtracker's steps; 0 unless shrinking left it large
  // Unusual characters, and whether the case is large.
  std::set<std::string> conditions;
  std::set<std::string> curedBy;
  std::set<std::string> notCuredBy;
};

// Whether the experiments point to one cause: the rewrites that cure `first` mostly cure `other` too, or
// both need the same unusual character or length.
bool sameCause(const Signature& first, const Signature& other);

// Weaker: `other` has the symptom and the conditions of `first`, and no cure of `first` is known to leave it
// wrong.
bool nothingSetsApart(const Signature& first, const Signature& other);

// The opposite: `other` lacks an operator of `first`, and resists two of its cures and all that were tried.
bool isApartFrom(const Signature& first, const Signature& other);

// Whether experiments show `found` to be another case of `known`, and to need no feature less.
bool isTiedTo(const Fault& found, const Fault& known);

// Whether `found` needs more features than `known`, and is tied to it all the same. It then costs no feature
// of its own.
bool restsOn(const Fault& found, const Fault& known);

// Whether a gate takes `found`, which no recorded check shows, for that fault of its baseline.
bool isKnownAs(const Fault& found, const Fault& known);

// The same case, failing in the same way.
bool isIdentical(const Failure& left, const Failure& right);

// Whether the fault's case is a part of this query, this subject or this failure, so that it is likely to
// show there too. (b|c*)d contains a*a, and da* does not.
bool contains(const Query& query, const Fault& fault);
bool contains(std::string_view subject, const Fault& fault);
bool contains(const Failure& failure, const Fault& fault);

}  // namespace rxcheck
