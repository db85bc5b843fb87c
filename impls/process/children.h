#pragma once

// Lists child processes. Nothing here allocates or takes a lock, so a fork of a threaded program may call it.

#include <sys/types.h>

#include <array>
#include <cstddef>

namespace rxcheck {

// The first few hundred, which is past any limit on processes.
class Children {
 public:
  // Those that this thread of the process started or adopted. A kernel built without CONFIG_PROC_CHILDREN
  // keeps no such lists, and there all count as the main thread's.
  static Children of(pid_t process, pid_t thread);

  const pid_t* begin() const { return pids_.data(); }
  const pid_t* end() const { return pids_.data() + count_; }

 private:
  void add(pid_t child);
  void scanFor(pid_t parent);

  std::array<pid_t, 512> pids_{};
  size_t count_ = 0;
};

// Whether the process or thread is below the calling process.
bool isDescendant(pid_t process);

}  // namespace rxcheck
