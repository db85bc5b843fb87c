#include "harness/library/last_words.h"

#include <unistd.h>

#include <array>
#include <condition_variable>
#include <cstdlib>
#include <mutex>

namespace rxcheck {
namespace {

constexpr std::array kFatalSignals = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};

std::array<struct sigaction, kFatalSignals.size()> handlersBefore;
std::array<char, 2048> currentCall;
std::atomic<size_t> currentLength = 0;

void say(std::string_view text) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
}

void sayLastWords(std::string_view what) {
  const size_t length = currentLength.exchange(0);
  if (length == 0) return;
  say(what);
  say({currentCall.data(), length});
  say("\nThis case is not shrunk. For that, test the matcher as a program, with rxcheck run --exec.\n");
}

void restoreHandlers() {
  for (size_t i = 0; i < kFatalSignals.size(); ++i) sigaction(kFatalSignals[i], &handlersBefore[i], nullptr);
}

}  // namespace

// The handler has a stack of its own, as the crash may be that the usual one is full.
LastWords::LastWords(std::chrono::seconds hang)
    : signalStack_(size_t{1} << 18),
      watchdog_([this, hang](const std::stop_token& stop) { watch(stop, hang); }) {
  const stack_t stack{signalStack_.data(), 0, signalStack_.size()};
  sigaltstack(&stack, &stackBefore_);
  struct sigaction action = {};
  action.sa_flags = SA_ONSTACK;
  action.sa_handler = [](int signal) {
    sayLastWords("\nrxcheck: the matcher crashed in ");
    restoreHandlers();
    raise(signal);
  };
  for (size_t i = 0; i < kFatalSignals.size(); ++i) sigaction(kFatalSignals[i], &action, &handlersBefore[i]);
}

LastWords::~LastWords() {
  restoreHandlers();
  sigaltstack(&stackBefore_, nullptr);
}

void LastWords::enter(const std::string& call) {
  ++calls_;
  currentLength = call.copy(currentCall.data(), currentCall.size());
}

void LastWords::leave() {
  ++calls_;
  currentLength = 0;
}

// It counts its own wakings, not the clock, so that a pause in a debugger is no hang.
void LastWords::watch(const std::stop_token& stop, std::chrono::seconds hang) const {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any never;
  uint64_t seen = 0;
  for (std::chrono::seconds stuck{0}; stuck < hang;) {
    never.wait_for(lock, stop, std::chrono::seconds(1), [] { return false; });
    if (stop.stop_requested()) return;
    stuck = currentLength > 0 && seen == calls_ ? stuck + std::chrono::seconds(1) : std::chrono::seconds(0);
    seen = calls_;
  }
  sayLastWords("\nrxcheck: the matcher hangs in ");
  std::abort();
}

}  // namespace rxcheck
