// The program can change a path in its memory after we have read it. So a call with a path is either made
// here, on the file that was checked, or left to Landlock.
#include "impls/process/broker.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/openat2.h>
#include <linux/seccomp.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <climits>

#include "impls/process/children.h"
#include "support/files/descriptor.h"

namespace rxcheck {
namespace {

// A reply is one of these, or else 0 or an errno.
constexpr int kLetThrough = -1;
constexpr int kAlreadySent = -2;

class Path {
 public:
  Path() = default;
  template <typename... Parts>
  explicit Path(fmt::format_string<const Parts&...> format, const Parts&... parts) {
    fmt::format_to_n(text_.data(), kRoom, format, parts...);
  }

  static constexpr size_t kRoom = PATH_MAX;
  char* data() { return text_.data(); }
  const char* text() const { return text_.data(); }
  std::string_view view() const { return text_.data(); }

 private:
  std::array<char, kRoom + 1> text_{};
};

// A path that leads to the very file that is open.
Path linkTo(const Descriptor& file) { return Path("/proc/self/fd/{}", file.number()); }

Path placeOf(const Descriptor& file) {
  Path place;
  return readlink(linkTo(file).text(), place.data(), Path::kRoom) > 0 ? place : Path();
}

struct Call {
  uint64_t word(size_t index) const { return notice.data.args[index]; }
  int number(size_t index) const { return static_cast<int>(word(index)); }

  // Returns how many bytes it got, which may be fewer at the end of a mapping.
  size_t read(size_t index, void* into, size_t length) const {
    const Descriptor memory(open(Path("/proc/{}/mem", notice.pid).text(), O_RDONLY | O_CLOEXEC));
    return std::max<ssize_t>(pread(memory.number(), into, length, static_cast<off_t>(word(index))), 0);
  }

  // To us, /proc/self would be the supervisor.
  Path path(size_t index) const {
    Path given;
    read(index, given.data(), Path::kRoom);
    for (const std::string_view own : {"/proc/self/", "/proc/thread-self/"}) {
      if (given.view().starts_with(own))
        return Path("/proc/{}/{}", notice.pid, given.view().substr(own.size()));
    }
    return given;
  }

  // The file that a descriptor of the program stands for, or its working folder.
  Descriptor file(int descriptor) const {
    const Path link = descriptor == AT_FDCWD ? Path("/proc/{}/cwd", notice.pid)
                                             : Path("/proc/{}/fd/{}", notice.pid, descriptor);
    return Descriptor(open(link.text(), O_PATH | O_CLOEXEC));
  }

  Descriptor file(int folder, size_t pathIndex, int flags = 0) const {
    const int follows = (flags & AT_SYMLINK_NOFOLLOW) != 0 ? O_NOFOLLOW : 0;
    return Descriptor(openat(file(folder).number(), path(pathIndex).text(), O_PATH | O_CLOEXEC | follows));
  }

  template <typename Change>
  int change(const Descriptor& target, const Change& make) const {
    if (!target.isOpen()) return errno;
    if (!placeOf(target).view().starts_with(Path("{}/", restrictions.ownFolder).view())) return EPERM;
    return make(linkTo(target).text()) == 0 ? 0 : errno;
  }

  seccomp_notif notice;
  int listener;
  const Restrictions& restrictions;
};

int changeMode(const Call& call, const Descriptor& file, int mode) {
  return call.change(file, [mode](const char* path) { return chmod(path, mode & ACCESSPERMS); });
}

int changeTimes(const Call& call) {
  std::array<timespec, 2> times{};
  const bool hasTimes = call.word(2) != 0;
  if (hasTimes && call.read(2, times.data(), sizeof times) != sizeof times) return EFAULT;
  return call.change(
      call.word(1) == 0 ? call.file(call.number(0)) : call.file(call.number(0), 1, call.number(3)),
      [&](const char* path) { return utimensat(AT_FDCWD, path, hasTimes ? times.data() : nullptr, 0); });
}

int changeLength(const Call& call) {
  return call.change(call.file(AT_FDCWD, 0),
                     [&call](const char* path) { return truncate(path, static_cast<off_t>(call.word(1))); });
}

// The first argument is a process, or 0 for the caller, or below 0 for the group that a process leads.
int reachProcess(const Call& call) {
  const int target = call.number(0);
  return target == 0 || (target != INT_MIN && isDescendant(std::abs(target))) ? kLetThrough : ESRCH;
}

int handOver(const Call& call, const Descriptor& file, int flags) {
  const seccomp_notif_addfd reply = {call.notice.id, SECCOMP_ADDFD_FLAG_SEND,
                                     static_cast<uint32_t>(file.number()), 0,
                                     static_cast<uint32_t>(flags & O_CLOEXEC)};
  return ioctl(call.listener, SECCOMP_IOCTL_NOTIF_ADDFD, &reply) >= 0 ? kAlreadySent : errno;
}

// Landlock refuses all of /proc/PID, so the program's own are opened here. A link, such as exe or fd/0, is
// left to Landlock, which judges the file that it leads to.
int openInProc(const Call& call, std::string_view inProc, int flags) {
  pid_t process = 0;
  const char* rest = std::from_chars(inProc.begin(), inProc.end(), process).ptr;
  if ((flags & O_ACCMODE) != O_RDONLY || *rest != '/' || !isDescendant(process)) return kLetThrough;
  const Descriptor folder(open(Path("/proc/{}", process).text(), O_PATH | O_CLOEXEC));
  const open_how how = {static_cast<uint64_t>(O_RDONLY | O_CLOEXEC | (flags & O_DIRECTORY)), 0,
                        RESOLVE_BENEATH | RESOLVE_NO_SYMLINKS};
  const Descriptor file(static_cast<int>(syscall(SYS_openat2, folder.number(), rest + 1, &how, sizeof how)));
  // net/ lists the connections of the whole machine.
  if (!file.isOpen() || placeOf(file).view().find("/net") != std::string_view::npos) return kLetThrough;
  return handOver(call, file, flags);
}

// The name of an entry of /tmp itself, or "." for the folder; empty for any other path.
std::string_view nameInTmp(const Path& path) {
  if (path.view() == "/tmp" || path.view() == "/tmp/") return ".";
  const std::string_view name = path.view().starts_with("/tmp/") ? path.view().substr(5) : "";
  return name == ".." || name.find('/') != std::string_view::npos ? "" : name;
}

void noteUseOfTmp(const Call& call) {
  mkdir(Path("{}/{}", call.restrictions.ownTmp, kUsedTmpSign).text(), 0700);
}

// C's tmpfile() and Java ignore TMPDIR. O_NONBLOCK keeps a named pipe from stopping the supervisor.
int openInTmp(const Call& call, std::string_view name, int flags, int mode) {
  const Descriptor file(open(Path("{}/{}", call.restrictions.ownTmp, name).text(),
                             flags | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, mode & ACCESSPERMS));
  if (!file.isOpen()) return errno == ENOENT ? kLetThrough : errno;
  if (name != ".") noteUseOfTmp(call);
  return handOver(call, file, flags);
}

int openFile(const Call& call, size_t pathIndex) {
  constexpr std::string_view kProc = "/proc/";
  const int flags = call.number(pathIndex + 1);
  const Path path = call.path(pathIndex);
  if ((flags & O_PATH) != 0) return kLetThrough;
  if (path.view().starts_with("/dev/shm/") && (flags & O_CREAT) != 0) noteUseOfTmp(call);
  if (path.view().starts_with(kProc)) return openInProc(call, path.view().substr(kProc.size()), flags);
  const std::string_view name = nameInTmp(path);
  return name.empty() ? kLetThrough : openInTmp(call, name, flags, call.number(pathIndex + 2));
}

// mkdir -p goes down a path one folder at a time. Every JVM tries to make a folder for its statistics, and
// does without.
int makeFolder(const Call& call, int folder, size_t pathIndex) {
  const Path given = call.path(pathIndex);
  const Path path =
      given.view().starts_with('/') ? given : Path("{}/{}", placeOf(call.file(folder)).view(), given.view());
  const std::string_view name = nameInTmp(path);
  const bool isOnOwnPath = call.restrictions.ownFolder.starts_with(Path("{}/", path.view()).view());
  if (!name.empty() && !isOnOwnPath && !name.starts_with("hsperfdata_")) noteUseOfTmp(call);
  return kLetThrough;
}

struct Handler {
  int call;
  int (*decide)(const Call&);
};

constexpr auto kHandlers = std::to_array<Handler>({
    {SYS_openat, [](const Call& call) { return openFile(call, 1); }},
    {SYS_mkdirat, [](const Call& call) { return makeFolder(call, call.number(0), 1); }},
#ifdef SYS_open
    {SYS_mkdir, [](const Call& call) { return makeFolder(call, AT_FDCWD, 0); }},
    {SYS_open, [](const Call& call) { return openFile(call, 0); }},
    {SYS_chmod, [](const Call& call) { return changeMode(call, call.file(AT_FDCWD, 0), call.number(1)); }},
#endif
    {SYS_fchmod,
     [](const Call& call) { return changeMode(call, call.file(call.number(0)), call.number(1)); }},
    {SYS_fchmodat,
     [](const Call& call) { return changeMode(call, call.file(call.number(0), 1), call.number(2)); }},
    {SYS_utimensat, changeTimes},
    {SYS_truncate, changeLength},
    {SYS_kill, reachProcess},
    {SYS_tkill, reachProcess},
    {SYS_tgkill, reachProcess},
    {SYS_rt_sigqueueinfo, reachProcess},
    {SYS_rt_tgsigqueueinfo, reachProcess},
    {SYS_prlimit64, reachProcess},
    {SYS_sched_setaffinity, reachProcess},
    {SYS_sched_setattr, reachProcess},
    {SYS_sched_setparam, reachProcess},
    {SYS_sched_setscheduler, reachProcess},
});

}  // namespace

std::vector<int> brokeredCalls() {
  std::vector<int> calls(kHandlers.size());
  std::ranges::transform(kHandlers, calls.begin(), &Handler::call);
  return calls;
}

void serveCall(int listener, const Restrictions& restrictions) {
  Call call{{}, listener, restrictions};
  if (ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &call.notice) != 0) return;
  const int reply = std::ranges::find(kHandlers, call.notice.data.nr, &Handler::call)->decide(call);
  if (reply == kAlreadySent) return;
  seccomp_notif_resp response = {call.notice.id, 0, 0, 0};
  if (reply == kLetThrough) {
    response.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE;
  } else {
    response.error = -reply;
  }
  ioctl(listener, SECCOMP_IOCTL_NOTIF_SEND, &response);
}

}  // namespace rxcheck
