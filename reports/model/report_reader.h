#pragma once

#include <string>

#include "reports/model/report.h"

namespace rxcheck {

// Reads a YAML report. Throws an Error, with the line, if the text is not a whole one.
Report reportFromYaml(const std::string& text);

}  // namespace rxcheck
