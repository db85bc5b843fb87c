#include "impls/sandbox/syscall_filter.h"

#include <fcntl.h>
#include <linux/audit.h>
#include <linux/seccomp.h>
#include <sys/socket.h>
#include <sys/syscall.h>

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "support/errors/error.h"

namespace rxcheck {
namespace {

// Both are little-endian, so the low half of an argument comes first.
#if defined(__x86_64__)
constexpr uint32_t kArchitecture = AUDIT_ARCH_X86_64;
#elif defined(__aarch64__) && defined(__AARCH64EL__)
constexpr uint32_t kArchitecture = AUDIT_ARCH_AARCH64;
#else
constexpr uint32_t kArchitecture = 0;
#endif

// The last call of Linux 6.1. A later one might get round these rules, as fchmodat2 would, so it looks
// absent, and libraries then use the older way.
constexpr uint32_t kLastKnownCall = 450;

constexpr uint32_t failWith(int error) { return SECCOMP_RET_ERRNO | static_cast<uint32_t>(error); }
constexpr uint32_t kDoNothing = failWith(0);

struct ArgumentTest {
  uint32_t index;
  uint32_t mask;
  uint32_t value;
};

struct CallRule {
  std::vector<int> calls;
  uint32_t action;
  std::optional<ArgumentTest> test = {};
};

constexpr uint32_t kWhole = ~0U;
constexpr uint32_t kSocketType = 0xf;
constexpr uint32_t kIoctlGroup = 0xff00;

std::vector<CallRule> rulesForLocalServices() {
  return {
      // A pair of datagram sockets can send to any address.
      {{SYS_socketpair}, SECCOMP_RET_ALLOW, {{1, kSocketType, SOCK_STREAM}}},
      {{SYS_socketpair}, SECCOMP_RET_ALLOW, {{1, kSocketType, SOCK_SEQPACKET}}},
      {{SYS_socketpair}, failWith(EACCES)},
      {{SYS_socket}, failWith(EACCES), {{0, kWhole, AF_UNIX}}},
      {{SYS_add_key, SYS_request_key, SYS_keyctl}, failWith(EPERM)},
      // It does the work of other calls, out of the filter's sight.
      {{SYS_io_uring_setup}, failWith(ENOSYS)},
  };
}

std::vector<CallRule> rulesInPlaceOfNamespaces() {
  return {
      {{SYS_socket, SYS_connect, SYS_bind}, failWith(EACCES)},
      // What the processes of one user share, or can learn of each other.
      {{SYS_shmget, SYS_shmat, SYS_shmctl, SYS_semget, SYS_semop, SYS_semtimedop, SYS_semctl, SYS_msgget,
        SYS_msgsnd, SYS_msgrcv, SYS_msgctl, SYS_mq_open, SYS_mq_unlink,

        SYS_inotify_add_watch, SYS_fanotify_init, SYS_perf_event_open, SYS_bpf, SYS_syslog},
       failWith(EPERM)},
      // These make the kernel signal another process.
      {{SYS_fcntl}, failWith(EPERM), {{1, kWhole, F_SETOWN}}},
      {{SYS_fcntl}, failWith(EPERM), {{1, kWhole, F_SETOWN_EX}}},
      // These have older forms, which the broker understands.
      {{SYS_openat2, SYS_pidfd_open, SYS_pidfd_send_signal}, failWith(ENOSYS)},
      // Those of terminals and pipes are harmless. Others can change a file that is open only for reading.
      {{SYS_ioctl}, SECCOMP_RET_ALLOW, {{1, kIoctlGroup, 'T' << 8}}},
      {{SYS_ioctl}, failWith(ENOTTY)},
      // Landlock lets a program empty a file that it opens with O_TRUNC, unless it asks to write.
      {{SYS_openat}, failWith(EACCES), {{2, O_ACCMODE | O_TRUNC, O_RDONLY | O_TRUNC}}},
      {{SYS_openat}, failWith(EACCES), {{2, O_ACCMODE, O_ACCMODE}}},
      {{SYS_setxattr, SYS_lsetxattr, SYS_fsetxattr, SYS_removexattr, SYS_lremovexattr, SYS_fremovexattr},
       failWith(ENOTSUP)},
      // cp and tar stop if these fail, and no result depends on them.
      {{SYS_fchown, SYS_fchownat, SYS_setpriority, SYS_ioprio_set}, kDoNothing},
#ifdef SYS_open
      // The older forms of the same.
      {{SYS_open}, failWith(EACCES), {{1, O_ACCMODE | O_TRUNC, O_RDONLY | O_TRUNC}}},
      {{SYS_open}, failWith(EACCES), {{1, O_ACCMODE, O_ACCMODE}}},
      {{SYS_chown, SYS_lchown, SYS_utime, SYS_utimes, SYS_futimesat}, kDoNothing},
#endif
  };
}

constexpr sock_filter load(size_t offset) {
  return BPF_STMT(BPF_LD | BPF_W | BPF_ABS, static_cast<uint32_t>(offset));
}
constexpr sock_filter decide(uint32_t action) { return BPF_STMT(BPF_RET | BPF_K, action); }
constexpr sock_filter skipUnless(uint32_t value, uint8_t steps) {
  return BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, value, 0, steps);
}

// The first rule that fits decides, and a call that none fits is allowed.
std::vector<sock_filter> filterOf(const std::vector<CallRule>& rules) {
  const sock_filter loadCall = load(offsetof(seccomp_data, nr));
  std::vector<sock_filter> filter = {load(offsetof(seccomp_data, arch)), skipUnless(kArchitecture, 2),
                                     loadCall, BPF_JUMP(BPF_JMP | BPF_JGT | BPF_K, kLastKnownCall, 0, 1),
                                     decide(failWith(ENOSYS))};
  for (const auto& [calls, action, test] : rules) {
    for (const int call : calls) {
      if (!test) {
        filter.insert(filter.end(), {skipUnless(call, 1), decide(action)});
        continue;
      }
      filter.insert(filter.end(),
                    {skipUnless(call, 5), load(offsetof(seccomp_data, args) + sizeof(uint64_t) * test->index),
                     BPF_STMT(BPF_ALU | BPF_AND | BPF_K, test->mask), skipUnless(test->value, 1),
                     decide(action), loadCall});
    }
  }
  filter.push_back(decide(SECCOMP_RET_ALLOW));
  return filter;
}

}  // namespace

std::vector<sock_filter> syscallFilter(const std::vector<int>& brokered) {
  if (kArchitecture == 0) throw Error("the seccomp filter is for x86-64 and ARM64 only");
  std::vector<CallRule> rules = rulesForLocalServices();
  for (const CallRule& rule : rulesInPlaceOfNamespaces()) rules.push_back(rule);
  rules.push_back({brokered, SECCOMP_RET_USER_NOTIF});
  return filterOf(rules);
}

std::vector<sock_filter> localServicesFilter() {
  return kArchitecture == 0 ? std::vector<sock_filter>() : filterOf(rulesForLocalServices());
}

}  // namespace rxcheck
