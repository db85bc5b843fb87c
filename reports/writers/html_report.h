#pragma once

#include <string>

#include "reports/model/report.h"

namespace rxcheck {

std::string htmlReport(const Report& report);

}  // namespace rxcheck
