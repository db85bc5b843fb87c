#pragma once

#include <string>

#include "reports/model/report.h"

namespace rxcheck {

std::string yamlReport(const Report& report);

}  // namespace rxcheck
