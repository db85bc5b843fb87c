// Starts a program under a supervisor: a small process that adopts all the program's descendants, and kills
// them when the program ends or when rxcheck lets go. That holds for daemons, and if rxcheck itself is
// killed.
#pragma once

#include <sys/types.h>

#include <array>
#include <string>
#include <vector>

#include "impls/process/work_dir.h"
#include "support/errors/error.h"
#include "support/files/descriptor.h"

namespace rxcheck {

// The cause lies with the program, as when it is missing. A failure of the machine is a plain Error.
struct CannotStart : Error {
  using Error::Error;
};

// Throws one or the other, according to the errno.
[[noreturn]] void failToStart(std::string_view what, int error);

class ProcessSupervisor {
 public:
  // `streams` become the program's standard input, output and error.
  ProcessSupervisor(const std::vector<std::string>& command, const WorkDir& workDir,
                    const std::array<int, 3>& streams);
  ProcessSupervisor(const ProcessSupervisor&) = delete;
  ProcessSupervisor& operator=(const ProcessSupervisor&) = delete;
  // Returns once every descendant is gone.
  ~ProcessSupervisor();

  pid_t pid() const { return pid_; }
  // Becomes readable when the program has ended. Then waitStatus() tells how, as waitpid() would.
  int endSignal() const { return line_.number(); }
  int waitStatus();

 private:
  void release();

  pid_t pid_ = -1;
  pid_t program_ = -1;
  Descriptor line_;
};

}  // namespace rxcheck
