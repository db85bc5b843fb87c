// The seccomp filter that goes with Landlock. It closes the network and the other ways between processes.
#pragma once

#include <linux/filter.h>

#include <vector>

namespace rxcheck {

// `brokered` are the calls to hand to the supervisor. Throws an Error on a processor that it does not know.
std::vector<sock_filter> syscallFilter(const std::vector<int>& brokered);

}  // namespace rxcheck
