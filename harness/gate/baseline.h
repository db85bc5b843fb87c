#pragma once

// A baseline is an earlier report, whose faults do not fail a run. docs/ci.md says when two faults are the
// same.

#include <string>

#include "harness/triage/fault_tracker.h"

namespace rxcheck {

// What keeps the report from being of a whole run; empty if nothing does.
std::string whyPartial(const Report& report);

// Throws an Error that names the file and the cause, unless it is the report of a whole run.
Report readBaseline(const std::string& path);

// Throws an Error if it has no target of that name.
const TargetReport& baselineFor(const Report& baseline, const std::string& path, const std::string& target);

// Puts the baseline's cases to the target. Those that still fail go to the tracker, and findings that now
// pass into the report.
void replayBaseline(const TargetReport& baseline, const Target& target, FaultTracker& tracker,
                    TargetReport& report);

// The same for the findings of public suites, once those have run.
void compareSuites(const TargetReport& baseline, const std::set<std::string>& passedIds,
                   TargetReport& report);

// And for Linear, which is one fault whichever family shows it.
void compareGrowth(const TargetReport& baseline, std::optional<Finding>& growth, bool wasJudged,
                   TargetReport& report);

// Writes the run as a baseline, unless `old` says the same, and returns whether it did. Throws an Error if
// the run was partial, or left out something that `old` has.
bool updateBaseline(const std::string& path, Report run, const std::optional<Report>& old);

Outcomes::Checks checksOf(const Batch& batch);

}  // namespace rxcheck
