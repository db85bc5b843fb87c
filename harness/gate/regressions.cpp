#include "harness/gate/regressions.h"

#include <fmt/format.h>

#include <algorithm>

#include "corpora/migration/migration.h"
#include "generators/shrink/candidates.h"
#include "harness/judge/oracle.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

Features partsIn(const Declared& declared) { return parseParts(declared.without, kDeclarable); }

// A check is taken to have been right only if no check that shared its bit failed.
Outcomes unhashed(const Outcomes& hashed, const CaseSource& source) {
  Outcomes exact{hashed.cases, hashed.patterns};
  for (size_t index = 0; index < hashed.patterns; ++index) {
    if (hashed.wasAllRight(index)) continue;
    // A checklist's packed subjects were recorded under the bits of their parts.
    const bool isPacked = index < source.checklist().size() &&
                          std::ranges::any_of(source.checklist()[index],
                                              [](const Check& check) { return check.unpacked.has_value(); });
    size_t place = 0;
    for (const Batch& batch : source.batches(index)) {
      for (const std::string& subject : batch.subjects) {
        if (isPacked || !hashed.wasRight(index, hashedPlaceOf(batch, subject)))
          exact.unjudged[index].insert(place);
        ++place;
      }
    }
  }
  return exact;
}

}  // namespace

Declared declaredBy(const Profile& profile) {
  return {profile.features, join(namesOf(profile.without), ","), profile.alphabet, profile.maxPattern,
          profile.maxSubject};
}

Profile asDeclaredIn(const TargetReport& baseline, Profile profile) {
  const Declared declared = baseline.declared.value_or(declaredBy(profile));
  profile.features = baseline.declared ? declared.features : baseline.tested();
  profile.without = partsIn(declared);
  profile.alphabet = declared.alphabet;
  profile.maxPattern = declared.maxPattern;
  profile.maxSubject = declared.maxSubject;
  return profile;
}

std::vector<std::string> droppedSince(const TargetReport& earlier, const TargetReport& later) {
  std::vector<std::string> dropped;
  if (const Features lost = earlier.tested() - later.tested(); !lost.empty())
    dropped.push_back("it no longer declares " + join(namesOf(lost), ", "));
  if (!earlier.declared || !later.declared) return dropped;
  const Declared& before = *earlier.declared;
  const Declared& now = *later.declared;
  if (const Features parts = partsIn(now) - partsIn(before); !parts.empty())
    dropped.push_back("it now goes without " + join(namesOf(parts), ", "));
  std::string characters = before.alphabet;
  std::erase_if(characters, [&now](char c) { return contains(now.alphabet, c); });
  if (!characters.empty()) dropped.push_back("its alphabet has lost " + inQuotes(characters));
  if (now.maxPattern < before.maxPattern)
    dropped.push_back(fmt::format("its max-pattern fell from {} to {}", before.maxPattern, now.maxPattern));
  if (now.maxSubject < before.maxSubject)
    dropped.push_back(fmt::format("its max-subject fell from {} to {}", before.maxSubject, now.maxSubject));
  return dropped;
}

void addNewlyBlocked(const TargetReport& earlier, TargetReport& later) {
  if (later.newFindings() > 0 || later.patterns == 0 || !later.untried.empty()) return;
  for (const auto& [feature, result] : later.features) {
    const auto before = earlier.features.find(feature);
    if (result == FeatureResult::Blocked && before != earlier.features.end() &&
        before->second == FeatureResult::Pass)
      later.dropped.push_back(fmt::format("{} passed before, and is now blocked", nameOf(feature)));
  }
}

std::optional<Outcomes> outcomesIn(const TargetReport& baseline, const CaseSource& source) {
  const std::string cases = source.fingerprint();
  if (baseline.outcomes.cases == cases) return baseline.outcomes;
  if (baseline.hashedOutcomes.cases != cases) return std::nullopt;
  // A report with no finding did not say which checks had been too slow, so none is known to have been right.
  if (baseline.findings.empty() && baseline.slow > 0) return Outcomes{cases};
  return unhashed(baseline.hashedOutcomes, source);
}

void Regressions::retry(std::vector<Case> suspects) {
  std::ranges::sort(suspects, smaller);
  for (const Case& suspect : suspects) {
    if (!isLookingForMore() || (smallest_ && !smaller(suspect, *smallest_)) || tester_.isOutOfTime()) return;
    const std::optional<Failure> failure = failureAlone(suspect);
    if (!failure) continue;
    smallest_ = failure;
    if (failFast_) tester_.stop();
    // The patterns that were tried ahead are then tried again, with no check forced.
    if (!isLookingForMore()) tester_.steerBy(*tester_.steering());
    return;
  }
}

std::optional<Failure> Regressions::failureAlone(const Case& suspect) {
  // A known unsteady fault may have spared the check last time, so then it must fail again and again.
  constexpr int kTriesBesideUnsteadyFault = 12;
  const bool mayBeKnown = triage_.excusesUnsteadyFaults();
  const std::unique_ptr<Session> fresh = mayBeKnown ? tester_.target().open() : nullptr;
  const ScreenedBatch batch = screened(alone(suspect), tester_.profile());
  std::vector<Failure> failures;
  for (int tries = mayBeKnown ? kTriesBesideUnsteadyFault : 1; tries > 0; --tries) {
    const Verdict verdict = tester_.ask(fresh ? *fresh : tester_.session(), batch, Wait::Full).verdict;
    // To give up what worked is a regression, even if it is meant.
    if (verdict.unsupported) return verdict.unsupported;
    failures = verdict.failures;
    if (failures.empty()) return std::nullopt;
    if (failures[0].exhausted) break;
  }
  return isConfirmed(failures[0], tester_.profile().rules()) ? std::optional(failures[0]) : std::nullopt;
}

std::optional<Fault> Regressions::smallest() const {
  if (!smallest_) return std::nullopt;
  Fault fault = triage_.unshrunk(*smallest_);
  fault.wasRight = true;
  return fault;
}

}  // namespace rxcheck
