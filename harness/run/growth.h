#pragma once

// Linear: whether a target's CPU time blows up on a family of growing cases. docs/assignment.md has the rule.

#include <optional>

#include "harness/verdict/finding.h"

namespace rxcheck {

struct Growth {
  bool wasJudged = false;  // on some family that it answers rightly
  std::optional<Finding> finding;
};

Growth judgeGrowth(const Target& target, const TargetArguments& arguments);

}  // namespace rxcheck
