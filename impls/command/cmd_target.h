#pragma once

#include "impls/command/calling.h"
#include "impls/command/reading.h"
#include "impls/process/workplace.h"
#include "impls/target/target.h"

namespace rxcheck {

// A program that is started for each pattern, as grep is.
struct GrepLike {
  Calling calling;
  Reading reading;
};

// Puts the files of subjects where the program will look for them. Throws CannotStart.
void writeFiles(const Invocation& invocation, const Workplace& workplace);

// Its profile has no features, as the program cannot declare any, and holds what follows from how it is
// called.
Target cmdTarget(const GrepLike& program, const Limits& limits, const Site& site,
                 Dialect dialect = Dialect::Ere);

}  // namespace rxcheck
