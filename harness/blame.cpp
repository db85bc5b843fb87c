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
  const Features needs = asDeclared(fault.features() | fault.printNeeds, profile) - core;
  // A print with the right language that then gets a wrong answer may have met a fault in the core.
  return needs.empty() || fault.printIsRight ? needs | core : needs;
}

Feature mostSuspect(Features features) {
  return *std::ranges::find_if(kSuspicion, [features](Feature feature) { return features.has(feature); });
}

bool sameCause(const BlamedFault& small, const BlamedFault& large) {
  if (small.occurs != Occurs::Always || large.occurs != Occurs::Always)
    return small.occurs == large.occurs && small.blame == large.blame;
  if (small.text() == large.text() && small.blame == large.blame) return true;
  // Shrinking keeps a wrong answer off the empty subject only when it has another cause.
  const bool keptApart =
      small.kind == FindingKind::WrongAnswer && small.subject.empty() && !large.subject.empty();
  return resembles(small, large) && !keptApart;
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
    const Features needs = needsOf(fault, profile);
    const BlamedFault blamed{fault, mostSuspect(needs.hasAny(failing) ? needs & failing : needs)};
    const auto explains = [&blamed](const BlamedFault& earlier) { return sameCause(earlier, blamed); };
    if (std::ranges::any_of(distinct, explains)) continue;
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
