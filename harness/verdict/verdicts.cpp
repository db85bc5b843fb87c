#include "harness/verdict/verdicts.h"

#include <fmt/format.h>

#include <algorithm>

#include "generators/shrink/candidates.h"
#include "harness/judge/signature.h"
#include "harness/verdict/finding.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

struct BlamedFault : Fault {
  Finding finding;
  Signature signature{*this};
};

// Those that need the fewest features come first. The baseline's cases keep their ids, so a fault that is
// only tied to one of them comes last.
void sortForBlame(std::vector<BlamedFault>& faults) {
  std::ranges::stable_sort(faults, [](const Fault& left, const Fault& right) {
    return smaller(left, right) || (!smaller(right, left) && std::pair(left.kind, left.mismatch) <
                                                                 std::pair(right.kind, right.mismatch));
  });
  std::ranges::stable_sort(faults, {}, [](const Fault& fault) {
    return std::tuple(fault.known && !fault.fromBaseline, (fault.needs & kPatternFeatures).list().size(),
                      fault.needs.list().size());
  });
}

// A fault is blamed as an earlier one with the same cause is. Otherwise it is blamed on a feature that it
// needs, and on one that fails already if there is any.
void assignBlame(std::vector<BlamedFault>& faults) {
  Features failing;
  for (BlamedFault& fault : faults) {
    const auto* cause = std::ranges::find_if(faults.data(), &fault, [&fault](const BlamedFault& earlier) {
      return sameCause(earlier.signature, fault.signature);
    });
    fault.finding.blame =
        cause != &fault ? cause->finding.blame
                        : mostSuspect(fault.needs.hasAny(failing) ? fault.needs & failing : fault.needs);
    failing |= {fault.finding.blame};
  }
}

// Grouping is for display. It changes no blame, and in doubt it lists both.
bool mayJoin(const BlamedFault& group, const BlamedFault& fault) {
  // A new fault must not pass for a known one, nor a case of the baseline be lost in a new finding.
  const bool keepsItsStanding = fault.fromBaseline ? group.fromBaseline : fault.known || !group.known;
  const bool hasItsOperators = !fault.signature.isSteady ||
                               std::ranges::includes(fault.signature.operators, group.signature.operators);
  return keepsItsStanding && hasItsOperators && group.finding.blame == fault.finding.blame &&
         sameCause(group.signature, fault.signature);
}

std::vector<Finding> grouped(std::vector<BlamedFault> faults) {
  std::vector<BlamedFault> groups;
  for (BlamedFault& fault : faults) {
    const Finding& one = fault.finding;
    const auto isRepeat = [&](const BlamedFault& other) {
      return &other < &fault && isIdentical(other, fault);
    };
    if (std::ranges::any_of(faults, isRepeat)) continue;
    const auto group =
        std::ranges::find_if(groups, [&](const BlamedFault& other) { return mayJoin(other, fault); });
    // A reason that the user wrote must not be lost.
    if (group != groups.end() && group->finding.why.find(one.why) == std::string::npos)
      group->finding.why += (group->finding.why.empty() ? "" : "; ") + one.why;
    group == groups.end() ? groups.push_back(fault) : group->finding.similar.push_back(exampleOf(one));
  }
  std::vector<Finding> findings;
  findings.reserve(groups.size());
  for (BlamedFault& group : groups) findings.push_back(std::move(group.finding));
  return findings;
}

// A broken law that needs all the features of a wrong answer costs no further feature, and says less.
void dropExplainedLaws(std::vector<Finding>& findings) {
  std::vector<Features> wrong;
  for (const Finding& finding : findings) {
    if (finding.kind == FindingKind::WrongAnswer && !finding.standsAlone())
      wrong.push_back(finding.traits.needs & kPatternFeatures);
  }
  std::erase_if(findings, [&wrong](const Finding& finding) {
    return finding.kind == FindingKind::Inconsistent && !finding.known &&
           std::ranges::any_of(wrong,
                               [&finding](Features needs) { return finding.traits.needs.hasAll(needs); });
  });
}

// A check that was right in the baseline's run fails this one, even if it shrinks to a known case. The
// smallest such check is then the new finding.
void addRegression(std::vector<BlamedFault> changed, TargetReport& report) {
  if (changed.empty()) return;
  Finding finding = std::ranges::min(changed, smaller).finding;
  const auto firstNew = std::ranges::find(report.findings, false, &Finding::known);
  if (firstNew != report.findings.end()) {
    const std::string text = caseText(exampleOf(finding)) + " was right in the baseline's run";
    firstNew->detail += (firstNew->detail.empty() ? "" : "; ") + text;
    return;
  }
  Features failing;
  for (const Finding& other : report.findings) failing |= {other.blame};
  const Features needs = finding.traits.needs;
  finding.blame = mostSuspect(needs.hasAny(failing) ? needs & failing : needs);
  finding.detail = "this very check was right in the baseline's run, so it is shown as it is";
  report.findings.push_back(std::move(finding));
}

std::map<Feature, FeatureResult> featureResults(const RawResults& raw, const std::vector<Finding>& findings) {
  // Saying yes or no to everything is right one way, so that counts only for a target with no fault.
  const Features shown = (findings.empty() ? raw.bothWays | raw.oneWay : raw.bothWays) - raw.unsettled;
  std::map<Feature, FeatureResult> results;
  for (const Feature feature : kDeclarable.list()) {
    results[feature] = !raw.declared.has(feature) ? FeatureResult::Undeclared
                       : shown.has(feature)       ? FeatureResult::Pass
                                                  : FeatureResult::Blocked;
  }
  for (const Finding& finding : findings) {
    if (finding.failedFeature()) results[finding.blame] = FeatureResult::Fail;
  }
  return results;
}

std::string whyInconclusive(const TargetReport& report) {
  std::vector<std::string> names;
  for (const Feature feature : report.raw.unsettled.list()) {
    if (report.features.at(feature) == FeatureResult::Blocked) names.emplace_back(nameOf(feature));
  }
  if (names.empty()) return report.inconclusive;
  return fmt::format("{}, so there is no verdict on {}",
                     report.untried.empty() ? "some checks were left unanswered or unexplained"
                                            : "the run ended before its checklist did",
                     join(names, ", "));
}

}  // namespace

void conclude(TargetReport& report) {
  report.findings.clear();
  std::vector<BlamedFault> faults;
  std::vector<BlamedFault> changed;
  std::set<std::string> standingAlone;
  for (const Finding& finding : report.raw.faults) {
    if (!finding.standsAlone()) {
      (finding.traits.wasRight ? changed : faults).push_back({faultOf(finding, report.dialect), finding});
    } else if (standingAlone.insert(finding.id).second) {
      report.findings.push_back(finding);
    }
  }
  sortForBlame(faults);
  assignBlame(faults);
  std::ranges::move(grouped(std::move(faults)), std::back_inserter(report.findings));
  dropExplainedLaws(report.findings);
  std::ranges::stable_sort(report.findings, {}, [](const Finding& finding) {
    return finding.pattern.size() + finding.subject.size();
  });
  addRegression(std::move(changed), report);
  report.features = featureResults(report.raw, report.findings);
  std::erase_if(report.untried, [&report](const auto& entry) {
    return report.features[entry.first] != FeatureResult::Blocked;
  });
  report.inconclusive = whyInconclusive(report);

  // An unsteady fault can pass its replay and still be there.
  const auto isUnsteady = [](const Finding& finding) { return finding.occurs != Occurs::Always; };
  if (std::ranges::any_of(report.findings, isUnsteady)) std::erase_if(report.fixed, isUnsteady);
}

}  // namespace rxcheck
