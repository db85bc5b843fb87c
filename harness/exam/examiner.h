#pragma once

// One submission's exam, from the first question to the report: answers, diagnosis, charges, failing cases.

#include "harness/exam/answers.h"
#include "harness/verdict/finding.h"

namespace rxcheck {

// The report has fewer `patterns` than `cases` if a deadline cut the exam short. Throws Interrupted. Throws
// CannotStart if the submission cannot be started, or answers nothing.
TargetReport examine(const Exam& exam, const Target& target, const Deadlines& deadlines,
                     const TargetArguments& arguments);

}  // namespace rxcheck
