#pragma once

#include "corpora/readers/suite.h"
#include "harness/judge/foreign_cases.h"
#include "impls/target/target.h"

namespace rxcheck {

// Judges by the file's answer, as much of it as the target can give: every match, or the first, or whether
// there is one. A target of another flavor is asked only what its own rules answer in the same way as Rust's.
SuiteVerdict judgeRustCase(const SuiteCase& saved, const EveryMatch& every, const Profile& profile,
                           Session& session);

}  // namespace rxcheck
