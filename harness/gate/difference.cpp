#include "harness/gate/difference.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/gate/baseline.h"
#include "harness/gate/regressions.h"
#include "harness/judge/signature.h"
#include "harness/verdict/finding.h"
#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// Release 0.1.0 listed no lines for a difference, so its differences are compared as cases.
bool isOfOneTarget(const Finding& finding) { return finding.lines.empty(); }

std::vector<Fault> formsIn(const TargetReport& target) {
  std::vector<Fault> forms;
  for (const Finding& finding : target.findings)
    std::ranges::move(everyFormOf(finding, target.dialect), std::back_inserter(forms));
  return forms;
}

// Another seed may find another form of a fault. But where the runs are known to differ, only the same case
// will do.
bool isAmong(const Fault& form, const std::vector<Fault>& others, bool exactly) {
  return std::ranges::any_of(others, [&](const Fault& other) {
    const bool isGrowth = form.kind == FindingKind::Growth && other.kind == FindingKind::Growth;
    const bool mustBeExact = exactly || form.fromSuite || other.fromSuite;
    return isGrowth || isIdentical(other, form) ||
           (!mustBeExact &&
            (sameCause(Signature(other), Signature(form)) || sameCause(Signature(form), Signature(other))));
  });
}

// How many patterns have a check that was right in the first run and is not in the second. A new fault that
// was shrunk to a known case shows only here.
size_t patternsThatGotWorse(const TargetReport& from, const TargetReport& to) {
  const auto outcomesOf = [](const TargetReport& report) -> const Outcomes& {
    return report.outcomes.cases.empty() ? report.hashedOutcomes : report.outcomes;
  };
  const Outcomes& before = outcomesOf(from);
  const Outcomes& after = outcomesOf(to);
  // An unsteady fault spares other patterns each time.
  const auto isUnsteady = [](const Finding& finding) { return finding.occurs != Occurs::Always; };
  if (before.cases != after.cases || std::ranges::any_of(from.findings, isUnsteady)) return 0;
  // Between a hashed record and an exact one, only whole patterns can be compared.
  const bool haveSamePlaces = from.outcomes.cases == to.outcomes.cases;
  // Which cases a slow target leaves unanswered depends on the load, and there is no target to ask again.
  const bool countsUnanswered = from.slow == 0 && to.slow > 0;
  std::set<size_t> worse;
  for (const auto* notRight : {&after.failed, countsUnanswered ? &after.unjudged : &after.failed}) {
    for (const auto& [index, checks] : *notRight) {
      const auto wasRight = [&, index = index](size_t place) { return before.wasRight(index, place); };
      if (haveSamePlaces ? std::ranges::any_of(checks.places(), wasRight) : before.wasAllRight(index))
        worse.insert(index);
    }
  }
  return worse.size();
}

void compare(const TargetReport& earlier, TargetReport& later) {
  const std::vector<Fault> before = formsIn(earlier);
  const size_t worse = patternsThatGotWorse(earlier, later);
  for (Finding& finding : later.findings) {
    if (!isOfOneTarget(finding)) continue;
    // `why` is kept in the baseline, which the earlier report may be.
    const auto same = std::ranges::find(earlier.findings, finding.id, &Finding::id);
    if (same != earlier.findings.end() && finding.why.empty()) finding.why = same->why;
    const std::vector<Fault> forms = everyFormOf(finding, later.dialect);
    const auto isOld = [&](const Fault& form) { return isAmong(form, before, worse > 0); };
    finding.known = worse > 0 ? std::ranges::all_of(forms, isOld) : std::ranges::any_of(forms, isOld);
  }
  later.fixed.clear();
  const auto differences = std::stable_partition(later.findings.begin(), later.findings.end(), isOfOneTarget);
  if (later.comparison) compareDifferences(earlier, {differences, later.findings.end()}, later);
  later.hiddenFailures = later.newFindings() == 0 ? worse : 0;
  later.dropped = droppedSince(earlier, later);
  addNewlyBlocked(earlier, later);
  const std::vector<Fault> after = formsIn(later);
  const bool isBetter = patternsThatGotWorse(later, earlier) > 0;
  for (const Finding& finding : earlier.findings) {
    if (finding.kind == FindingKind::Differs && later.comparison) continue;
    if (!isAmong(faultOf(finding, earlier.dialect), after, isBetter)) later.fixed.push_back(finding);
  }
}

}  // namespace

Report compared(const Report& earlier, Report later) {
  for (TargetReport& target : later.targets) {
    const auto before = std::ranges::find(earlier.targets, target.name, &TargetReport::name);
    if (before == earlier.targets.end())
      throw Error(fmt::format("the earlier report has no target named {}; it has {}", inQuotes(target.name),
                              inQuotes(earlier.targets[0].name)));
    compare(*before, target);
  }
  return later;
}

}  // namespace rxcheck
