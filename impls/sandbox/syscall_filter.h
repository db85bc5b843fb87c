// The seccomp filters, which close the ways to the network and to other processes.
#pragma once

#include <linux/filter.h>

#include <vector>

namespace rxcheck {

// For use with Landlock, or alone. `brokered` are the calls to hand to the supervisor. Throws an Error on a
// processor that it does not know.
std::vector<sock_filter> syscallFilter(const std::vector<int>& brokered);

// For use with bubblewrap, whose namespaces leave open the sockets of local services and the user's keys.
// Empty on a processor that it does not know.
std::vector<sock_filter> localServicesFilter();

}  // namespace rxcheck
