#pragma once

#include <linux/landlock.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/syscall.h>

#include "support/files/descriptor.h"
#include "tests/harness/grading/course.h"
#include "tests/support/optional.h"

namespace rxcheck {

// Each asks the machine and not rxcheck, so a fault in rxcheck cannot make a test skip.
inline std::string whyNoBubblewrap() {
  return Scratch().shell("bwrap --unshare-all --ro-bind / / true").status == 0 ? ""
                                                                               : "bubblewrap cannot run here";
}
inline std::string whyNoLandlock() {
  return syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION) >= 2
             ? ""
             : "the kernel lacks Landlock";
}
inline std::string whyNotRoot() { return geteuid() == 0 ? "" : "only root can run code as another user"; }

// To save as bin/bwrap, ahead of the real one on PATH.
constexpr std::string_view kRefusedBubblewrap =
    "#!/bin/sh\necho 'bwrap: No permissions to create new namespace' >&2; exit 1";

// The words that go before a command.
inline std::string withoutLandlock() {
  return shellCommand({RXCHECK_PYTHON, sourcePath("tests/support/without_landlock.py")}) + ' ';
}

// Takes connections on the loopback address.
class Listener {
 public:
  Listener() {
    socklen_t size = sizeof address_;
    auto* address = reinterpret_cast<sockaddr*>(&address_);
    if (bind(socket_.number(), address, size) != 0 || listen(socket_.number(), 16) != 0 ||
        getsockname(socket_.number(), address, &size) != 0)
      throw Error("cannot listen");
  }
  int port() const { return ntohs(address_.sin_port); }

 private:
  Descriptor socket_{socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)};
  sockaddr_in address_ = {AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
};

}  // namespace rxcheck
