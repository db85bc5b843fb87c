#pragma once

// Findings that are kept in a corpus, so that every later run tries them.

#include <string>

#include "reports/model/report.h"

namespace rxcheck {

// Finds out before the run whether the corpus could be added to. It need not exist yet. Throws an Error.
void checkCanSave(const std::string& path);

// Adds the cases that the corpus lacks, and says what it did.
std::string saveFailures(const Report& report, const std::string& path);

}  // namespace rxcheck
