#pragma once

#include <string>

#include "reports/report.h"

namespace rxcheck {

std::string yamlReport(const Report& report);

// Reads what yamlReport wrote. Throws an Error if the text is not a report.
Report reportFromYaml(const std::string& text);

}  // namespace rxcheck
