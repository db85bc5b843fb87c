#pragma once

#include <string>

#include "reports/model/report.h"

namespace rxcheck {

std::string yamlReport(const Report& report);

// The same keys in fewer lines, and with no replay commands.
std::string yamlBaseline(const Report& report);

}  // namespace rxcheck
