// A child process on three pipes, under limits on time, memory, output, processes and files.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "impls/process/supervisor.h"
#include "impls/process/usage.h"
#include "impls/target/target.h"

namespace rxcheck {

// How long to wait: `full`, or only `brief` if the patience says so.
struct TimeLimit {
  TimeLimit(std::chrono::nanoseconds full) : TimeLimit(full, full, {}) {}
  TimeLimit(std::chrono::nanoseconds full, std::chrono::nanoseconds brief, Patience patience)
      : full(full), brief(brief), patience(patience) {}

  std::chrono::nanoseconds value() const { return patience.isBrief() ? brief : full; }

  std::chrono::nanoseconds full;
  std::chrono::nanoseconds brief;
  Patience patience;
};

class Process {
 public:
  static constexpr size_t kMaxOutput = size_t{1} << 20;
  static constexpr size_t kMaxErrorOutput = 2000;

  enum class Event : uint8_t { Answered, Ended, Timeout, OverLimit, Flood };
  using IsAnswer = std::function<bool(std::string_view output)>;

  // Throws CannotStart. The working directory must outlive the process.
  Process(const std::vector<std::string>& command, WorkDir& workDir, size_t memoryLimit,
          size_t maxErrorOutput = kMaxErrorOutput);

  // Writes what it can at once, and the rest during the next wait.
  void post(std::string_view input);
  // Writes `input` while it waits for output that `isAnswer`. Throws Interrupted.
  Event exchange(std::string_view input, const TimeLimit& timeout, const IsAnswer& isAnswer = hasLine);
  // The same, but it closes the input, and by default waits for the end.
  Event finish(std::string_view input, const TimeLimit& timeout, const IsAnswer& isAnswer = {});

  // From now on a line is written only when the last has been read, as if someone were typing.
  void feedLineByLine() { lineByLine_ = true; }

  // What the last wait read.
  const std::string& output() const { return output_; }
  // The end of what came on standard error since the last input.
  const std::string& errorOutput() const { return errorOutput_; }
  // After Ended: as from waitpid(), or nothing if it only closed its output.
  std::optional<int> waitStatus() const { return waitStatus_; }

  std::chrono::nanoseconds cpuTime() const {
    return supervisor_ ? usageBelow(supervisor_->pid()).cpu : usage_.cpu;
  }

  // What an event means where an answer was wanted.
  Answer failure(Event event, const TimeLimit& timeout) const;

  // Whether it has gathered so much memory, or so many children, that a limit would soon fall on some request
  // that is not to blame.
  bool isWornOut() const;

 private:
  static bool hasLine(std::string_view output) { return contains(output, '\n'); }

  Event wait(std::string_view input, bool closesInput, const TimeLimit& timeout, const IsAnswer& isAnswer);
  void transfer(bool closesInput);
  void noteEnd();
  std::string_view limitPassed();

  WorkDir& workDir_;
  size_t memoryLimit_;
  size_t maxErrorOutput_;
  bool lineByLine_ = false;
  Descriptor in_;
  Descriptor out_;
  Descriptor err_;
  std::optional<ProcessSupervisor> supervisor_;
  std::chrono::steady_clock::time_point lastSample_ = std::chrono::steady_clock::now();
  Usage usage_;
  std::optional<size_t> memoryWhenReady_;
  std::string_view limitPassed_;
  std::string unwritten_;
  std::string output_;
  std::string errorOutput_;
  std::optional<int> waitStatus_;
};

// "exited with status 1" or "was killed by SIGSEGV".
std::string describeEnd(std::optional<int> waitStatus);

// How long to wait for a request. A target that is slow on everything gets its full time even when brief.
// Copies share what they have seen, so a new session need not learn it again.
class Timekeeper {
 public:
  explicit Timekeeper(std::chrono::nanoseconds full) : full_(full) {}

  TimeLimit timeout(Patience patience) const;
  void noteReply(std::chrono::steady_clock::time_point askedAt, Patience patience);

 private:
  using SharedTime = std::atomic<std::chrono::nanoseconds>;

  std::chrono::nanoseconds full_;
  std::shared_ptr<SharedTime> quickest_ = std::make_shared<SharedTime>(full_);
  std::shared_ptr<SharedTime> slowestSmall_ = std::make_shared<SharedTime>(std::chrono::nanoseconds(0));
};

}  // namespace rxcheck
