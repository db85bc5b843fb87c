#include "impls/process/usage.h"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <vector>

#include "impls/process/children.h"

namespace rxcheck {

using std::chrono::nanoseconds;
using namespace std::chrono_literals;

namespace {

// Fields 14 to 17 of proc(5)'s stat, which follow a name that may have spaces in it.
nanoseconds cpuOf(const std::filesystem::path& process) {
  std::string stat;
  std::getline(std::ifstream(process / "stat"), stat, '\0');
  std::istringstream fields(stat.substr(stat.rfind(')') + 1));
  int64_t ticks = 0;
  std::string field;
  for (int number = 3; number <= 17 && fields >> field; ++number)
    ticks += number >= 14 ? std::stoll(field) : 0;
  return ticks * (nanoseconds(1s) / sysconf(_SC_CLK_TCK));
}

}  // namespace

Usage usageBelow(pid_t root) {
  namespace fs = std::filesystem;
  Usage usage;
  std::vector<pid_t> found = {root};
  // A fork bomb grows faster than it can be counted.
  for (size_t i = 0; i < found.size() && usage.threads <= kMaxThreads; ++i) {
    const fs::path process = fs::path("/proc") / std::to_string(found[i]);
    usage.cpu += cpuOf(process);
    size_t reserved = 0;
    size_t resident = 0;
    if (i > 0 && std::ifstream(process / "statm") >> reserved >> resident)
      usage.memory += resident * getpagesize();

    std::error_code gone;
    for (fs::directory_iterator thread(process / "task", gone); thread != fs::directory_iterator();
         thread.increment(gone)) {
      ++usage.threads;
      for (const pid_t child : Children::of(found[i], std::stoi(thread->path().filename())))
        found.push_back(child);
      int64_t running = 0;
      int64_t waiting = 0;
      // The supervisor counts too, since a program may be waiting for its broker.
      if (std::ifstream(thread->path() / "schedstat") >> running >> waiting) {
        usage.running += nanoseconds(running);
        usage.waitingForCpu += nanoseconds(waiting);
      }
    }
  }
  usage.processes = found.size() - 1;
  return usage;
}

void FairClock::sample(const Usage& usage) {
  const auto now = std::chrono::steady_clock::now();
  // A long gap means that rxcheck itself was not running.
  wall_ += std::min<nanoseconds>(now - sampledAt_, 50ms);
  if (sampled_) {
    running_ += std::max(usage.running - last_.running, 0ns);
    waiting_ += std::max(usage.waitingForCpu - last_.waitingForCpu, 0ns);
  }
  sampledAt_ = now;
  sampled_ = true;
  last_ = usage;
}

nanoseconds FairClock::elapsed() const {
  // Threads that wait for one another's CPU must not put the limit off for ever.
  return std::max({wall_ - waiting_, std::min(running_, wall_), wall_ / 20});
}

}  // namespace rxcheck
