// What a tree of processes uses, read from /proc.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstddef>

namespace rxcheck {

constexpr size_t kMaxProcesses = 128;
constexpr size_t kMaxThreads = 2048;

struct Usage {
  // Resident, not reserved: the JVM, Node and GHC reserve far more than they use.
  size_t memory = 0;
  size_t processes = 0;
  size_t threads = 0;
  std::chrono::nanoseconds cpu{0};  // also of those that have ended, in whole clock ticks
  // Of the threads that are alive.
  std::chrono::nanoseconds running{0};
  std::chrono::nanoseconds waitingForCpu{0};
};

// The sum over the descendants of `root`, with the times of `root` itself.
Usage usageBelow(pid_t root);

// Times a request so that a busy machine does not count against the target: time that it spent waiting for a
// CPU is left out, and time that it spent running or asleep is not.
class FairClock {
 public:
  void sample(const Usage& usage);
  std::chrono::nanoseconds elapsed() const;

 private:
  std::chrono::steady_clock::time_point sampledAt_ = std::chrono::steady_clock::now();
  bool sampled_ = false;
  Usage last_;
  std::chrono::nanoseconds wall_{0};
  std::chrono::nanoseconds running_{0};
  std::chrono::nanoseconds waiting_{0};
};

}  // namespace rxcheck
