#pragma once

// What the phases of one run share. Each phase is a function that takes this, and returns its part of the
// report.

#include <algorithm>
#include <memory>
#include <vector>
#include "harness/gate/regressions.h"
#include "harness/laws/law_check.h"
#include "harness/long_subjects/long_check.h"
#include "harness/run/runner.h"
#include "harness/syntax/syntax_check.h"
#include "impls/process/interrupt.h"

namespace rxcheck {

struct Run {
  // Both must outlive it.
  Run(const Target& target, const RunOptions& options)
      : options(options),
        tester(target, options.jobs, !options.ownPatterns.empty()),
        triage(tester, options.failFast),
        regressions(tester, triage, options.failFast) {
    if (options.checksLaws && options.shard.number == 1 && LawCheck::appliesTo(target))
      laws.emplace(tester, triage, options.arguments, options.failFast);
    if (options.shard.number != 1) return;
    const OwnPhase::Options shared{options.seed, options.jobs, options.failFast, options.arguments,
                                   options.baseline};
    if (target.profile.features.has(Feature::Syntax))
      ownPhases.push_back(std::make_unique<SyntaxCheck>(tester, triage, shared));
    if (target.profile.features.has(Feature::LongSubject))
      ownPhases.push_back(std::make_unique<LongCheck>(tester, shared));
  }

  // Whether the baseline's run was right on the saved case with this key.
  bool wasRight(const std::string& key) const {
    return options.baseline && options.baseline->outcomes.savedCases.contains(key);
  }

  // By the user, or by a fault under --fail-fast. Running out of time does not count.
  bool wasCutShort() const {
    return interrupted() || (options.failFast && (triage.hasNewFault() ||
                                                  std::ranges::any_of(ownPhases, &OwnPhase::hasNewFault)));
  }

  const RunOptions& options;
  Tester tester;
  Triage triage;
  Regressions regressions;
  std::optional<LawCheck> laws;
  std::vector<std::unique_ptr<OwnPhase>> ownPhases;
};

}  // namespace rxcheck
