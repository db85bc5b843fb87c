#include "impls/process/interrupt.h"

#include <atomic>
#include <csignal>

namespace rxcheck {
namespace {

std::atomic<bool> wasInterrupted = false;

}  // namespace

void catchInterrupts() {
  struct sigaction action = {};
  action.sa_handler = [](int /*signal*/) { wasInterrupted = true; };
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction before = {};
    sigaction(signal, &action, &before);
    if (signal == SIGHUP && before.sa_handler == SIG_IGN) sigaction(signal, &before, nullptr);  // nohup
  }
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
}

bool interrupted() { return wasInterrupted; }

}  // namespace rxcheck
