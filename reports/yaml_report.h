#pragma once

#include <string>

#include "reports/report.h"

namespace rxcheck {

std::string yamlReport(const Report& report);

// Reads what yamlReport wrote. Throws an Error, with the line, if the text is not a whole report.
Report reportFromYaml(const std::string& text);

}  // namespace rxcheck
