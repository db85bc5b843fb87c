#include "harness/tester/tester.h"

#include <algorithm>

#include "impls/process/interrupt.h"
#include "impls/process/supervisor.h"
#include "support/errors/error.h"

namespace rxcheck {
namespace {

constexpr std::chrono::seconds kTimeToFinishShrinking{3};
// Each costs a restart. The rest of a batch is given up after this many, or after one time-out.
constexpr size_t kMostCrashesInABatch = 3;

// Keeps the first failure with each symptom.
void addTo(Verdict& whole, const Verdict& part) {
  for (const size_t side : {0, 1}) whole.tally.judged[side] += part.tally.judged[side];
  for (const Failure& failure : part.failures) {
    const auto isAlike = [&failure](const Failure& other) { return sameSymptom(failure, other); };
    if (std::ranges::none_of(whole.failures, isAlike)) whole.failures.push_back(failure);
  }
  whole.wrong.insert(whole.wrong.end(), part.wrong.begin(), part.wrong.end());
}

}  // namespace

Tester::Tester(const Target& target, size_t jobs, bool asksLongPatterns)
    : target_(target),
      profile_(asksLongPatterns ? withoutDefaultLimit(target.profile) : target.profile),
      sessions_(jobs),
      steering_(std::make_shared<Steering>(target.profile.cannotBeStopped)) {
  std::ranges::generate(sessions_, target.open);
}

Observation Tester::ask(Session& session, ScreenedBatch batch, Wait wait) {
  if (batch->subjects.empty()) return {std::move(batch).release(), {}};
  Observation seen;
  const Transcript before = session.transcript();
  seen.verdict = judgeWaiting(session, batch, wait, false);
  if (!std::ranges::all_of(seen.verdict.failures, &Failure::subjectKnown))
    askOneByOne(session, batch, wait, seen);
  for (const Failure& failure : seen.verdict.failures) {
    if (!isOnlySlow(failure)) continue;
    std::erase(seen.verdict.wrong, failure.subject);
    seen.unanswered.push_back(failure.subject);
  }
  if (seen.verdict.unsupported && seen.verdict.tally.checks() == 0) seen.unanswered = batch->subjects;
  if (!seen.verdict.failures.empty()) seen.before = before;
  checks_ += seen.verdict.tally.checks();
  seen.batch = std::move(batch).release();
  return seen;
}

// A request that fails as a whole says nothing about any one subject.
void Tester::askOneByOne(Session& session, const ScreenedBatch& batch, Wait wait, Observation& seen) const {
  const Failure whole = seen.verdict.failures.back();
  seen.verdict = {.tally = {}, .failures = {}, .errorOutput = seen.verdict.errorOutput, .wrong = {}};
  seen.ranOut = whole.exhausted;
  seen.timedOut = whole.kind == FindingKind::Timeout;
  std::vector<std::string> subjects = batch->subjects;
  std::ranges::sort(subjects, plainer);
  size_t crashes = 0;
  for (const std::string& subject : subjects) {
    if (crashes >= kMostCrashesInABatch || isOutOfTime()) {
      seen.unanswered.push_back(subject);
      continue;
    }
    const Verdict part = judgeWaiting(session, batch.only({subject}), wait, true);
    const bool isNewSymptom = seen.verdict.failures.empty() || part.failures.empty() ||
                              !part.failures[0].exhausted || !seen.verdict.failures.back().exhausted;
    isNewSymptom ? addTo(seen.verdict, part) : seen.unanswered.push_back(subject);
    for (const Failure& failure : part.failures) {
      if (failure.kind != FindingKind::WrongAnswer)
        crashes += failure.kind == FindingKind::Timeout ? kMostCrashesInABatch : 1;
    }
  }
  // Many subjects may fairly be too much together, but they may not make the target crash.
  if (crashes == 0 && !whole.exhausted && seen.unanswered.empty()) seen.verdict.failures.push_back(whole);
}

// Where a small case is waited for in full, the session learns how long the target needs for one.
Verdict Tester::judgeWaiting(Session& session, const ScreenedBatch& batch, Wait wait, bool isRetry) const {
  const std::string_view subject = batch->subjects.size() > 1 ? std::string_view() : batch->subjects[0];
  const std::function<bool()> isBrief = [&] {
    if (wait == Wait::Brief || wait == Wait::Full) return wait == Wait::Brief;
    // A small pattern that is late has most likely hung. Triage waits that out in full when it confirms it.
    return (expectsHangs_ && isSmall(batch->pattern, subject)) ||
           (wait == Wait::Usual ? steering()->isNotWorthWaitingFor(*batch)
                                : steering()->containsKnownHang(*batch));
  };
  const bool learns = (isRetry || wait == Wait::Full) && batch->subjects.size() == 1 &&
                      isSmall(batch->pattern, subject) && !isBrief();
  return judge(session, profile(), batch, learns ? Patience::kLearning : Patience{.decide = &isBrief});
}

std::shared_ptr<const Steering> Tester::steering() const {
  const std::lock_guard lock(steeringMutex_);
  return steering_;
}

void Tester::steerBy(const Steering& steering) {
  const std::lock_guard lock(steeringMutex_);
  steering_ = std::make_shared<const Steering>(steering);
}

bool Tester::shouldStop() const { return isStopped_ || interrupted() || Clock::now() >= deadline_; }

bool Tester::isOutOfTime() const { return Clock::now() - kTimeToFinishShrinking >= deadline_; }

void Tester::guard(const std::function<void()>& phase) {
  try {
    if (error_.empty() && !interrupted()) phase();
  } catch (const Interrupted&) {
    stop();
  } catch (const Error& error) {
    error_ = error.what();
    errorIsTargets_ = dynamic_cast<const CannotStart*>(&error) != nullptr;
    stop();
  }
}

}  // namespace rxcheck
