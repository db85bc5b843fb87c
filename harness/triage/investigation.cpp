#include "harness/triage/investigation.h"

#include <algorithm>

#include "harness/judge/signature.h"
#include "harness/triage/rewrites.h"
#include "harness/verdict/finding.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// A hang is followed with the brief wait, and is waited out in full only when it is confirmed.
Wait waitFor(const Failure& symptom) { return symptom.exhausted ? Wait::Brief : Wait::Required; }

Experimenter::Test testFor(const Failure& symptom, Experimenter& experimenter, bool eitherWay = false) {
  return [&symptom, &experimenter, eitherWay](const Batch& batch) {
    const Wait wait = symptom.exhausted ? Wait::Brief : Wait::Usual;
    return experimenter.find(
        symptom, batch, [&](const Batch& part) { return experimenter.ask(part, wait); }, eitherWay);
  };
}

Case withOtherCounts(Case failing) {
  failing.pattern = rewrite(failing.pattern, [](const Regex& node) {
    if (!node.isCount()) return node;
    return node.form() == Form::Exactly ? exactly(node.body(), 2) : between(node.body(), 2, 3);
  });
  return failing;
}

}  // namespace

std::optional<Investigation> investigate(const Failure& failure, const std::function<bool(const Failure&)>& isApart,
                                         const std::vector<Fault>& seen, Experimenter& experimenter) {
  const auto askAnew = [&](const Batch& batch) {
    return experimenter.askIn(experimenter.session(), batch, waitFor(failure));
  };
  const std::optional<Failure> again =
      failure.subjectKnown ? experimenter.find(failure, alone(failure), askAnew) : std::nullopt;
  if (!again) return std::nullopt;
  const auto wasSeen = [&seen](const Failure& best) {
    // Where each try costs a time-out or a restart, it is enough to contain one.
    return std::ranges::any_of(seen, [&best](const Fault& fault) {
      return isIdentical(best, fault) || (best.exhausted && best.pattern.nodes() <= 4 && contains(best, fault));
    });
  };
  const auto testApart = [&](const Batch& batch) {
    std::optional<Failure> found = testFor(failure, experimenter)(batch);
    return found && isApart(*found) ? found : std::nullopt;
  };
  const Failure apart = experimenter.shrink(*again, testApart, wasSeen);
  if (wasSeen(apart) || isOnlySlow(apart)) return Investigation{apart, apart};
  // One fault often gives both a wrong yes and a wrong no, and only one of them on a small case.
  constexpr size_t kLargeCase = 10;
  const bool isLarge = apart.pattern.length() + lengthOf(apart.subject) > kLargeCase;
  if (seen.empty() && !(isLarge && isVerdict(apart))) return Investigation{apart, apart};
  const Failure smallest = experimenter.shrink(apart, testFor(apart, experimenter, true), wasSeen);
  return Investigation{seen.empty() ? smallest : apart, smallest};
}

std::optional<Fault> confirmed(const Failure& shrunk, Experimenter& experimenter) {
  const auto showsIn = [&](Session& session) {
    return experimenter.find(shrunk, alone(shrunk),
                             [&](const Batch& batch) { return experimenter.askIn(session, batch, Wait::Full); });
  };
  const std::optional<Failure> again = isOnlySlow(shrunk) ? std::nullopt : showsIn(*experimenter.freshSession());
  if (!again) return std::nullopt;
  const int repeats = again->exhausted ? 0 : again->costly() ? 1 : experimenter.profile().processPerRequest ? 2 : 8;
  for (int repeat = 0; repeat < repeats; ++repeat) {
    if (!showsIn(experimenter.session())) return std::nullopt;
  }
  return withTraits({*again}, experimenter);
}

Fault withTraits(Fault fault, Experimenter& experimenter) {
  const Profile& profile = experimenter.profile();
  fault.needs = needsOf(fault, profile);
  if (fault.occurs != Occurs::Always) return fault;
  const auto isRight = [&](const Case& changed) {
    const Verdict verdict = experimenter.ask(alone(changed), waitFor(fault));
    return verdict.failures.empty() && verdict.tally.checks() > 0;
  };
  // Trying each remedy on a hang would take too long.
  for (const Rewrite& rewrite : fault.exhausted ? std::span<const Rewrite>() : rewrites()) {
    if (const std::optional<Batch> changed = remedied(alone(fault), rewrite, profile))
      (isRight({*changed, changed->subjects[0]}) ? fault.curedBy : fault.notCuredBy).emplace_back(rewrite.name);
  }
  fault.needsEmptySubject = fault.subject.empty() && (fault.costly() ? isRight({fault, profile.alphabet.substr(0, 1)})
                                                                     : std::ranges::count(fault.curedBy, "padding-both") > 0);
  const Case recounted = withOtherCounts(fault);
  fault.needsItsCounts = fault.costly() && !fault.exhausted && recounted != fault && isRight(recounted);
  return fault;
}

}  // namespace rxcheck
