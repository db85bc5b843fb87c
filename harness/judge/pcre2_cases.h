#pragma once

#include "corpora/readers/suite.h"
#include "harness/judge/foreign_cases.h"
#include "impls/target/target.h"

namespace rxcheck {

// Judges by what pcre2test printed, as much of it as the target can give. A target of another flavor is asked
// only what its own rules answer in the same way as PCRE2's.
SuiteVerdict judgePcre2Case(const SuiteCase& saved, const PrintedMatches& printed, const Profile& profile,
                            Session& session);

}  // namespace rxcheck
