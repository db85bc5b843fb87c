#include "harness/triage/blame.h"

#include <algorithm>
#include <array>

#include "generators/shrink/candidates.h"
#include "harness/triage/finding.h"
#include "harness/triage/resemblance.h"

namespace rxcheck {
namespace {

using enum Feature;

struct BlamedFault : Fault {
  Finding finding;
  Feature blame = Match;
};

// Shrinking keeps a wrong answer off the empty subject only when it has another cause.
bool keptApart(const Fault& small, const Fault& large) {
  return small.kind == FindingKind::WrongAnswer && small.subject.empty() && !large.subject.empty();
}

// A fault in * or |, on some character or at some length, spoils whatever is built round it, as a*a does
// (a*)!. So a case that cannot do without those is charged to what already fails on them.
bool restsOn(const BlamedFault& earlier, const Fault& fault) {
  if (isCommandLine(earlier.op) || isCommandLine(fault.op)) return earlier.op == fault.op;
  // Spans rest on yes and no, and never the other way round.
  if (finds(earlier.op) && (!finds(fault.op) || fault.op < earlier.op)) return false;
  return earlier.occurs == Occurs::Always && earlier.costly() == fault.costly() &&
         needsAllOf(earlier, fault) && !keptApart(earlier, fault);
}

bool isSameCase(const BlamedFault& small, const BlamedFault& large) {
  if (small.occurs != Occurs::Always || large.occurs != Occurs::Always)
    return small.occurs != Occurs::Always && large.occurs != Occurs::Always;
  // A wrong a{0,2} also spoils its printing.
  const bool followsOn = small.op < large.op && large.op >= Op::Parse && large.malformation.empty();
  if (small.blame == large.blame && ((small.text() == large.text() && small.kind == large.kind) || followsOn))
    return true;
  return resembles(small, large) && !keptApart(small, large);
}

bool isSimilar(const BlamedFault& small, const BlamedFault& large) {
  const bool builtOnCore =
      (small.blame == Match || small.blame == Search) && !small.features().hasAll(large.features());
  // A wrong yes or no also moves spans, and a wrong span moves groups.
  const bool movesSpans = small.op < large.op && finds(large.op);
  return hingeOnOneAssertion(small, large) ||
         (small.blame == large.blame && (sameSymptomOrNegated(small, large) || builtOnCore || movesSpans) &&
          restsOn(small, large));
}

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
    finding.similar.push_back({other.pattern, other.subject, other.op, other.ignoreCase, other.kind});
}

std::vector<BlamedFault> assignBlame(std::vector<BlamedFault> faults) {
  sortForGrouping(faults);
  Features failing;
  std::vector<BlamedFault> distinct;
  for (BlamedFault& fault : faults) {
    const auto base = std::ranges::find_if(
        distinct, [&fault](const BlamedFault& earlier) { return restsOn(earlier, fault); });
    fault.blame = base != distinct.end()
                      ? base->blame
                      : mostSuspect(fault.needs.hasAny(failing) ? fault.needs & failing : fault.needs);
    const auto firstThat = [&](const auto& fits) {
      return std::ranges::find_if(distinct, [&](const BlamedFault& earlier) {
        return mayJoin(earlier, fault) && fits(earlier, fault);
      });
    };
    if (firstThat(isSameCase) != distinct.end()) continue;
    auto similar = firstThat(isSimilar);
    if (similar == distinct.end() && fault.known && !fault.fromBaseline) similar = firstThat(mayExplain);
    if (similar != distinct.end()) {
      addSimilar(similar->finding, fault.finding);
      continue;
    }
    failing |= {fault.finding.blame = fault.blame};
    distinct.push_back(std::move(fault));
  }
  return distinct;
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
  for (const Finding& finding : findings) results[finding.blame] = FeatureResult::Fail;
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
