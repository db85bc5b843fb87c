#pragma once

// Puts cases to a target and judges the answers. Each check, which is one query on one subject, ends as
// right, wrong or unanswered. The Tester draws no conclusion from them.

#include <atomic>
#include <chrono>
#include <memory>
#include <mutex>
#include <vector>

#include "harness/judge/properties.h"
#include "harness/tester/steering.h"
#include "regex/screen/screen.h"

namespace rxcheck {

// How long a reply is waited for.
enum class Wait : uint8_t {
  Brief,
  Usual,     // briefly if the batch is heavy, or the target is known to hang
  Required,  // briefly only if the batch contains a known hang
  Full
};

// What became of one batch. The subjects that are neither in `verdict.wrong` nor in `unanswered` were right.
struct Observation {
  Batch batch;
  Verdict verdict;
  // They were too large for the target, were given up after others had crashed or hung, or are unsupported.
  std::vector<std::string> unanswered = {};
  // The whole request ran out of time or memory, so its subjects were asked one at a time.
  bool ranOut = false;
  bool timedOut = false;   // it was time that it ran out of
  Transcript before = {};  // what the process had been sent earlier, if there is a failure

  bool isAllRight() const { return verdict.failures.empty() && unanswered.empty(); }
};

// Running out is a fault only on a small case.
inline bool isOnlySlow(const Failure& failure) {
  return failure.exhausted && !isSmall(failure.pattern, failure.subject);
}

class Tester {
 public:
  using Clock = std::chrono::steady_clock;

  // The target must outlive it. There is a session for each job.
  explicit Tester(const Target& target, size_t jobs = 1, bool asksLongPatterns = false);

  const Target& target() const { return target_; }
  const Profile& profile() const { return profile_; }
  Session& session(size_t job = 0) { return *sessions_[job]; }

  // Any thread may call this, with a session of its own.
  Observation ask(Session& session, ScreenedBatch batch, Wait wait);
  Observation ask(const Batch& batch, Wait wait = Wait::Usual) {
    return ask(session(), screened(batch, profile()), wait);
  }
  // How many checks it has judged, for any purpose.
  size_t checks() const { return checks_; }

  // It is a new object after each change, so that other threads can go on using the old one.
  std::shared_ptr<const Steering> steering() const;
  void steerBy(const Steering& steering);

  // Once a small case that seemed to hang has turned out to be only late, small cases get the full wait.
  void expectLateReplies() { expectsHangs_ = false; }

  void setDeadline(Clock::time_point deadline) { deadline_ = deadline; }
  void stop() { isStopped_ = true; }
  // No new case should be started.
  bool shouldStop() const;
  // Not even a fault that was found at the deadline may be shrunk any further.
  bool isOutOfTime() const;

  // Runs a phase. If that is interrupted or the target cannot go on, the Tester stops and keeps the reason,
  // and the phase still has what it observed until then.
  void guard(const std::function<void()>& phase);
  const std::string& error() const { return error_; }
  bool errorIsTargets() const { return errorIsTargets_; }

 private:
  void askOneByOne(Session& session, const ScreenedBatch& batch, Wait wait, Observation& seen) const;
  Verdict judgeWaiting(Session& session, const ScreenedBatch& batch, Wait wait, bool isRetry) const;

  const Target& target_;
  Profile profile_;
  std::vector<std::unique_ptr<Session>> sessions_;
  std::shared_ptr<const Steering> steering_;
  mutable std::mutex steeringMutex_;
  std::atomic<size_t> checks_ = 0;
  std::atomic<bool> expectsHangs_ = true;
  Clock::time_point deadline_ = Clock::time_point::max();
  bool isStopped_ = false;
  std::string error_;
  bool errorIsTargets_ = false;
};

}  // namespace rxcheck
