#include "harness/verdict/verdicts.h"

#include <algorithm>
#include <array>

#include "generators/shrink/candidates.h"
#include "harness/verdict/finding.h"
#include "harness/judge/signature.h"

namespace rxcheck {
namespace {

struct BlamedFault : Fault {
  Finding finding;
};

// A new fault must not pass for a known one, nor a case of the baseline be lost in a new finding.
bool mayJoin(const BlamedFault& group, const Fault& fault) {
  return fault.fromBaseline ? group.fromBaseline : fault.known || !group.known;
}

// The baseline's cases keep their ids, so what is only taken for one of them comes last.
void sortForGrouping(std::vector<BlamedFault>& faults) {
  std::ranges::stable_sort(faults, [](const Fault& left, const Fault& right) {
    return smaller(left, right) || (!smaller(right, left) && std::pair(left.kind, left.mismatch) <
                                                                 std::pair(right.kind, right.mismatch));
  });
  std::ranges::stable_sort(faults, {}, [](const Fault& fault) {
    return std::pair(fault.known && !fault.fromBaseline, fault.needs.list().size());
  });
}

void addSimilar(Finding& finding, const Finding& other) {
  const auto isOther = [&other](const Finding::Example& example) {
    return example.pattern == other.pattern && example.subject == other.subject && example.op == other.op;
  };
  if (std::ranges::none_of(finding.similar, isOther))
    finding.similar.push_back({other.pattern, other.subject, other.op, other.flags, other.kind});
}

std::vector<BlamedFault> assignBlame(std::vector<BlamedFault> faults) {
  sortForGrouping(faults);
  Features failing;
  std::vector<BlamedFault> distinct;
  // Those that only their cures tie to a group, with its place. What looks like one of them goes there too.
  std::vector<std::pair<Fault, size_t>> offshoots;
  for (BlamedFault& fault : faults) {
    const auto first = [&](Likeness atLeast, bool toJoin) -> BlamedFault* {
      const auto fits = [&](const Fault& earlier, const BlamedFault& group) {
        return (!toJoin || mayJoin(group, fault)) && isSameFault(earlier, fault, atLeast);
      };
      for (BlamedFault& group : distinct) {
        if (fits(group, group)) return &group;
      }
      for (const auto& [offshoot, place] : offshoots) {
        if (atLeast >= Likeness::Alike && fits(offshoot, distinct[place])) return &distinct[place];
      }
      return nullptr;
    };
    if (first(Likeness::Contains, true) != nullptr) continue;
    BlamedFault* group = first(Likeness::Alike, true);
    if (group == nullptr) {
      group = first(Likeness::CuredAlike, true);
      if (group != nullptr) offshoots.emplace_back(fault, group - distinct.data());
    }
    if (group == nullptr && fault.known && !fault.fromBaseline) group = first(Likeness::SharesCore, true);
    if (group != nullptr) {
      addSimilar(group->finding, fault.finding);
      continue;
    }
    // A fault in * or |, on some character or at some length, spoils whatever is built on it.
    const BlamedFault* base = first(Likeness::BuiltOn, false);
    fault.finding.blame =
        base != nullptr ? base->finding.blame
                        : mostSuspect(fault.needs.hasAny(failing) ? fault.needs & failing : fault.needs);
    failing |= {fault.finding.blame};
    distinct.push_back(std::move(fault));
  }
  return distinct;
}

// A wrong answer says more than a broken law does, and may well be behind one that has all its features.
void dropExplainedLaws(std::vector<Finding>& findings) {
  std::vector<Features> wrong;
  for (const Finding& finding : findings) {
    if (finding.kind == FindingKind::WrongAnswer && !finding.standsAlone())
      wrong.push_back(finding.traits.needs & kSyntax);
  }
  std::erase_if(findings, [&wrong](const Finding& finding) {
    return finding.kind == FindingKind::Inconsistent && !finding.known &&
           std::ranges::any_of(wrong,
                               [&finding](Features needs) { return finding.traits.needs.hasAll(needs); });
  });
}

std::map<Feature, FeatureResult> featureResults(const RawResults& raw, const std::vector<Finding>& findings) {
  std::map<Feature, FeatureResult> results;
  for (const Feature feature : kDeclarable.list()) {
    // Saying yes or no to everything is right one way, so that counts only for a target with no fault.
    const bool shown = raw.bothWays.has(feature) || (findings.empty() && raw.oneWay.has(feature));
    results[feature] = !raw.declared.has(feature) ? FeatureResult::Undeclared
                       : shown                    ? FeatureResult::Pass
                                                  : FeatureResult::Blocked;
  }
  for (const Finding& finding : findings) {
    if (finding.failedFeature()) results[finding.blame] = FeatureResult::Fail;
  }
  return results;
}

}  // namespace

void conclude(TargetReport& report) {
  report.findings.clear();
  std::vector<BlamedFault> faults;
  std::set<std::string> suiteIds;
  for (const Finding& finding : report.raw.faults) {
    if (!finding.standsAlone()) {
      faults.push_back({faultOf(finding, report.dialect), finding});
    } else if (suiteIds.insert(finding.id).second) {
      report.findings.push_back(finding);
    }
  }
  for (BlamedFault& fault : assignBlame(std::move(faults)))
    report.findings.push_back(std::move(fault.finding));
  dropExplainedLaws(report.findings);
  std::ranges::stable_sort(report.findings, {}, [](const Finding& finding) {
    return finding.pattern.size() + finding.subject.size();
  });
  report.features = featureResults(report.raw, report.findings);
  std::erase_if(report.untried, [&report](const auto& entry) {
    return report.features[entry.first] != FeatureResult::Blocked;
  });

  // An unsteady fault can pass its replay and still be there.
  const auto isUnsteady = [](const Finding& finding) { return finding.occurs != Occurs::Always; };
  if (std::ranges::any_of(report.findings, isUnsteady)) std::erase_if(report.fixed, isUnsteady);
}

}  // namespace rxcheck
