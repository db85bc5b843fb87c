#pragma once

#include "impls/target/target.h"
#include "reports/model/report.h"

namespace rxcheck {

// Sets `rule` in each fault that would be none if one rule of the target's flavor had another value. The
// target must also answer that rule's witnesses as the value has it.
void addRuleHints(const Target& target, Session& session, std::vector<Finding>& faults);

}  // namespace rxcheck
