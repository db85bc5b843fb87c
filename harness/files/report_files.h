#pragma once

// Reports on disk. Each function throws an Error that names the file and the cause.

#include <string>
#include <vector>

#include "reports/model/report.h"

namespace rxcheck {

Report readReport(const std::string& path);

// Finds out before the work whether each could be written, and would not take the place of an input.
void checkReportFiles(const std::vector<std::string>& paths, const std::vector<std::string>& inputs);

// Each in the format of its extension.
void writeReportFiles(const std::vector<std::string>& paths, const Report& report);

}  // namespace rxcheck
