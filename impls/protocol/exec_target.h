#pragma once

#include "impls/process/work_dir.h"
#include "impls/target/target.h"
#include "impls/templates/template.h"

namespace rxcheck {

struct Program {
  std::vector<std::string> command;
  Limits limits = {};
  WorkDirFactory makeWorkDir = scratchWorkDirs();
};

// A program that speaks the line protocol. It is started here for its hello, and throws CannotStart without
// one. Lines that fit a `banner` may come before the hello. `settings` are for what its hello leaves out.
Target execTarget(const Program& program, const std::vector<Template>& banner = {},
                  const RuleSettings& settings = {});

}  // namespace rxcheck
