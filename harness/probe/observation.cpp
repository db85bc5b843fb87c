#include "harness/probe/observation.h"

#include <sys/wait.h>

#include <algorithm>

#include "impls/process/process.h"
#include "regex/parser/parse.h"

namespace rxcheck {
namespace {

// A dialogue that loops at the end of its input has said all that matters long before.
constexpr ptrdiff_t kMostLinesHeard = 400;
constexpr size_t kMostBytesHeard = 60'000;
constexpr std::chrono::milliseconds kLongSilence{500};

}  // namespace

Sighting Observer::observe(const Settings& calling, const Sample& sample) {
  const Calling way = configOf(calling).cmd.calling;
  const std::optional<Regex> tree =
      way.infixes.concatenation.empty() ? std::nullopt : tryParse(sample.pattern);
  const std::string pattern = tree ? print(*tree, Dialect::Ere, way.infixes) : sample.pattern;
  const Invocation invocation = way.invocation({Op::Search, pattern}, sample.subjects);
  const std::string key = invocation.shellLine() + (way.lineByLine ? "\n" : "");
  if (!seen_.contains(key)) {
    writeFiles(invocation, *workDir_);
    Process process(invocation.command, *workDir_, limits_.memory);
    if (way.lineByLine) process.feedLineByLine();
    auto spokeAt = std::chrono::steady_clock::now();
    size_t heard = 0;
    const auto hasSaidEnough = [&](std::string_view output) {
      const auto now = std::chrono::steady_clock::now();
      if (std::exchange(heard, output.size()) < output.size()) spokeAt = now;
      return !process.waitStatus() &&
             (std::ranges::count(output, '\n') > kMostLinesHeard || heard > kMostBytesHeard ||
              (hasHung_ && heard > 0 && now - spokeAt > kLongSilence));
    };
    const Process::Event event = process.finish(invocation.input, {limits_.timeout}, hasSaidEnough);
    hasHung_ = hasHung_ || event == Process::Event::Timeout;
    const int status = process.waitStatus().value_or(0);
    const bool hasExited = event == Process::Event::Ended && WIFEXITED(status);
    seen_[key] = {{},
                  invocation.shellLine(),
                  process.output().substr(0, kMostBytesHeard),
                  process.errorOutput(),
                  hasExited ? std::optional(WEXITSTATUS(status)) : std::nullopt,
                  event == Process::Event::Answered ? "did not end"
                                                    : process.failure(event, {limits_.timeout}).message};
  }
  Sighting observation = seen_[key];
  static_cast<Sample&>(observation) = {pattern, invocation.subjects, sample.expected};
  return observation;
}

std::optional<std::vector<bool>> verdictsIn(const Sighting& observation, const Reading& reading) {
  Printout printout{
      observation.pattern, observation.subjects, observation.output, observation.errorOutput, {}};
  if (reading.waitsForExit || !isComplete(printout, reading)) {
    if (!observation.exitStatus) return std::nullopt;
    printout.exitStatus = observation.exitStatus;
  }
  Answer answer = interpret(printout, reading);
  if (answer.outcome != Answer::Outcome::Ok) return std::nullopt;
  answer.matches.resize(observation.expected.size());
  return answer.matches;
}

Settings operator+(Settings left, const Settings& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

}  // namespace rxcheck
