#include "harness/triage/triage.h"

#include <algorithm>

#include "generators/random/strategies.h"
#include "harness/judge/oracle.h"
#include "harness/judge/signature.h"
#include "harness/triage/investigation.h"
#include "harness/triage/reduction.h"
#include "harness/triage/rewrites.h"
#include "harness/triage/unsteady.h"
#include "harness/verdict/finding.h"

namespace rxcheck {
namespace {

// Shrinking a time-out takes seconds. After this many, only a small pattern is worth it.
constexpr size_t kMostSlowCasesShrunk = 2;

bool isUnsteady(const Fault& fault) { return fault.occurs != Occurs::Always; }

}  // namespace

void Triage::admit(const Fault& fault) {
  const Fault described = withTraits(fault, experimenter_);
  if (described.known) excuse(described);
  for (std::vector<Fault>* list : {&faults_, &known_}) list->push_back(described);
  avoid(described);
  if (failFast_ && !described.known) tester_.stop();
}

bool Triage::excusesUnsteadyFaults() const { return std::ranges::any_of(baseline_, isUnsteady); }

bool Triage::hasNewFault() const { return !std::ranges::all_of(faults_, &Fault::known); }

void Triage::explain(const Observation& observation, bool isSeenByEveryShard) {
  const Verdict& verdict = observation.verdict;
  if (observation.ranOut && std::ranges::none_of(verdict.failures, &Failure::exhausted)) {
    if (Steering steering = *tester_.steering(); steering.easeOff(observation.batch)) {
      tester_.steerBy(steering);
      ++slowCases_;
    }
  }
  const size_t knownBefore = known_.size();
  std::vector<std::string> others = verdict.wrong;
  std::ranges::sort(others, plainer);
  others.erase(std::unique(others.begin(), others.end()), others.end());
  for (const Failure& failure : verdict.failures) std::erase(others, failure.subject);

  for (const Failure& failure : verdict.failures) {
    isOnlySlow(failure) ? explainSlowness(failure, observation) : explain(failure, observation, others);
  }
  // The verdict has only the plainest failure with each symptom, and another fault may be behind the rest.
  while (!others.empty()) {
    const Batch next{observation.batch, {others.front()}};
    others.erase(others.begin());
    for (const Failure& failure : experimenter_.ask(next).failures) {
      if (!isOnlySlow(failure)) explain(failure, observation, others);
    }
  }

  // A hang is too expensive to meet again, and depends on the machine in any case.
  const bool isRemembered = isSeenByEveryShard || std::ranges::any_of(verdict.failures, &Failure::exhausted);
  if (!isRemembered) known_.resize(knownBefore);
  for (size_t i = knownBefore; i < known_.size(); ++i) avoid(known_[i]);
  for (const Failure& failure : verdict.failures) {
    if (isRemembered && failure.costly() && failure.subjectKnown) avoidRepeat(failure);
  }
}

// Takes the subjects that share its explanation out of `others`.
void Triage::explain(const Failure& failure, const Observation& observation,
                     std::vector<std::string>& others) {
  const std::vector<std::string> along =
      failure.op == observation.batch.op && failure.subjectKnown ? others : std::vector<std::string>();
  Reduction reduction{failure};
  // One case may hold several faults, and shrinking finds one at a time.
  do {
    if (tester_.isOutOfTime() || (failFast_ && hasNewFault())) {
      unexplained_ |= tester_.profile().asDeclared(failure.features());
      return others.clear();
    }
    if (isExplainedAsUnsteady(failure)) return others.clear();
    if (!known_.empty() && failure.subjectKnown) reduction = reduce(failure, along, known_, experimenter_);
  } while (!reduction.isExplained && findFault(reduction.failure, false, observation));
  for (const std::string& subject : reduction.alike) std::erase(others, subject);

  // Its features are settled, but it may be a second fault in a feature that fails already.
  if (reduction.isExplained && !resemblesAKnownCase(failure) && !resemblesAKnownCase(reduction.failure) &&
      !isSkipped("second-faults"))
    findFault(failure, true, observation);
}

// A large case may have run out on a hang that a small one shows too.
void Triage::explainSlowness(const Failure& failure, const Observation& observation) {
  Steering steering = *tester_.steering();
  if (!steering.easeOff(observation.batch)) {
    const bool isCheap = failure.kind == FindingKind::Limit && tester_.profile().isBuiltIn;
    const bool mayBeFirstHang =
        isSmall(failure.pattern, "") && std::ranges::none_of(faults_, &Fault::exhausted);
    const bool isWorthShrinking = !resemblesAKnownCase(failure) && !tester_.isOutOfTime() &&
                                  (isCheap || mayBeFirstHang || slowCasesShrunk_++ < kMostSlowCasesShrunk);
    const std::optional<Failure> found =
        isWorthShrinking ? shrinkApart(failure, false, known_, experimenter_) : std::nullopt;
    if (const std::optional<Fault> fault = found ? faultAt(*found) : std::nullopt) {
      add(*fault);
      return;
    }
    steering.avoidAsLargeAs(found && isOnlySlow(*found) ? *found : failure);
  }
  tester_.steerBy(steering);
  ++slowCases_;
}

// All unsteady faults are one finding, and each takes hundreds of processes to shrink. So a failure that does
// not come again alone is investigated only if it may need fewer features.
bool Triage::isExplainedAsUnsteady(const Failure& failure) {
  constexpr int kTries = 8;
  const Features uses =
      needsOf({failure}, tester_.profile()) | Features{featureOf(coreOp(tester_.profile()))};
  const auto coversIt = [&](const Fault& fault) {
    return isUnsteady(fault) && fault.costly() == failure.costly() && uses.hasAll(fault.needs);
  };
  if (std::ranges::none_of(faults_, coversIt)) return false;
  for (int tries = 0; tries < kTries; ++tries) {
    if (experimenter_.askIn(experimenter_.session(), alone(failure), Wait::Usual).failures.empty())
      return true;
    // What this process was sent earlier may be the cause. Another request is cheaper than another process.
    if (tries == kTries / 2) {
      experimenter_.restart();
    } else {
      const std::string letter = tester_.profile().letters().substr(0, 1);
      experimenter_.askIn(experimenter_.session(), {{coreOp(tester_.profile()), word(letter)}, {letter}},
                          Wait::Usual);
    }
  }
  return false;
}

bool Triage::resemblesAKnownCase(const Failure& failure) const {
  return std::ranges::any_of(known_, [&failure](const Fault& fault) { return contains(failure, fault); });
}

// Returns whether a fault was found that was not known.
bool Triage::findFault(const Failure& failure, bool isExplained, const Observation& observation) {
  const std::optional<Failure> found = shrinkApart(failure, isExplained, known_, experimenter_);
  if (found && tester_.isOutOfTime() && !known_.empty()) {
    // Half shrunk, a known fault would be blamed on whatever else is in the case.
    if (!isExplained) unexplained_ |= tester_.profile().asDeclared(failure.features());
    return false;
  }
  if (found && (isAmong(*found, known_) || hasANeedlessFeature(*found))) return false;
  if (const std::optional<Fault> fault = found ? faultAt(*found) : std::nullopt) return add(*fault);
  if (failure.kind == FindingKind::Timeout) tester_.expectLateReplies();
  const auto own = std::ranges::find_if(
      observation.verdict.failures, [&failure](const Failure& other) { return sameSymptom(failure, other); });
  if (own == observation.verdict.failures.end()) return false;
  const std::optional<Fault> unsteady = unsteadyFault(*own, observation, experimenter_);
  return unsteady && add(*unsteady);
}

// Shrinking may have been kept from the very step that a control shows to be sound.
bool Triage::hasANeedlessFeature(const Failure& shrunk) {
  if (known_.empty() || isSkipped("second-control")) return false;
  const Reduction reduction = reduce(shrunk, {}, known_, experimenter_);
  return reduction.isExplained && reduction.failure.features() != shrunk.features();
}

std::optional<Fault> Triage::faultAt(const Failure& shrunk) {
  const auto same = std::ranges::find_if(
      faults_, [&shrunk](const Fault& fault) { return isIdentical(fault, shrunk) && !isUnsteady(fault); });
  return same != faults_.end() ? *same : confirmed(shrunk, experimenter_);
}

// Returns whether it was new to the run.
bool Triage::add(Fault fault) {
  const auto isIt = [&fault](const Fault& other) {
    return isIdentical(fault, other) && fault.occurs == other.occurs;
  };
  if (std::ranges::any_of(known_, isIt)) return false;
  if (!isConfirmed(fault, tester_.profile().rules())) return false;
  fault.known = std::ranges::any_of(baseline_, [&fault](const Fault& old) {
    return isIdentical(old, fault) || sameCause(Signature(old), Signature(fault));
  });
  if (std::ranges::none_of(faults_, isIt)) faults_.push_back(fault);
  known_.push_back(fault);
  if (failFast_ && !fault.known) tester_.stop();
  return true;
}

// A known crash or hang may have come again in a form that steering took to be safe: on another subject, or
// in another pattern.
void Triage::avoidRepeat(const Failure& failure) {
  const auto isAlike = [&failure](const Fault& fault) {
    return sameSymptom(fault, failure) && !isUnsteady(fault);
  };
  if (isOnlySlow(failure) || resemblesAKnownCase(failure) || std::ranges::none_of(known_, isAlike) ||
      isSkipped("repeats"))
    return;
  const auto part = std::ranges::find_if(known_, [&](const Fault& fault) {
    return isAlike(fault) && contains(static_cast<const Query&>(failure), fault);
  });
  Fault repeat{failure};
  if (part != known_.end()) static_cast<Query&>(repeat) = *part;
  avoid(repeat);
}

// A crash harms nothing else where each subject has a process of its own.
void Triage::avoid(const Fault& fault) {
  const bool isExpensive = tester_.profile().processPerSubject ? fault.exhausted : fault.costly();
  if (!isExpensive || isUnsteady(fault)) return;
  Steering steering = *tester_.steering();
  steering.avoid(fault);
  tester_.steerBy(steering);
}

Fault Triage::unshrunk(const Failure& failure) {
  Fault fault{failure};
  Failure plainest = failure;
  if (!isOnlySlow(failure)) tester_.guard([&] { plainest = reduce(failure, {}, {}, experimenter_).failure; });
  fault.needs = needsOf({plainest}, tester_.profile());
  return fault;
}

std::optional<Batch> Triage::detour(const Batch& batch) const {
  const Features core = {featureOf(coreOp(tester_.profile()))};
  for (const Rewrite& rewrite : rewrites()) {
    const auto isCured = [&](const Fault& fault) {
      return fault.needs == core && std::ranges::count(fault.curedBy, rewrite.name) > 0;
    };
    if (rewrite.remedy != Rewrite::Remedy::AndDetour || std::ranges::none_of(known_, isCured)) continue;
    if (std::optional<Batch> other = remedied(batch, rewrite, tester_.profile())) return other;
  }
  return std::nullopt;
}

}  // namespace rxcheck
