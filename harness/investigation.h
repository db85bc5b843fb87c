// From a failure seen in passing to a fault that can be reported: small, and seen again in a fresh process.
#pragma once

#include <chrono>
#include <optional>
#include <unordered_map>
#include <variant>
#include <vector>

#include "harness/failure.h"
#include "harness/steering.h"
#include "impls/target.h"

namespace rxcheck {

struct Sighting {
  Failure failure;
  Batch batch;
  Transcript before;  // what the process had been sent earlier
};

// It shrank to a known fault. This is its smallest form that did not yet look like one: a+ for aa*.
struct Guise : Failure {};

// The target ran out, but not on a small case. This is the least that was seen to be too much.
struct SlowCase : Case {};

// What each batch gave when it was asked alone. Shrinking passes through the same small cases again and
// again.
using Memo = std::unordered_map<uint64_t, std::vector<Failure>>;

struct Laboratory {
  const Target& target;
  Session& session;  // kept between investigations, to save starting a process for each
  const Steering& steering;
  const std::vector<Fault>& known;
  Memo& memo;
  // Shrinking stops early here. Its usual budget is counted, not timed.
  std::chrono::steady_clock::time_point deadline;
};

using Diagnosis = std::variant<Fault, Guise, SlowCase>;

Diagnosis investigate(const Sighting& sighting, const Laboratory& laboratory);

}  // namespace rxcheck
