#pragma once

// Partial credit: how much of each feature works. docs/grading.md has the rule.

#include <chrono>

#include "impls/target/target.h"
#include "reports/model/report.h"

namespace rxcheck {

struct ExamTerms {
  Features features;  // that earn points
  Profile assigned;
  uint64_t seed;
  std::chrono::steady_clock::time_point deadline;
};

// For each of the features that the run has not settled. Throws Interrupted, or CannotStart.
std::map<Feature, Credit> creditFor(const Target& target, const TargetReport& run, const ExamTerms& terms);

}  // namespace rxcheck
