#include "harness/triage/investigation.h"

#include <algorithm>

#include "generators/random/strategies.h"
#include "harness/judge/signature.h"
#include "harness/triage/rewrites.h"
#include "harness/verdict/finding.h"

namespace rxcheck {
namespace {

constexpr size_t kLargeCase = 10;  // characters

// A hang is followed with the brief wait, and is waited out in full only when it is confirmed.
Wait waitFor(const Failure& symptom) { return symptom.exhausted ? Wait::Brief : Wait::Required; }

bool isRight(const Batch& batch, Wait wait, Experimenter& experimenter) {
  const Verdict verdict = experimenter.ask(batch, wait);
  return verdict.failures.empty() && verdict.tally.checks() > 0;
}

// A fault is *broad* if it shows on the simplest use of one operator, or of none. Any case is a step away
// from such a fault, so that a case shrinks to it proves nothing.
bool isBroad(const Fault& fault) {
  constexpr size_t kNodesOfOneOperator = 3;
  return fault.pattern.nodes() <= kNodesOfOneOperator && fault.pattern.length() < kLargeCase &&
         isSmall(fault.pattern, fault.subject);
}

// Whether the fault's cures leave the failure wrong. One cure alone can fail by chance.
bool resistsTheCuresOf(const Fault& fault, const Failure& failure, Experimenter& experimenter) {
  size_t tried = 0;
  for (const Rewrite& rewrite : rewrites()) {
    if (std::ranges::count(fault.curedBy, rewrite.name) == 0) continue;
    const std::optional<Batch> changed = remedied(alone(failure), rewrite, experimenter.profile());
    if (changed && isRight(*changed, waitFor(failure), experimenter)) return false;
    tried += changed ? 1 : 0;
  }
  return tried >= std::clamp<size_t>(fault.curedBy.size(), 1, 2);
}

bool mayBeDueTo(const Fault& fault, const Failure& failure, Experimenter& experimenter) {
  return sameSymptomOrNegated(fault, failure) && contains(static_cast<const Query&>(failure), fault) &&
         contains(failure.subject, fault) && !resistsTheCuresOf(fault, failure, experimenter);
}

}  // namespace

std::optional<Failure> shrinkApart(const Failure& failure, bool isExplained, const std::vector<Fault>& seen,
                                   Experimenter& experimenter) {
  const auto askAnew = [&](const Batch& batch) {
    return experimenter.askIn(experimenter.session(), batch, waitFor(failure));
  };
  const std::optional<Failure> again =
      failure.subjectKnown ? experimenter.find(failure, alone(failure), askAnew) : std::nullopt;
  if (!again) return std::nullopt;

  std::vector<const Fault*> apartFrom;
  for (const Fault& fault : seen) {
    if (!isBroad(fault) || fault.occurs != Occurs::Always || isSkipped("no-sliding")) continue;
    if (isExplained ? resistsTheCuresOf(fault, *again, experimenter)
                    : !mayBeDueTo(fault, *again, experimenter))
      apartFrom.push_back(&fault);
  }
  bool eitherWay = false;
  const auto test = [&](const Batch& batch) {
    const Wait wait = failure.exhausted ? Wait::Brief : Wait::Usual;
    std::optional<Failure> found = experimenter.find(
        failure, batch, [&](const Batch& part) { return experimenter.ask(part, wait); }, eitherWay);
    const auto slidesInto = [&](const Fault* fault) { return mayBeDueTo(*fault, *found, experimenter); };
    return found && std::ranges::none_of(apartFrom, slidesInto) ? found : std::nullopt;
  };
  const auto wasSeen = [&seen](const Failure& best) { return isAmong(best, seen); };
  Failure shrunk = experimenter.shrink(*again, test, wasSeen);
  if (shrunk.pattern.length() + lengthOf(shrunk.subject) <= kLargeCase || isSkipped("second-try"))
    return shrunk;

  // A large case can resist a cure by its size alone. With no verdict at stake, it may then slide. And one
  // fault often gives both a wrong yes and a wrong no, and only one of them on a small case.
  const bool maySlide = !apartFrom.empty() && (isExplained || !shrunk.features().hasAny(kPatternFeatures));
  if (maySlide) apartFrom.clear();
  eitherWay = isVerdict(shrunk) && apartFrom.empty();
  return maySlide || eitherWay ? experimenter.shrink(shrunk, test, wasSeen) : shrunk;
}

bool isAmong(const Failure& shrunk, const std::vector<Fault>& faults) {
  return std::ranges::any_of(faults, [&shrunk](const Fault& fault) {
    return isIdentical(shrunk, fault) || (fault.exhausted && contains(shrunk, fault));
  });
}

std::optional<Fault> confirmed(const Failure& shrunk, Experimenter& experimenter) {
  const auto showsIn = [&](Session& session) {
    return experimenter.find(shrunk, alone(shrunk), [&](const Batch& batch) {
      return experimenter.askIn(session, batch, Wait::Full);
    });
  };
  const std::optional<Failure> again =
      isOnlySlow(shrunk) ? std::nullopt : showsIn(*experimenter.freshSession());
  if (!again) return std::nullopt;
  const int repeats = again->exhausted                           ? 0
                      : again->costly()                          ? 1
                      : experimenter.profile().processPerRequest ? 2
                                                                 : 8;
  for (int repeat = 0; repeat < repeats; ++repeat) {
    if (!showsIn(experimenter.session())) return std::nullopt;
  }
  return withTraits({*again}, experimenter);
}

Fault withTraits(Fault fault, Experimenter& experimenter) {
  const Profile& profile = experimenter.profile();
  fault.needs = needsOf(fault, profile);
  if (fault.occurs != Occurs::Always) return fault;
  const auto isCuredBy = [&](const Batch& changed) { return isRight(changed, waitFor(fault), experimenter); };
  // Trying each remedy on a hang would take too long.
  for (const Rewrite& rewrite : fault.exhausted ? std::span<const Rewrite>() : rewrites()) {
    if (const std::optional<Batch> changed = remedied(alone(fault), rewrite, profile))
      (isCuredBy(*changed) ? fault.curedBy : fault.notCuredBy).emplace_back(rewrite.name);
  }
  fault.needsEmptySubject =
      fault.subject.empty() && (fault.costly() ? isCuredBy({fault, {profile.alphabet.substr(0, 1)}})
                                               : std::ranges::count(fault.curedBy, "padding-both") > 0);
  return fault;
}

}  // namespace rxcheck
