// One target's run. Its phases are saved cases, the checklist, generated cases with laws, and growth.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

#include "corpora/readers/corpus.h"
#include "corpora/readers/pattern_list.h"
#include "corpora/readers/suite.h"
#include "harness/verdict/finding.h"
#include "impls/target/target.h"
#include "reports/model/report.h"

namespace rxcheck {

struct Progress {
  size_t patterns;
  size_t planned;
  size_t checks;
  bool hasNewFindings;
};

struct RunOptions {
  static constexpr size_t kDefaultCases = 2000;

  uint64_t seed = 0;
  size_t cases = kDefaultCases;
  std::optional<std::chrono::milliseconds> time = {};
  std::optional<Extent> exhaustive = {};  // in place of a count of cases
  size_t jobs = 1;
  bool failFast = false;
  bool checksLaws = false;  // where the target has a flavor
  // The checklist always goes past `cases` if it must. With this it goes past `time` too.
  bool finishesChecklist = false;
  // Not even the checklist goes past this.
  std::chrono::steady_clock::time_point latest = std::chrono::steady_clock::time_point::max();
  Corpus corpus = {};
  Suite suite = {};
  std::vector<ListedPattern> ownPatterns = {};
  std::optional<Dialect> ownDialect = {};  // in which a built-in matcher reads those
  bool comparesOwnPatterns = false;        // afterwards, so it is no error if none can be judged
  Shard shard = {};
  // The target's part of an earlier report, and that report's seed.
  std::optional<TargetReport> baseline = {};
  uint64_t baselineSeed = 0;
  TargetArguments arguments = {};
  std::function<void(const Progress&)> onProgress = {};
};

// Throws an Error if there is nothing that the target could be asked.
void checkTestable(const Target& target);

// As many patterns as a grep-like program can take in well under a minute. Throws CannotStart.
size_t casesForSpeedOf(const Target& target);

// Adds a corpus or a public suite. Throws an Error if a corpus has a wrong answer, so that a slip there
// accuses nobody.
void addSavedCases(const std::string& path, RunOptions& options);

// Always gives a report, also when the target stops working or the run is interrupted.
TargetReport runTarget(const Target& target, const RunOptions& options);

}  // namespace rxcheck
