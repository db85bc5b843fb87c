#pragma once

// The rules and the flavors, for people to read.

#include <string>

namespace rxcheck {

// For a terminal.
std::string rulesText();
// In Markdown: docs/flavors.md.
std::string flavorsPage();

}  // namespace rxcheck
