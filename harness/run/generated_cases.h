#pragma once

// The phase that asks a run's numbered patterns: its checklist, its generated cases, or a baseline's again.

#include <optional>

#include "generators/schedule/case_source.h"
#include "harness/run/run.h"

namespace rxcheck {

struct PatternRange {
  const CaseSource& source;
  size_t first;
  size_t last;     // the first that is not in the range
  size_t planned;  // for the whole run; SIZE_MAX if it ends only with its time
  // Of these very patterns, in the baseline's run. What was right then is asked whatever the steering says.
  const Outcomes* before = nullptr;
  bool isReplay = false;  // nothing else is asked, and nothing is counted
};

struct PatternResults {
  TargetReport part;
  size_t next;                          // the first pattern that it did not get to
  std::optional<size_t> firstGap = {};  // the first of the smallest patterns that was not asked in full
};

// Of how many patterns a report says which checks were right.
size_t mostRecorded(size_t planned);

PatternResults runPatterns(Run& run, const PatternRange& range);

}  // namespace rxcheck
