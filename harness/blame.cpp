#include "harness/blame.h"

#include <algorithm>
#include <array>

#include "generators/shrink.h"
#include "harness/resemblance.h"

namespace rxcheck {
namespace {

using enum Feature;

// For a fault that needs several features, none of which fails without the others: the most particular first.
constexpr auto kSuspicion = std::to_array(
    {Simplify, Parsing,     Groups, Feature::Span, IgnoreCase, Lazy, Shorthand, Escape, NonBoundary,
     Boundary, InnerAnchor, Anchor, Void,          Empty,      Not,  And,       Rep,    Many,
     Opt,      Class,       NegSet, Range,         Any,        Set,  Search,    Match});

Features asDeclared(Features needs, const Profile& profile) {
  if (needs.has(Anchor) && !profile.features.has(Anchor)) needs |= {InnerAnchor};
  if (needs.has(Feature::Span) && !profile.features.has(Feature::Span)) needs |= {Groups};
  return needs & profile.features;
}

Features needsOf(const Fault& fault, const Profile& profile) {
  const Features core = {featureOf(coreOp(profile))};
  const Features printNeeds = fault.print ? fault.print->features() : Features{};
  const Features needs = asDeclared(fault.features() | printNeeds, profile) - core;
  // A print with the right language that then gets a wrong answer may have met a fault in the core.
  return needs.empty() || fault.printIsRight ? needs | core : needs;
}

Feature mostSuspect(Features features) {
  return *std::ranges::find_if(kSuspicion, [features](Feature feature) { return features.has(feature); });
}

// Shrinking keeps a wrong answer off the empty subject only when it has another cause.
bool keptApart(const Fault& small, const Fault& large) {
  return small.kind == FindingKind::WrongAnswer && small.subject.empty() && !large.subject.empty();
}

// A fault in * or |, on some character or at some length, spoils whatever is built round it, as a*a does
// (a*)!. So a case that cannot do without those is charged to what already fails on them.
bool restsOn(const BlamedFault& earlier, const Fault& fault) {
  // Spans rest on yes and no, and never the other way round.
  if (finds(earlier.op) && (!finds(fault.op) || fault.op < earlier.op)) return false;
  return earlier.occurs == Occurs::Always && earlier.costly() == fault.costly() &&
         needsAllOf(earlier, fault) && !keptApart(earlier, fault);
}

bool isSameCase(const BlamedFault& small, const BlamedFault& large) {
  if (small.occurs != Occurs::Always || large.occurs != Occurs::Always)
    return small.occurs != Occurs::Always && large.occurs != Occurs::Always;
  // A wrong a{0,2} also spoils its printing.
  const bool followsOn = small.op < large.op && large.op >= Op::Parse && large.damage.empty();
  if (small.blame == large.blame && ((small.text() == large.text() && small.kind == large.kind) || followsOn))
    return true;
  return resembles(small, large) && !keptApart(small, large);
}

bool isSimilar(const BlamedFault& small, const BlamedFault& large) {
  const bool builtOnCore =
      (small.blame == Match || small.blame == Search) && !small.features().hasAll(large.features());
  // A wrong yes or no also moves spans, and a wrong span moves groups.
  const bool movesSpans = small.op < large.op && finds(large.op);
  return small.blame == large.blame && (sameSymptomOrNegated(small, large) || builtOnCore || movesSpans) &&
         restsOn(small, large);
}

}  // namespace

Op coreOp(const Profile& profile) {
  for (const Op op : {Op::Match, Op::Search, Op::Span, Op::Groups, Op::Parse}) {
    if (profile.features.has(featureOf(op))) return op;
  }
  return Op::Simplify;
}

std::vector<BlamedFault> assignBlame(std::vector<Fault> faults, const Profile& profile) {
  std::ranges::sort(faults, [](const Fault& left, const Fault& right) {
    return smaller(left, right) || (!smaller(right, left) && left.kind < right.kind);
  });
  std::ranges::stable_sort(faults, {},
                           [&profile](const Fault& fault) { return needsOf(fault, profile).list().size(); });

  Features failing;
  std::vector<BlamedFault> distinct;
  for (const Fault& fault : faults) {
    const Features needs = needsOf(fault, profile);
    const auto base = std::ranges::find_if(
        distinct, [&fault](const BlamedFault& earlier) { return restsOn(earlier, fault); });
    const BlamedFault blamed{fault, base != distinct.end()
                                        ? base->blame
                                        : mostSuspect(needs.hasAny(failing) ? needs & failing : needs)};
    if (std::ranges::any_of(distinct,
                            [&](const BlamedFault& earlier) { return isSameCase(earlier, blamed); }))
      continue;
    const auto similar = std::ranges::find_if(
        distinct, [&](const BlamedFault& earlier) { return isSimilar(earlier, blamed); });
    if (similar != distinct.end()) {
      similar->similar.push_back(fault);
      continue;
    }
    failing |= {blamed.blame};
    distinct.push_back(blamed);
  }
  std::ranges::stable_sort(distinct, {},
                           [](const Fault& fault) { return fault.text().size() + fault.subject.size(); });
  return distinct;
}

void Evidence::add(Features features, const Verdict& verdict) {
  if (!verdict.failures.empty() || verdict.tally.checks() == 0) return;
  (verdict.tally.judged[0] > 0 && verdict.tally.judged[1] > 0 ? bothWays : oneWay) |= features;
}

Features probedBy(const Batch& probe, const Profile& profile) {
  const Features syntax = asDeclared(probe.features() - kOperations, profile);
  if (syntax.empty()) return {featureOf(probe.op)};
  return probe.op == coreOp(profile) ? syntax : Features{};
}

std::map<Feature, FeatureResult> featureResults(Features declared, const std::vector<Finding>& findings,
                                                const Evidence& evidence) {
  std::map<Feature, FeatureResult> results;
  for (const Feature feature : kDeclarable.list()) {
    // Saying yes or no to everything is right one way, so that counts only for a target with no fault.
    const bool shown = evidence.bothWays.has(feature) || (findings.empty() && evidence.oneWay.has(feature));
    results[feature] = !declared.has(feature) ? FeatureResult::Undeclared
                       : shown                ? FeatureResult::Pass
                                              : FeatureResult::Blocked;
  }
  for (const Finding& finding : findings) results[finding.blame] = FeatureResult::Fail;
  return results;
}

}  // namespace rxcheck
