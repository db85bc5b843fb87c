#pragma once

// A baseline is an earlier report, whose faults do not fail a run. docs/ci.md says when two faults are the
// same.

#include <string>

#include "harness/triage/triage.h"

namespace rxcheck {

// What keeps the report from being of a whole run; empty if nothing does.
std::string whyPartial(const Report& report);

// Throws an Error that names the file and the cause, unless it is the report of a whole run.
Report readBaseline(const std::string& path);

// Throws an Error if it has no target of that name.
const TargetReport& baselineFor(const Report& baseline, const std::string& path, const std::string& target);

// Only its findings. A run that replaces a baseline is not held to what was right before.
TargetReport forAnUpdate(TargetReport baseline);

// Puts the baseline's cases to the target. Those that still fail go to triage. Returns the part of the report
// that lists the findings which now pass.
TargetReport replayBaseline(const TargetReport& baseline, Tester& tester, Triage& triage);

// The same for the findings that are never shrunk, once their phases have run. Those of public suites and
// typed patterns are known by their ids, and Linear is one fault whichever family shows it.
void compareStandingAlone(const TargetReport& baseline, bool withGrowth, TargetReport& report);

// Writes the run as a baseline, unless `old` says the same, and returns whether it did. Throws an Error if
// the run was partial, or left out something that `old` has.
bool updateBaseline(const std::string& path, Report run, const std::optional<Report>& old);

// Gives each known fault the `why` that the user wrote for it in the baseline.
void keepReasons(const TargetReport& baseline, TargetReport& report);

// A difference between targets is known if the baseline has each of its patterns for the same cause. Those of
// the baseline that are gone are added to the report as fixed.
void compareDifferences(const TargetReport& baseline, std::span<Finding> differences, TargetReport& report);

}  // namespace rxcheck
