#pragma once

#include "impls/command/calling.h"
#include "impls/command/reading.h"
#include "impls/process/work_dir.h"
#include "impls/target/target.h"

namespace rxcheck {

// A program that is started for each pattern, as grep is.
struct GrepLike {
  Calling calling;
  Reading reading;
};

// Puts the files of subjects where the program will look for them. Throws CannotStart.
void writeFiles(const Invocation& invocation, const WorkDir& workDir);

// Its profile has no features, because the program cannot declare any. It has the limits that follow from how
// the program is called.
Target cmdTarget(const GrepLike& program, const Limits& limits, const WorkDirFactory& makeWorkDir,
                 Dialect dialect = Dialect::Ere);

}  // namespace rxcheck
