#pragma once

// One case, put to several targets.

#include "harness/judge/properties.h"
#include "reports/model/report.h"

namespace rxcheck {

struct Reply {
  enum class Standing : uint8_t { Right, Wrong, Slow, NotAsked };

  Standing standing;
  std::string text;  // its answer, or why it was not asked
  std::optional<Failure> failure = {};
};

// Judged by the target's own rule for spans, and as far as it has them.
Reply replyOf(const Target& target, Session& session, const Case& question);

// With several targets, gives each finding every target's answer to its case.
void addEveryAnswer(Report& report, const std::vector<Target>& targets);

}  // namespace rxcheck
