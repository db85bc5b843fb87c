#pragma once

// Puts numbered patterns to a target and judges the answers. It decides nothing, so any thread may do it.

#include <memory>
#include <vector>

#include "generators/schedule/case_source.h"
#include "harness/judge/properties.h"
#include "harness/triage/steering.h"

namespace rxcheck {

struct Exchange {
  Batch batch;
  Transcript before;
  Verdict verdict;
  Features uses = {};  // its subjects' features too
  Features probeOf = {};
};

// All that one pattern was asked, and the steering that it was asked under: none, if it is still to be tried.
struct Trial {
  std::shared_ptr<const Steering> steering;
  std::vector<Exchange> exchanges;
  Outcomes::Checks unjudged = 0;
};

Exchange ask(Batch batch, Session& session, const Profile& profile, const Steering& steering);

// A trial for each index. Those after a crash or a hang are left untried, as steering may be about to change.
std::vector<Trial> tryPatterns(const CaseSource& source, const std::vector<size_t>& indexes, Session& session,
                               const Profile& profile, const std::shared_ptr<const Steering>& steering);

}  // namespace rxcheck
