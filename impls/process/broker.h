// Landlock does not govern a file's mode or times, nor signals before Linux 6.12, and cannot tell a program's
// own part of /proc from that of others. So a seccomp filter hands those calls to the supervisor, which
// decides them here. Nothing in serveCall allocates or takes a lock.
#pragma once

#include <vector>

#include "impls/process/restrictions.h"

namespace rxcheck {

// The broker can open a file in ownTmp in place of one in /tmp, but no other call finds it there. So it makes
// this folder in ownTmp once a program has named something in /tmp or /dev/shm, and may have failed for that
// reason.
constexpr const char* kUsedTmpSign = ".rxcheck-used-tmp";

// The numbers of the system calls that serveCall decides.
std::vector<int> brokeredCalls();

// Answers one call that waits on the listener. A program may change only the files in its own folder, and
// reach only the caller's descendants.
void serveCall(int listener, const Restrictions& restrictions);

}  // namespace rxcheck
