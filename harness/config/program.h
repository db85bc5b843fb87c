#pragma once

// From a recipe to a target that is ready to be asked.

#include "harness/config/settings.h"

namespace rxcheck {

// Puts the text of FILE in place of each word {text:FILE} of exec, so that the command needs no file.
void fillInTexts(Recipe& recipe, const std::function<std::string(const std::string& file)>& read);

// Narrows the target's profile by the recipe, and notes what the recipe asks for in vain. A target with no
// features of its own takes the recipe's.
void narrow(Target& target, const Recipe& recipe);

// Runs the recipe's build, if it has one, in a shell. Returns what went wrong, with its output; empty if
// nothing did.
std::string build(const Recipe& recipe, Workplace& workplace);

// The target of exec or cmd, not yet narrowed. A protocol server is started for its hello. Throws
// CannotStart.
Target programTarget(const Recipe& recipe, const Site& site);

}  // namespace rxcheck
