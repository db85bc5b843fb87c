#include "harness/gate/difference.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/verdict/finding.h"
#include "harness/judge/signature.h"
#include "regex/limits/error.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

std::vector<Fault> formsIn(const TargetReport& target) {
  std::vector<Fault> forms;
  for (const Finding& finding : target.findings)
    std::ranges::move(everyFormOf(finding, target.dialect), std::back_inserter(forms));
  return forms;
}

// Where the runs are known to differ, a likeness is not enough.
bool isAmong(const Fault& form, const std::vector<Fault>& others, bool exactly) {
  return std::ranges::any_of(others, [&](const Fault& other) {
    const bool mustBeExact = form.fromSuite || other.fromSuite || exactly;
    return isSameFault(other, form, mustBeExact ? Likeness::Identical : Likeness::SharesCore);
  });
}

// How many patterns that both runs tried passed in the first and failed in the second. A new fault that was
// shrunk to a known case shows only here.
size_t regressions(const TargetReport& from, const TargetReport& to) {
  // An unsteady fault spares other patterns each time.
  const auto isUnsteady = [](const Finding& finding) { return finding.occurs != Occurs::Always; };
  if (from.outcomes.cases != to.outcomes.cases || std::ranges::any_of(from.findings, isUnsteady)) return 0;
  return std::ranges::count_if(to.outcomes.failed, [&from](const auto& failed) {
    return (from.outcomes.passed(failed.first) & failed.second) != 0;
  });
}

void compare(const TargetReport& earlier, TargetReport& later) {
  const std::vector<Fault> before = formsIn(earlier);
  const std::vector<Fault> after = formsIn(later);
  const size_t newlyFailing = regressions(earlier, later);
  const bool worse = newlyFailing > 0;
  for (Finding& finding : later.findings) {
    // Another seed may well find a smaller form of a fault than the earlier run did.
    finding.known = std::ranges::any_of(everyFormOf(finding, later.dialect),
                                        [&](const Fault& form) { return isAmong(form, before, worse); });
  }
  if (worse && later.newFindings() == 0) {
    for (Finding& finding : later.findings)
      finding.known = std::ranges::all_of(everyFormOf(finding, later.dialect),
                                          [&](const Fault& form) { return isAmong(form, before, true); });
  }
  later.hiddenFailures = later.newFindings() == 0 ? newlyFailing : 0;
  later.fixed.clear();
  const bool better = regressions(later, earlier) > 0;
  for (const Finding& finding : earlier.findings) {
    if (!isAmong(faultOf(finding, earlier.dialect), after, better)) later.fixed.push_back(finding);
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
