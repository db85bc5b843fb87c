#pragma once

// What an engine's makers would want to know about a finding before they believe it.

#include "impls/process/work_dir.h"
#include "impls/target/target.h"
#include "reports/model/report.h"

namespace rxcheck {

// Gives each of the target's findings its evidence. That runs their reproducers, and asks each built-in
// engine that is installed. `makeWorkDir` is for a target of the user's own, and is empty for a built-in one.
// Throws Interrupted.
void addEvidence(TargetReport& report, const Target& target, const WorkDirFactory& makeWorkDir);

// The same for a stored report, if that has none and is of a built-in engine in the installed version. No
// command that the report holds is ever run: each reproducer is made anew.
void addEvidenceToStored(TargetReport& report);

}  // namespace rxcheck
