#pragma once

// A crash or a hang in a user's function ends their test program. While one of these lives, the case goes to
// standard error first. There may be one at a time.

#include <atomic>
#include <chrono>
#include <csignal>
#include <string>
#include <thread>
#include <vector>

namespace rxcheck {

class LastWords {
 public:
  explicit LastWords(std::chrono::seconds hang);
  LastWords(const LastWords&) = delete;
  LastWords& operator=(const LastWords&) = delete;
  ~LastWords();

  void enter(const std::string& call);
  void leave();

 private:
  void watch(const std::stop_token& stop, std::chrono::seconds hang) const;

  std::vector<char> signalStack_;
  stack_t stackBefore_{};
  std::atomic<uint64_t> calls_ = 0;
  std::jthread watchdog_;
};

}  // namespace rxcheck
