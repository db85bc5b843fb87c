#pragma once

// Runs a finding's reproducer, as the reader of a bug report would, and sees whether it shows the fault.

#include "impls/process/work_dir.h"
#include "impls/target/target.h"
#include "reports/model/report.h"

namespace rxcheck {

struct ScriptResult {
  enum class End : uint8_t { Succeeded, Failed, Hung };

  End end;
  std::string output;  // with standard error
};

// With no `makeWorkDir` it runs in an empty folder. Throws Interrupted.
ScriptResult runScript(const std::string& script, std::chrono::seconds limit,
                       const WorkDirFactory& makeWorkDir = {});

// The script that shows the finding without rxcheck. Empty if there is none.
std::string scriptOf(const Finding& finding);

// Fills in the evidence's `shows` and `output`. Throws Interrupted.
void reproduce(const Finding& finding, const Target& target, const WorkDirFactory& makeWorkDir,
               BugEvidence& evidence);

}  // namespace rxcheck
