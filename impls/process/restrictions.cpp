#include "impls/process/restrictions.h"

#include <grp.h>
#include <linux/capability.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <csignal>

namespace rxcheck {
namespace {

// The real user stays root, so that the program cannot signal its supervisor.
bool dropPrivileges(const std::optional<User>& user) {
  if (user && (setgroups(0, nullptr) != 0 || setresgid(user->group, user->group, user->group) != 0 ||
               seteuid(user->id) != 0))
    return false;
  __user_cap_header_struct header = {_LINUX_CAPABILITY_VERSION_3, 0};
  std::array<__user_cap_data_struct, _LINUX_CAPABILITY_U32S_3> none = {};
  // Without no_new_privs, root would regain its capabilities at the next exec.
  return syscall(SYS_capset, &header, none.data()) == 0 && prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0;
}

struct Child {
  const Restrictions& restrictions;
  int ruleset;
  char* const* arguments;
  char* const* environment;
  Started started = {};
};

bool restrictSelf(Child& child) {
  const Restrictions& restrictions = child.restrictions;
  const std::optional<User>& user = restrictions.user;
  if (user && syscall(SYS_setresuid, user->id, user->id, user->id) != 0) return false;
  const bool hasLandlock = restrictions.ruleset.isOpen();
  if (hasLandlock && syscall(SYS_landlock_restrict_self, child.ruleset, 0) != 0) return false;
  if (restrictions.filter.empty()) return true;
  const sock_fprog program = {static_cast<uint16_t>(restrictions.filter.size()),
                              const_cast<sock_filter*>(restrictions.filter.data())};
  const auto result = static_cast<int>(syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER,
                                               hasLandlock ? SECCOMP_FILTER_FLAG_NEW_LISTENER : 0, &program));
  if (hasLandlock) child.started.listener = result;
  return result >= 0;
}

int becomeProgram(void* argument) {
  Child& child = *static_cast<Child*>(argument);
  setsid();
  child.started.isRestricted = restrictSelf(child);
  if (child.started.isRestricted) {
    for (int number = 1; number < NSIG; ++number) signal(number, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    execvpe(child.arguments[0], child.arguments, child.environment);
  }
  child.started.error = errno;
  return 1;
}

}  // namespace

Started startRestricted(const Restrictions& restrictions, int ruleset, char* const* arguments,
                        char* const* environment) {
  if (!dropPrivileges(restrictions.user)) return {.error = errno, .isRestricted = false};
  Child child{restrictions, ruleset, arguments, environment};
  // As with vfork, but the child shares our descriptors too until its exec, so the listener stays with us.
  alignas(16) std::array<char, size_t{256} << 10> stack;
  const pid_t pid = clone(becomeProgram, stack.data() + stack.size(),
                          CLONE_VM | CLONE_VFORK | CLONE_FILES | SIGCHLD, &child);
  if (pid < 0) return {.error = errno};
  child.started.error == 0 ? void(child.started.pid = pid) : void(waitpid(pid, nullptr, 0));
  return child.started;
}

}  // namespace rxcheck
