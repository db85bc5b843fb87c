#pragma once

// The shell script with which an engine shows a finding by itself. docs/engines.md has its placeholders.
//
//   grep -E{i} -i{/i} {pattern}   is   grep -E -i 'a*'   for the request search/i→a*

#include "impls/target/target.h"

namespace rxcheck {

// Throws an Error if it could not be filled in.
void checkReproducer(const std::string& line);

// From now on the target's findings have this script, where one request is enough to show them.
void useReproducer(Target& target, const std::string& text);

}  // namespace rxcheck
