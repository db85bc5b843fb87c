#pragma once

// A public suite's cases are judged by the file's answers, even where the dialect leaves them open. So they
// are neither confirmed nor shrunk, and each one that fails is a finding.

#include "harness/run/run.h"

namespace rxcheck {

TargetReport runSuite(Run& run);

}  // namespace rxcheck
