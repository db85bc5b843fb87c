#pragma once

// The ways in which students' programs are given a pattern and its subjects.

#include "harness/probe/observation.h"

namespace rxcheck {

// Ways that plain words cannot tell apart, such as with and without -E. The usual one comes first.
using CallingFamily = std::vector<Settings>;

// The likeliest first. `greeting` is what the command does with no arguments and one line of input, which may
// be to show a menu. A command that has placeholders gets no more.
std::vector<CallingFamily> callingsFor(const std::string& command, const Sighting& greeting);

}  // namespace rxcheck
