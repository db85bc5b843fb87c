// What a program gives up before it starts. The supervisor calls these, so they must not allocate or take a
// lock.
#pragma once

#include <linux/filter.h>
#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "support/files/descriptor.h"

namespace rxcheck {

struct User {
  uid_t id;
  gid_t group;
};

struct Restrictions {
  std::optional<User> user = {};
  std::vector<sock_filter> filter = {};  // for seccomp
  // With a Landlock ruleset, the filter hands some calls to the broker, which keeps changes to `ownFolder`.
  Descriptor ruleset = {};
  std::string ownFolder = {};
  std::string ownTmp = {};  // inside that, where the broker puts the files that the program makes in /tmp
};

struct Started {
  pid_t pid = -1;
  int error = 0;             // as errno, if it did not start
  bool isRestricted = true;  // false if the error came before the program was looked for
  int listener = -1;         // for the broker
};

// Starts the program in a session of its own. `ruleset` is the caller's descriptor of restrictions.ruleset.
// The caller gives up its own privileges too, since it acts for the program from then on.
Started startRestricted(const Restrictions& restrictions, int ruleset, char* const* arguments,
                        char* const* environment);

}  // namespace rxcheck
