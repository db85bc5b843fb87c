// The supervisor is a fork of a threaded program that never calls exec, so it must not allocate or take a
// lock.
#include "impls/process/supervisor.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <cerrno>
#include <csignal>
#include <system_error>

#include "impls/process/broker.h"
#include "impls/process/children.h"
#include "impls/process/exhaustion.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// The supervisor sends a Started down this, and then the program's wait status.
constexpr int kLine = 3;
// Landlock's ruleset, or the file from which bubblewrap reads its filter.
constexpr int kRules = 4;

template <typename Message>
void tell(const Message& message) {
  send(kLine, &message, sizeof message, MSG_NOSIGNAL);
}

template <typename Message>
bool receive(const Descriptor& line, Message& message) {
  return TEMP_FAILURE_RETRY(recv(line.number(), &message, sizeof message, MSG_WAITALL)) == sizeof message;
}

// `kept` become the descriptors 0 to kRules, and the program inherits the first three.
void keepOnly(std::array<int, kRules + 1> kept) {
  // Moved out of the way first, as any of them may already have one of those numbers.
  for (int& number : kept) number = fcntl(number, F_DUPFD, kRules + 1);
  for (int number = 0; number <= kRules; ++number) {
    if (dup3(kept[number], number, number < kLine ? 0 : O_CLOEXEC) < 0) close(number);
  }
  closefrom(kRules + 1);
}

// Words as exec() takes them.
class CStrings {
 public:
  explicit CStrings(std::vector<std::string> words) : words_(std::move(words)) {
    for (std::string& word : words_) pointers_.push_back(word.data());
    pointers_.push_back(nullptr);
  }
  char* const* data() const { return pointers_.data(); }

 private:
  std::vector<std::string> words_;
  std::vector<char*> pointers_;
};

struct Launch {
  CStrings arguments;
  CStrings environment;
  const WorkDir& workDir;
};

Started spawn(const Launch& launch) {
  if (chdir(launch.workDir.folder.c_str()) != 0) return {.error = errno};
  char* const* argv = launch.arguments.data();
  if (const Restrictions* restrictions = launch.workDir.restrictions.get())
    return startRestricted(*restrictions, kRules, argv, launch.environment.data());
  sigset_t none;
  sigset_t all;
  sigemptyset(&none);
  sigfillset(&all);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  pid_t pid = 0;
  const int error = posix_spawnp(&pid, argv[0], nullptr, &attributes, argv, launch.environment.data());
  return {error == 0 ? pid : -1, error};
}

// Returns when the program has ended or rxcheck has closed the line.
void watch(const Started& program, const WorkDir& workDir) {
  sigset_t childEnded;
  sigemptyset(&childEnded);
  sigaddset(&childEnded, SIGCHLD);
  std::array<pollfd, 3> events = {{{kLine, POLLIN, 0},
                                   {signalfd(-1, &childEnded, SFD_NONBLOCK), POLLIN, 0},
                                   {program.listener, POLLIN, 0}}};
  while (events[0].revents == 0) {
    int status = 0;
    for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (ended == program.pid) return tell(status);
    }
    poll(events.data(), events.size(), -1);
    if ((events[2].revents & POLLIN) != 0 && workDir.restrictions)
      serveCall(program.listener, *workDir.restrictions);
    signalfd_siginfo ignored;
    if (events[1].revents != 0 && read(events[1].fd, &ignored, sizeof ignored) < 0) continue;
  }
}

// Whether there were any.
bool killChildren() {
  const Children children = Children::of(getpid(), getpid());
  for (const pid_t child : children) kill(child, SIGKILL);
  return children.begin() != children.end();
}

[[noreturn]] void keep(const Launch& launch, const std::array<int, 3>& streams, int line, int rules) {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, nullptr);
  signal(SIGCHLD, SIG_DFL);
  setsid();
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  prctl(PR_SET_NAME, "rxcheck-keeper");
  const rlimit noCoreFiles = {0, 0};
  setrlimit(RLIMIT_CORE, &noCoreFiles);
  keepOnly({streams[0], streams[1], streams[2], line, rules});
  if (!launch.workDir.bubblewrapFilter.empty()) fcntl(kRules, F_SETFD, 0);

  const Started program = spawn(launch);
  for (int stream = 0; stream < kLine; ++stream) close(stream);
  tell(program);
  if (program.pid > 0) {
    watch(program, launch.workDir);
    kill(-program.pid, SIGKILL);
    // Each child that dies hands its own children to the supervisor.
    while (killChildren() && wait(nullptr) > 0) {
      while (waitpid(-1, nullptr, WNOHANG) > 0) continue;
    }
  }
  _exit(0);
}

// A new file for each start, since reading moves its position.
Descriptor fileWith(const std::vector<sock_filter>& filter) {
  Descriptor file(memfd_create("filter", MFD_CLOEXEC));
  if (pwrite(file.number(), filter.data(), filter.size() * sizeof(sock_filter), 0) < 0)
    throw Error("cannot pass a filter to bubblewrap: " + std::generic_category().message(errno));
  return file;
}

}  // namespace

void failToStart(std::string_view what, int error) {
  const std::string message = fmt::format("{}: {}", what, std::generic_category().message(error));
  if (isMachineFailure(error)) throw Error(message);
  throw CannotStart(message);
}

ProcessSupervisor::ProcessSupervisor(const std::vector<std::string>& command, const WorkDir& workDir,
                                     const std::array<int, 3>& streams) {
  std::vector<std::string> words = workDir.bubblewrap;
  const Descriptor filter =
      workDir.bubblewrapFilter.empty() ? Descriptor() : fileWith(workDir.bubblewrapFilter);
  if (filter.isOpen()) words.insert(words.begin() + 1, {"--seccomp", std::to_string(kRules)});
  const int rules =
      filter.isOpen() || !workDir.restrictions ? filter.number() : workDir.restrictions->ruleset.number();
  words.insert(words.end(), command.begin(), command.end());
  const Launch launch{CStrings(words), CStrings(workDir.environment), workDir};
  const auto fail = [&words](int error) { failToStart("cannot start " + inQuotes(words[0]), error); };

  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) fail(errno);
  line_ = Descriptor(ends[0]);
  Descriptor supervisorsEnd(ends[1]);
  pid_ = fork();
  if (pid_ < 0) fail(errno);
  if (pid_ == 0) keep(launch, streams, supervisorsEnd.number(), rules);
  supervisorsEnd.close();
  Started started;
  receive(line_, started);
  program_ = started.pid;
  if (started.error == 0) return;
  release();
  if (!started.isRestricted)
    throw Error("cannot restrict a program: " + std::generic_category().message(started.error));
  fail(started.error);
}

ProcessSupervisor::~ProcessSupervisor() { release(); }

int ProcessSupervisor::waitStatus() {
  int status = 0;
  return receive(line_, status) ? status : W_EXITCODE(0, SIGTERM);
}

void ProcessSupervisor::release() {
  shutdown(line_.number(), SHUT_RDWR);
  // The program may have stopped or killed its parent.
  int status = 0;
  while (TEMP_FAILURE_RETRY(waitpid(pid_, &status, WUNTRACED)) == pid_ && WIFSTOPPED(status))
    kill(pid_, SIGCONT);
  if (WIFSIGNALED(status) && program_ > 1) kill(-program_, SIGKILL);
}

}  // namespace rxcheck
