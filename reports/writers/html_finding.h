#pragma once

// A finding on a page, with a picture of why its expected answer is right.

#include "reports/model/report.h"

namespace rxcheck::html {

// The picture to use where both will do. Only a backtracker has back-references, and few have & or !.
enum class Why : uint8_t { Derivatives, Backtracking };

std::string card(const Finding& finding, const TargetReport& target, std::string_view heading, Why why);

// The target's error, if it has one.
std::string problem(const TargetReport& target, std::string_view heading);

}  // namespace rxcheck::html
