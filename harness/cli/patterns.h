#pragma once

// Patterns that are typed on the command line.

#include "harness/cli/commands.h"
#include "regex/screen/typed.h"

namespace rxcheck {

// --dialect and --flavor, for a command that has no other settings.
std::vector<Option> withReading(std::vector<Option> options);

// As those two flags say, or else as the target reads it. If another reading would differ, standard error
// says so.
TypedPattern typedPattern(std::string_view text, const Settings& flags, const Profile* target = nullptr);

}  // namespace rxcheck
