// From a failure seen in passing to a fault that can be reported: small, and seen again in a fresh process.
#pragma once

#include <chrono>
#include <optional>
#include <unordered_map>
#include <variant>
#include <vector>

#include "harness/judge/failure.h"
#include "harness/triage/steering.h"
#include "impls/target/target.h"

namespace rxcheck {

// Where in a run a failure was met.
struct RunPosition {
  size_t index = 0;  // of its pattern
  // Every shard sees it, so what is learned from it may affect later patterns.
  bool teaches = true;
  bool passedInBaseline = false;
  bool isOnChecklist = false;
};

struct ObservedFailure : RunPosition {
  Failure failure;
  Batch batch;
  Transcript before;  // what the process had been sent earlier
};

// It shrank to a known fault. This is its smallest form that did not yet look like one: a+ for aa*.
struct FaultVariant : Failure {};

// The target ran out, but not on a small case. This is the least that was seen to be too much.
struct SlowCase : Case {};

// It was right, on a small case, but after the brief wait. That wait is now longer.
struct LateAnswer {};

// What each batch gave when it was asked alone. Shrinking passes through the same small cases again and
// again.
using Memo = std::unordered_map<uint64_t, std::vector<Failure>>;

struct InvestigationContext {
  const Target& target;
  Session& session;  // kept between investigations, to save starting a process for each
  const Steering& steering;
  std::vector<Fault> known;             // shrinking may stop at one of these
  std::vector<Fault> shunned;           // and must not slide into one of these
  const std::vector<Fault>& confirmed;  // which need not be tried again
  Memo& memo;
  ShrinkGains& gains;
  // Shrinking stops early here. Its usual budget is counted, not timed.
  std::chrono::steady_clock::time_point deadline;
};

using Diagnosis = std::variant<Fault, FaultVariant, SlowCase, LateAnswer>;

Diagnosis investigate(const ObservedFailure& observed, const InvestigationContext& context);

}  // namespace rxcheck
