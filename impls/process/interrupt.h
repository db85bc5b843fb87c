// Ctrl-C and its relatives ask a run to stop, so that it can still write its report.
#pragma once

#include <exception>

namespace rxcheck {

struct Interrupted : std::exception {
  const char* what() const noexcept override { return "interrupted"; }
};

// After this, SIGINT, SIGTERM and SIGHUP only make interrupted() true, and a failed write is only an error.
void catchInterrupts();
bool interrupted();

}  // namespace rxcheck
