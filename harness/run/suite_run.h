#pragma once

// A public suite's cases are judged by the file's answers, even where the dialect leaves them open. So they
// are neither confirmed nor shrunk, and each one that fails is a finding.

#include "corpora/readers/suite.h"
#include "harness/verdict/finding.h"

namespace rxcheck {

// Adds to the report's counts and raw results. Returns the ids that the cases which passed would have as
// findings.
std::set<std::string> runSuite(const Suite& suite, const Target& target, Session& session,
                               const TargetArguments& arguments, TargetReport& report);

}  // namespace rxcheck
