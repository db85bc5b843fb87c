// The supervisor is a fork of a threaded program that never calls exec, so it must not allocate or take a
// lock.
#include "impls/process/supervisor.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <cerrno>
#include <csignal>
#include <system_error>

#include "impls/process/children.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

// The supervisor sends two numbers down this: the program's pid (or minus errno), and then its wait status.
constexpr int kLine = 3;

void tell(int number) { send(kLine, &number, sizeof number, MSG_NOSIGNAL); }

bool run(const Descriptor& line, int& number) {
  return TEMP_FAILURE_RETRY(recv(line.number(), &number, sizeof number, MSG_WAITALL)) == sizeof number;
}

void keepOnly(const std::array<int, 3>& streams, int line) {
  // Moved out of the way first, as any of them may already have one of the numbers 0 to 3.
  std::array<int, 4> kept = {streams[0], streams[1], streams[2], line};
  for (int& number : kept) number = fcntl(number, F_DUPFD, kLine + 1);
  for (int number = 0; number <= kLine; ++number) dup2(kept[number], number);
  fcntl(kLine, F_SETFD, FD_CLOEXEC);
  closefrom(kLine + 1);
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
  const char* folder;
};

pid_t spawn(const Launch& launch) {
  if (chdir(launch.folder) != 0) return -errno;
  char* const* argv = launch.arguments.data();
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
  return error == 0 ? pid : -error;
}

// Returns when the program has ended or rxcheck has closed the line.
void watch(pid_t program) {
  sigset_t childEnded;
  sigemptyset(&childEnded);
  sigaddset(&childEnded, SIGCHLD);
  std::array<pollfd, 2> events = {{{kLine, POLLIN, 0}, {signalfd(-1, &childEnded, SFD_NONBLOCK), POLLIN, 0}}};
  while (events[0].revents == 0) {
    int status = 0;
    for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (ended == program) return tell(status);
    }
    poll(events.data(), events.size(), -1);
    signalfd_siginfo ignored;
    if (read(events[1].fd, &ignored, sizeof ignored) < 0) continue;
  }
}

// Whether there were any.
bool killChildren() {
  const Children children = Children::of(getpid(), getpid());
  for (const pid_t child : children) kill(child, SIGKILL);
  return children.begin() != children.end();
}

[[noreturn]] void keep(const Launch& launch, const std::array<int, 3>& streams, int line) {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, nullptr);
  signal(SIGCHLD, SIG_DFL);
  setsid();
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  prctl(PR_SET_NAME, "rxcheck-keeper");
  const rlimit noCoreFiles = {0, 0};
  setrlimit(RLIMIT_CORE, &noCoreFiles);
  keepOnly(streams, line);

  const pid_t program = spawn(launch);
  for (int stream = 0; stream < kLine; ++stream) close(stream);
  tell(program);
  if (program > 0) {
    watch(program);
    kill(-program, SIGKILL);
    // Each child that dies hands its own children to the supervisor.
    while (killChildren() && wait(nullptr) > 0) {
      while (waitpid(-1, nullptr, WNOHANG) > 0) continue;
    }
  }
  _exit(0);
}

}  // namespace

ProcessSupervisor::ProcessSupervisor(const std::vector<std::string>& command, const Workplace& workplace,
                                     const std::array<int, 3>& streams) {
  std::vector<std::string> words = workplace.sandbox;
  words.insert(words.end(), command.begin(), command.end());
  const Launch launch{CStrings(words), CStrings(workplace.environment), workplace.folder.c_str()};
  const auto cannotStart = [&words](int error) {
    return CannotStart(
        fmt::format("cannot start {}: {}", inQuotes(words[0]), std::generic_category().message(error)));
  };

  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) throw cannotStart(errno);
  line_ = Descriptor(ends[0]);
  Descriptor supervisorsEnd(ends[1]);
  pid_ = fork();
  if (pid_ < 0) throw cannotStart(errno);
  if (pid_ == 0) keep(launch, streams, supervisorsEnd.number());
  supervisorsEnd.close();
  if (run(line_, program_) && program_ < 0) {
    release();
    throw cannotStart(-program_);
  }
}

ProcessSupervisor::~ProcessSupervisor() { release(); }

int ProcessSupervisor::waitStatus() {
  int status = 0;
  return run(line_, status) ? status : W_EXITCODE(0, SIGTERM);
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
