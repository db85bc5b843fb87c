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
    {Simplify, Parsing, Escape, NonBoundary, Boundary, InnerAnchor, Anchor, Void, Empty,  Not,  And,
     Rep,      Many,    Opt,    Class,       NegSet,   Range,       Any,    Set,  Search, Match});

Features asDeclared(Features needs, const Profile& profile) {
  if (needs.has(Anchor) && !profile.features.has(Anchor)) needs |= {InnerAnchor};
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

// A fault in * or |, or at some length, spoils whatever is built round them, as a*a does (a*)!. So a case
// that cannot do without those is charged to the core, if that already fails.
bool restsOn(const BlamedFault& core, const Fault& fault, const Profile& profile) {
  return core.blame == featureOf(coreOp(profile)) && core.occurs == Occurs::Always &&
         (core.pattern.features().hasAny({Alt, Star}) || core.pattern.length() + core.subject.size() > 16) &&
         core.costly() == fault.costly() && needsAllOf(core, fault);
}

// Shrinking keeps a wrong answer off the empty subject only when it has another cause.
bool keptApart(const Fault& small, const Fault& large) {
  return small.kind == FindingKind::WrongAnswer && small.subject.empty() && !large.subject.empty();
}

bool isSameCase(const BlamedFault& small, const BlamedFault& large) {
  if (small.occurs != Occurs::Always || large.occurs != Occurs::Always) return small.occurs == large.occurs;
  // A wrong a{0,2} also spoils its printing.
  const bool followsOn = small.op < large.op && large.op >= Op::Parse && large.damage.empty();
  if (small.blame == large.blame && (small.text() == large.text() || followsOn)) return true;
  return resembles(small, large) && !keptApart(small, large);
}

bool isSimilar(const BlamedFault& small, const BlamedFault& large) {
  return small.blame == large.blame && small.occurs == large.occurs && sameSymptomOrNegated(small, large) &&
         needsAllOf(small, large) && !keptApart(small, large);
}

// Luck, or saying yes or no to everything, does not get three in four of both kinds right.
bool shownToWork(const Tally& tally) {
  return tally.checks() > 0 && 4 * tally.right[0] >= 3 * tally.judged[0] &&
         4 * tally.right[1] >= 3 * tally.judged[1];
}

}  // namespace

Op coreOp(const Profile& profile) {
  for (const Op op : {Op::Match, Op::Search, Op::Parse}) {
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
    Features needs = needsOf(fault, profile);
    for (const BlamedFault& earlier : distinct) {
      if (restsOn(earlier, fault, profile) && !keptApart(earlier, fault)) needs |= {earlier.blame};
    }
    const BlamedFault blamed{fault, mostSuspect(needs.hasAny(failing) ? needs & failing : needs)};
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

void addEvidence(Evidence& evidence, const Batch& batch, const Verdict& verdict, const Profile& profile) {
  if (!batch.damage.empty()) return;
  Tally tally = verdict.tally;
  // A request that failed as a whole got every answer wrong.
  if (tally.checks() == 0 && !verdict.failures.empty()) tally.judged[0] = batch.subjects.size();
  const Features syntax = asDeclared(batch.pattern.features(), profile);
  if (syntax.empty()) evidence[featureOf(batch.op)] += tally;
  for (const Feature feature : batch.op == coreOp(profile) ? syntax.list() : std::vector<Feature>()) {
    evidence[feature] += tally;
  }
}

std::map<Feature, FeatureResult> featureResults(Features declared, const std::vector<BlamedFault>& faults,
                                                const Evidence& evidence) {
  std::map<Feature, FeatureResult> results;
  for (const Feature feature : kDeclarable.list()) {
    const bool shown = evidence.contains(feature) && shownToWork(evidence.at(feature));
    results[feature] = !declared.has(feature) ? FeatureResult::Undeclared
                       : shown                ? FeatureResult::Pass
                                              : FeatureResult::Blocked;
  }
  for (const BlamedFault& fault : faults) results[fault.blame] = FeatureResult::Fail;
  return results;
}

}  // namespace rxcheck
