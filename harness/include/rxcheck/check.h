#pragma once

// Tests a matcher in this process, with any test framework or none.

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "rxcheck/implementation.h"

namespace rxcheck {

struct CheckOptions {
  // These two are 1 and 2,000 by default, or else the baseline's. The variables RXCHECK_SEED and
  // RXCHECK_CASES override them.
  std::optional<uint64_t> seed = {};
  std::optional<size_t> cases = {};
  // As the flags of the same names. With RXCHECK_UPDATE_BASELINE=1, the baseline is written.
  std::string without = {};
  std::string alphabet = {};
  std::vector<std::string> corpora = {};
  std::string baseline = {};
  std::vector<std::string> reports = {};
  // A call cannot be stopped, so one that takes this long ends the process, with its case on standard error.
  std::chrono::seconds hang{60};
};

struct FeatureVerdict {
  // Known: the baseline has all its faults. Blocked: another feature's fault hides whether it works.
  enum class Result : uint8_t { Pass, Fail, Known, Blocked };

  std::string feature;
  Result result;
  std::string message;  // with the shrunk cases
};

// Both throw std::runtime_error if the run cannot be made.
std::vector<std::string> featuresOf(const AnyImplementation& implementation);
std::vector<FeatureVerdict> check(const std::string& name, const AnyImplementation& implementation,
                                  const CheckOptions& options = {});

}  // namespace rxcheck
