#pragma once

// Two stored reports compared, with no target to ask.

#include "reports/model/report.h"

namespace rxcheck {

// The later report, as if the earlier had been its baseline. Throws an Error if it has a target that the
// earlier lacks.
Report compared(const Report& earlier, Report later);

}  // namespace rxcheck
