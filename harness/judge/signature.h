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
  bool isSearch;
  bool isLarge;  // even after shrinking, as a fault in some limit is
  Features needs;
  std::set<std::string> operators;
  std::set<std::string> unusualCharacters;
  std::set<std::string> curedBy;
  std::set<std::string> notCuredBy;
};

// Whether the experiments show `other` to be one more case of `first`. It must need all the features that
// `first` does, unless `first` is in the core.
bool sameCause(const Signature& first, const Signature& other);

// The same case, failing in the same way.
bool isIdentical(const Failure& left, const Failure& right);

// Whether the fault's case is a part of this query, this subject or this failure, so that it is likely to
// show there too. (b|c*)d contains a*a, and da* does not.
bool contains(const Query& query, const Fault& fault);
bool contains(std::string_view subject, const Fault& fault);
bool contains(const Failure& failure, const Fault& fault);

}  // namespace rxcheck
