// Everything that answers a Request, in the repository or outside it, behind one interface.
#pragma once

#include <chrono>
#include <cstdint>
#include <ctime>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "impls/target/rule_settings.h"
#include "regex/query/case.h"
#include "regex/screen/profile.h"

namespace rxcheck {

struct Limits {
  std::chrono::milliseconds timeout{2000};
  size_t memory = size_t{1} << 30;
};

// Brief is for a request whose time-out could not be a finding, so that waiting it out would be waste.
struct Patience {
  static const Patience kFull;
  static const Patience kBrief;
  // Full, for a small case. If even that takes the program long, brief waits grow to suit.
  static const Patience kLearning;

  bool isBrief() const { return decide != nullptr ? (*decide)() : brief; }

  bool brief = false;
  // Deciding can cost more than a reply, so this is asked only when the reply is late.
  const std::function<bool()>* decide = nullptr;
  bool learns = false;
};

inline constexpr Patience Patience::kFull = {false};
inline constexpr Patience Patience::kBrief = {true};
inline constexpr Patience Patience::kLearning = {.learns = true};

// The request lines that a process has been sent, each with its newline. Cheap to copy.
struct Transcript {
  std::shared_ptr<const std::string> storage;
  std::string_view lines;
};

// What a sanitizer reported when a process ended, and what that process had been sent.
struct Leak {
  Transcript requests;
  std::string report;
};

// One thread's conversation with a target. A process that dies is started again for the next request.
class Session {
 public:
  virtual ~Session() = default;
  virtual Answer ask(const Request& request, Patience patience) = 0;

  // These will most likely be asked next, in this order. A server can work on them meanwhile.
  virtual void sendAhead(const std::vector<const Batch*>& /*batches*/) {}

  // All that the target has used for this session. One that is called uses this thread's.
  virtual std::chrono::nanoseconds cpuTime() const {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
  }

  // A matcher in the repository keeps nothing between requests, so it has no past to record or replay.
  virtual Transcript transcript() const { return {}; }
  virtual void replay(const std::string& /*line*/) {}
  // Lets its process end, and returns the first leak of any that did.
  virtual std::optional<Leak> finish() { return std::nullopt; }
};

// How a target is asked: by a call, by a line of the protocol, or by starting it with arguments.
enum class Channel : uint8_t { Call, Protocol, Arguments };

struct Target {
  std::string name;
  Profile profile;
  std::function<std::unique_ptr<Session>()> open;
  Channel channel = Channel::Call;
  // A shell command that puts these lines of the protocol to an outside program, without rxcheck.
  std::function<std::string(const std::vector<std::string>& requests)> reproducer = {};
  std::string version = {};
  std::string compiler = "c++";  // for a reproducer, with the flags that find the library under test
  Untested untested = {};
  std::string note = {};          // for its report
  std::string unoptimised = {};   // text before a pattern that switches the engine's shortcuts off
  RuleSettings ownSettings = {};  // what an outside program says of itself
};

}  // namespace rxcheck
