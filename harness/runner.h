// One target's run: saved cases first, then generated ones.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

#include "corpora/corpus.h"
#include "corpora/suite.h"
#include "harness/finding.h"
#include "impls/target.h"
#include "reports/report.h"

namespace rxcheck {

struct Progress {
  size_t patterns;
  size_t checks;
  bool hasFindings;
};

struct RunOptions {
  static constexpr size_t kDefaultCases = 2000;

  uint64_t seed = 0;
  size_t cases = kDefaultCases;
  std::optional<std::chrono::milliseconds> time = {};
  size_t jobs = 1;
  bool failFast = false;
  Corpus corpus = {};
  Suite suite = {};
  TargetArguments arguments = {};
  std::function<void(const Progress&)> onProgress = {};
};

// Throws an Error if there is nothing that the target could be asked.
void checkTestable(const Target& target);

// As many patterns as a grep-like program can take in well under a minute. Throws CannotStart.
size_t casesForSpeedOf(const Target& target);

// Throws an Error if a saved answer is not the right one, so that a slip in a corpus accuses nobody.
void checkAnswers(const Corpus& corpus);

// Always gives a report, also when the target stops working or the run is interrupted.
TargetReport runTarget(const Target& target, const RunOptions& options);

}  // namespace rxcheck
