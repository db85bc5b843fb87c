#pragma once

// Builds, starts and narrows the target that a TargetConfig describes.

#include "harness/config/settings.h"

namespace rxcheck {

// Puts the text of FILE in place of each word {text:FILE} of exec, so that the command needs no file. The
// same for the reproducer.
void fillInTexts(TargetConfig& config, const std::function<std::string(const std::string& file)>& read);

// Narrows the target's profile to the config, and notes each feature that is asked for and cannot be tested.
// A target that declares no features takes those of the config.
void narrow(Target& target, const TargetConfig& config);

// Runs the config's build, if it has one, in a shell. Returns what went wrong, with its output; empty if
// nothing did.
std::string build(const TargetConfig& config, WorkDir& workDir);

// The target of exec or cmd, not yet narrowed. A protocol server is started for its hello. Throws
// CannotStart.
Target programTarget(const TargetConfig& config, const WorkDirFactory& makeWorkDir);

// The same, narrowed, and with its refusals on purpose honoured, which grading does not do.
Target targetToTest(const TargetConfig& config, const WorkDirFactory& makeWorkDir);

}  // namespace rxcheck
