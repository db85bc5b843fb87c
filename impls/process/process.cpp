#include "impls/process/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "impls/process/exhaustion.h"
#include "impls/process/interrupt.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using std::chrono::nanoseconds;

constexpr std::chrono::milliseconds kSamplePeriod{10};
// While replies keep coming. Reading /proc costs as much as several of them.
constexpr std::chrono::milliseconds kEasySamplePeriod{50};

// Leaves our end, which never blocks, in `ours`, and returns the child's.
Descriptor makePipe(Descriptor& ours, bool weWrite) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) failToStart("cannot make a pipe", errno);
  ours = Descriptor(ends[weWrite ? 1 : 0]);
  fcntl(ours.number(), F_SETFL, O_NONBLOCK);
  return Descriptor(ends[weWrite ? 0 : 1]);
}

// One read takes all that a pipe of the usual size holds.
void readSome(Descriptor& from, std::string& into) {
  std::array<char, 65536> buffer;
  const ssize_t length = read(from.number(), buffer.data(), buffer.size());
  if (length > 0) into.append(buffer.data(), length);
  if (length == 0) from.close();
}

void writeSome(Descriptor& to, std::string& input, size_t most) {
  if (input.empty() || !to.isOpen()) return;
  const ssize_t length = write(to.number(), input.data(), std::min(most, input.size()));
  if (length > 0) input.erase(0, length);
  if (length < 0 && errno == EPIPE) to.close();
}

// That is mostly the end. Java and Go say that they ran out above a trace that is far longer than what is
// kept, so that line stays. A sanitizer starts with the cause and its stack, and ends with a dump of memory.
void keepWhatTells(std::string& errorOutput, size_t most) {
  constexpr size_t kReach = 100;
  if (errorOutput.size() <= most) return;
  if (const size_t report = errorOutput.find("==ERROR: "); report != std::string::npos) {
    errorOutput = errorOutput.substr(report, most);
    return;
  }
  std::string heading;
  if (const size_t cause = findExhaustion(errorOutput); cause < errorOutput.size() - most) {
    const size_t start = std::max(errorOutput.rfind('\n', cause) + 1, cause - std::min(cause, kReach));
    const size_t end = std::min(errorOutput.find('\n', cause), cause + kReach);
    heading = errorOutput.substr(start, end - start) + "\n...";
  }
  errorOutput.replace(0, errorOutput.size() - most + heading.size(), heading);
}

}  // namespace

Process::Process(const std::vector<std::string>& command, WorkDir& workDir, size_t memoryLimit,
                 size_t maxErrorOutput)
    : workDir_(workDir), memoryLimit_(memoryLimit), maxErrorOutput_(maxErrorOutput) {
  // A write to a child that has died must fail, not end rxcheck.
  signal(SIGPIPE, SIG_IGN);
  const Descriptor in = makePipe(in_, true);
  const Descriptor out = makePipe(out_, false);
  const Descriptor err = makePipe(err_, false);
  supervisor_.emplace(command, workDir, std::array{in.number(), out.number(), err.number()});
}

void Process::post(std::string_view input) {
  errorOutput_.clear();
  unwritten_ += input;
  writeSome(in_, unwritten_, unwritten_.size());
}

Process::Event Process::exchange(std::string_view input, const TimeLimit& timeout, const IsAnswer& isAnswer) {
  const Event event = wait(input, false, timeout, isAnswer);
  if (!memoryWhenReady_) memoryWhenReady_ = usage_.memory;
  return event == Event::Timeout && !out_.isOpen() ? Event::Ended : event;
}

Process::Event Process::finish(std::string_view input, const TimeLimit& timeout, const IsAnswer& isAnswer) {
  return wait(input, true, timeout, isAnswer);
}

Process::Event Process::wait(std::string_view input, bool closesInput, const TimeLimit& timeout,
                             const IsAnswer& isAnswer) {
  output_.clear();
  if (!input.empty()) errorOutput_.clear();
  unwritten_ += input;
  FairClock clock;
  const auto start = std::chrono::steady_clock::now();
  std::optional<nanoseconds> limit;
  while (true) {
    if (interrupted()) throw Interrupted();
    transfer(closesInput);
    const auto now = std::chrono::steady_clock::now();
    if (now - lastSample_ >= (now - start >= kSamplePeriod ? kSamplePeriod : kEasySamplePeriod)) {
      lastSample_ = now;
      clock.sample(usage_ = usageBelow(supervisor_->pid()));
    }
    if (!(limitPassed_ = limitPassed()).empty()) return Event::OverLimit;
    if (isAnswer && isAnswer(output_)) return Event::Answered;
    if (output_.size() > kMaxOutput) return Event::Flood;
    if (waitStatus_) return Event::Ended;
    if (!limit && clock.elapsed() >= timeout.brief) limit = timeout.value();
    if (limit && clock.elapsed() >= *limit) return Event::Timeout;
  }
}

std::string_view Process::limitPassed() {
  if (usage_.memory > memoryLimit_) return "passed the memory limit";
  if (usage_.processes > kMaxProcesses || usage_.threads > kMaxThreads)
    return "passed the limit on processes";
  return workDir_.isOverfull() ? "passed the limit on files" : "";
}

void Process::transfer(bool closesInput) {
  std::string& input = unwritten_;
  if (waitStatus_) return;
  int unread = 0;
  if (lineByLine_) ioctl(in_.number(), FIONREAD, &unread);
  if (unread == 0)
    writeSome(in_, input, lineByLine_ ? std::min(input.find('\n'), input.size()) + 1 : input.size());
  if (closesInput && input.empty()) in_.close();
  std::array<pollfd, 4> events = {{{out_.number(), POLLIN, 0},
                                   {err_.number(), POLLIN, 0},
                                   {supervisor_->endSignal(), POLLIN, 0},
                                   {input.empty() || lineByLine_ ? -1 : in_.number(), POLLOUT, 0}}};
  poll(events.data(), events.size(),
       lineByLine_ && !input.empty() ? 1 : static_cast<int>(kSamplePeriod.count()));
  const bool ended = events[2].revents != 0;
  if (ended || events[0].revents != 0) readSome(out_, output_);
  if (ended || events[1].revents != 0) readSome(err_, errorOutput_);
  keepWhatTells(errorOutput_, maxErrorOutput_);
  if (ended) noteEnd();
}

void Process::noteEnd() {
  const int status = supervisor_->waitStatus();
  waitStatus_ = status;
  if (workDir_.bubblewrap.empty() || !WIFEXITED(status)) return;
  // bubblewrap gives a signal as a shell does, and its own failure as status 1.
  const int code = WEXITSTATUS(status);
  if (code > 128 && code < 128 + SIGRTMIN) waitStatus_ = W_EXITCODE(0, code - 128);
  if (!output_.empty()) return;
  const std::string why = visible(trimmed(errorOutput_));
  if (code != 1 || !why.starts_with("bwrap: ")) return;
  constexpr std::string_view kNoProgram = "bwrap: execvp ";
  if (why.starts_with(kNoProgram)) throw CannotStart("cannot start " + why.substr(kNoProgram.size()));
  throw Error(why);
}

Answer Process::failure(Event event, const TimeLimit& timeout) const {
  Answer answer{
      .outcome = Answer::Outcome::Crash, .exhausted = true, .errorOutput = errorOutput_, .output = output_};
  if (event == Event::Timeout) {
    answer.outcome = Answer::Outcome::Timeout;
    answer.message =
        fmt::format("gave no reply in {:g} s", std::chrono::duration<double>(timeout.value()).count());
  } else if (event == Event::Flood) {
    answer.outcome = Answer::Outcome::Unreadable;
    answer.message = contains(output_, '\n') ? "wrote over 1 MiB" : "wrote over 1 MiB with no newline";
  } else if (event == Event::OverLimit) {
    answer.message = limitPassed_;
  } else {
    const bool killedForMemory =
        waitStatus_ && WIFSIGNALED(*waitStatus_) && WTERMSIG(*waitStatus_) == SIGKILL;
    answer.message = describeEnd(waitStatus_);
    answer.exhausted = killedForMemory || mentionsExhaustion(errorOutput_);
    answer.isFatal = (waitStatus_ && WIFSIGNALED(*waitStatus_) && !killedForMemory) ||
                     errorOutput_.find("Sanitizer: stack-overflow") != std::string::npos;
  }
  return answer;
}

bool Process::isWornOut() const {
  return 2 * usage_.memory > memoryLimit_ + memoryWhenReady_.value_or(0) ||
         2 * usage_.processes > kMaxProcesses || 2 * usage_.threads > kMaxThreads;
}

TimeLimit Timekeeper::timeout(Patience patience) const {
  using namespace std::chrono_literals;
  const nanoseconds pace = std::max(quickest_->load(), slowestSmall_->load());
  return {full_, std::min(full_, std::max<nanoseconds>(full_ / 8, 200ms) + 4 * pace), patience};
}

void Timekeeper::noteReply(std::chrono::steady_clock::time_point askedAt, Patience patience) {
  const nanoseconds taken = std::chrono::steady_clock::now() - askedAt;
  if (taken < quickest_->load()) quickest_->store(taken);
  if (patience.learns && taken > slowestSmall_->load()) slowestSmall_->store(taken);
}

std::string describeEnd(std::optional<int> waitStatus) {
  if (!waitStatus) return "closed its standard output";
  if (WIFEXITED(*waitStatus)) return fmt::format("exited with status {}", WEXITSTATUS(*waitStatus));
  const char* name = sigabbrev_np(WTERMSIG(*waitStatus));
  return name != nullptr ? fmt::format("was killed by SIG{}", name)
                         : fmt::format("was killed by signal {}", WTERMSIG(*waitStatus));
}

}  // namespace rxcheck
