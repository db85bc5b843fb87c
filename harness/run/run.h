#pragma once

// What the phases of one run share. Each phase is a function that takes this, and returns its part of the
// report.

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
    if (options.shard.number == 1 && target.profile.features.has(Feature::Syntax))
      syntax.emplace(
          tester, triage,
          SyntaxCheck::Options{options.seed, options.failFast, options.arguments, options.baseline});
    if (options.shard.number == 1 && target.profile.features.has(Feature::LongSubject))
      longSubjects.emplace(
          tester, LongCheck::Options{options.seed, options.failFast, options.arguments, options.baseline});
  }

  // Whether the baseline's run was right on the saved case with this key.
  bool wasRight(const std::string& key) const {
    return options.baseline && options.baseline->outcomes.savedCases.contains(key);
  }

  // By the user, or by a fault under --fail-fast. Running out of time does not count.
  bool wasCutShort() const {
    return interrupted() || (options.failFast && (triage.hasNewFault() || (syntax && syntax->hasNewFault()) ||
                                                  (longSubjects && longSubjects->hasNewFault())));
  }

  const RunOptions& options;
  Tester tester;
  Triage triage;
  Regressions regressions;
  std::optional<LawCheck> laws;
  std::optional<SyntaxCheck> syntax;
  std::optional<LongCheck> longSubjects;
};

}  // namespace rxcheck
