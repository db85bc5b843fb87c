#include "harness/triage/experimenter.h"

#include <algorithm>

#include "harness/triage/shrinker.h"
#include "impls/process/interrupt.h"
#include "impls/protocol/protocol.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// The budget of one attempt to shrink, in short requests, and what more expensive events count as.
constexpr size_t kBudget = 3000;
constexpr size_t kCharactersPerRequest = 150;
constexpr size_t kProcessCost = 8;
constexpr size_t kRestartCost = 15;
constexpr size_t kTimeoutCost = 200;
constexpr size_t kLongSubject = 16;
constexpr size_t kLongPattern = 100;

constexpr size_t kMostRemembered = 5000;

}  // namespace

std::unique_ptr<Session> Experimenter::freshSession() {
  spent_ += kRestartCost;
  return tester_.target().open();
}

Verdict Experimenter::ask(const Batch& batch, Wait wait) {
  const uint64_t key = hashOf(requestLine(batch, profile())) + 4 * static_cast<uint64_t>(batch.op) +
                       static_cast<uint64_t>(wait);
  if (const auto known = memory_.find(key); known != memory_.end()) {
    // It is charged all the same, or where shrinking ends would depend on what was asked before.
    chargeFor(batch, known->second);
    return known->second;
  }
  if (memory_.size() > kMostRemembered) memory_.clear();
  return memory_[key] = askIn(*session_, batch, wait);
}

Verdict Experimenter::askIn(Session& session, const Batch& batch, Wait wait) {
  if (interrupted()) throw Interrupted();
  Verdict verdict = tester_.ask(session, screened(batch, profile()), wait).verdict;
  chargeFor(batch, verdict);
  return verdict;
}

void Experimenter::chargeFor(const Batch& batch, const Verdict& verdict) {
  size_t characters = batch.pattern.length();
  for (const std::string& subject : batch.subjects) characters += subject.size() + 1;
  spent_ += profile().processPerRequest ? kProcessCost : 1 + characters / kCharactersPerRequest;
  // A limit on steps is reached only after long work, and a limit on size at once.
  const bool limitIsSlow =
      !profile().isBuiltIn && batch.pattern.unrolledLength() < kLongPattern && repeatDepth(batch.pattern) > 1;
  for (const Failure& failure : verdict.failures) {
    const bool wasSlow = failure.exhausted && (failure.kind != FindingKind::Limit || limitIsSlow);
    spent_ += wasSlow ? kTimeoutCost : failure.costly() ? kRestartCost : 0;
    // A time-out that keeps needing a long subject is slowness, and will not shrink to a finding.
    if (failure.kind == FindingKind::Timeout && failure.subject.size() > kLongSubject)
      spent_ += 3 * kTimeoutCost;
  }
}

std::optional<Failure> Experimenter::find(const Failure& symptom, const Batch& batch, const Ask& ask,
                                          bool eitherWay) const {
  const auto findIn = [&](const Batch& part) -> std::optional<Failure> {
    for (Failure& failure : ask(part).failures) {
      if (sameSymptomOrNegated(failure, symptom) || (eitherWay && isVerdict(failure) && isVerdict(symptom)))
        return std::move(failure);
    }
    return std::nullopt;
  };
  // Going straight to single subjects pays for a time-out only once.
  if (batch.subjects.size() > 1 && !symptom.exhausted && !profile().processPerSubject &&
      !isCommandLine(batch.op)) {
    const std::optional<Failure> together = findIn(batch);
    return together && together->subjectKnown ? findIn(alone(*together)) : std::nullopt;
  }
  for (const std::string& subject : batch.subjects) {
    if (std::optional<Failure> failure = findIn({batch, {subject}})) return failure;
  }
  return std::nullopt;
}

Failure Experimenter::shrink(const Failure& failure, const Test& test,
                             const std::function<bool(const Failure&)>& isEnough) {
  // What is only a little smaller than a slow case is nearly as slow, even when it is answered.
  constexpr size_t kNearTimeoutCost = 60;
  startBudget();
  const auto steeredTest = [&](Batch batch) {
    if (!failure.costly()) tester_.steering()->steer(batch);
    for (const std::string& subject : batch.subjects)
      spent_ +=
          failure.kind == FindingKind::Timeout && !isSmall(batch.pattern, subject) ? kNearTimeoutCost : 0;
    return batch.subjects.empty() ? std::nullopt : test(batch);
  };
  const auto shouldStop = [&](const Failure& best) { return !hasBudget() || (isEnough && isEnough(best)); };
  return rxcheck::shrink(failure, profile().forOp(failure.op), {steeredTest, shouldStop, gains_});
}

bool Experimenter::hasBudget() const { return spent_ < kBudget && !tester_.isOutOfTime(); }

}  // namespace rxcheck
