#pragma once

// Prefixes by definition: a subject is one if some extension of it matches.

#include <functional>
#include <optional>
#include <string_view>

#include "regex/backtracking/backtracker.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// The shortest text after the subject with which `matches` says yes. It tries every one, but gives up those
// that fail without reading to their end. Throws OverBudget if they do not run out.
std::optional<CodePoints> firstExtension(const Regex& pattern, bool isOfBytes, Backtracking rules,
                                         CodePointView subject,
                                         const std::function<bool(std::string_view)>& matches);

}  // namespace rxcheck
