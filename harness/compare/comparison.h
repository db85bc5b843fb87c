#pragma once

// One case, put to several targets.

#include "harness/judge/properties.h"
#include "reports/model/report.h"

namespace rxcheck {

struct Reply {
  enum class Standing : uint8_t { Right, Wrong, Slow, NotJudged, NotAsked };

  Standing standing;
  std::string text;  // its answer, or why it was not asked
  std::optional<Failure> failure = {};
  std::string remark = {};  // why it was not judged, or what was sent in place of the typed text
};

// Judged by the target's own rule for spans, and as far as it has them. `text` is the pattern as somebody
// typed it in the dialect `written`, and is empty if nobody did.
Reply replyOf(const Target& target, Session& session, const Case& question, const std::string& text,
              Dialect written);

// Its answer to a text, whatever that means. Nothing if it cannot be asked.
std::optional<std::string> ownAnswer(const Profile& profile, Session& session, const Case& question,
                                     const std::string& text);

// To the case of a finding that was made in that dialect.
Reply replyTo(const Finding& finding, Dialect dialect, const Target& target, Session& session);

// With several targets, gives each finding every target's answer to its case.
void addEveryAnswer(Report& report, const std::vector<Target>& targets);

}  // namespace rxcheck
