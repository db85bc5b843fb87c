// Tells a failure of the grading machine from one of the submission, so that the first never becomes a score.
// A submission can print any of these messages itself, and gains only a mark that a person must look at.
#pragma once

#include "harness/grading/confinement.h"
#include "reports/model/report.h"

namespace rxcheck {

// All that the submission's processes said when something went wrong.
std::string complaintsIn(const TargetReport& report);

// Throws an Error if a tool that the commands start with is missing, before a whole class is tried with it.
void checkTools(const Settings& settings, const Confinement& confinement);

// What is wrong with the machine, if that may have caused the report's error or one of its findings.
std::string machineFaultBehind(const TargetReport& report, const WorkDir& workDir, const Settings& settings,
                               const Confinement& confinement);

}  // namespace rxcheck
