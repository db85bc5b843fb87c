#include "impls/protocol/exec_target.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <optional>
#include <thread>
#include <utility>

#include "impls/matchers/matchers.h"
#include "impls/process/process.h"
#include "impls/protocol/protocol.h"
#include "regex/parser/parse.h"
#include "support/text/quoting.h"
#include "support/text/stretch.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using std::chrono::nanoseconds;
using Event = Process::Event;
using Outcome = Answer::Outcome;

// A process is replaced when it has been sent this much, so that all of its past can be replayed.
constexpr size_t kMaxTranscript = size_t{4} << 20;
// These show how quick the program is, and what it writes on standard error for one request.
constexpr size_t kAskedOneByOne = 50;
constexpr std::chrono::microseconds kQuickestReply{15};
constexpr size_t kRepliesAtOnce = 256;
constexpr std::chrono::seconds kTimeToEnd{1};

size_t digestOf(const std::vector<std::string>& subjects) {
  size_t digest = 0;
  for (const std::string& subject : subjects) digest = 31 * digest + std::hash<std::string>()(subject);
  return digest;
}

class ExecSession : public Session {
 public:
  ExecSession(Program program, std::vector<Template> banner, RuleSettings given, Timekeeper timekeeper)
      : program_(std::move(program)),
        banner_(std::move(banner)),
        given_(std::move(given)),
        timekeeper_(std::move(timekeeper)) {}

  void sendAhead(const std::vector<const Batch*>& batches) override {
    if (!process_ || !takesRequestsAhead_ || asked_ < kAskedOneByOne) return;
    const bool isInStep = awaitReplies(ahead_.size()) == Event::Answered && unread_.empty();
    ahead_.clear();
    answered_ = 0;
    if (!isInStep || isDueForRestart()) return isInStep ? retire() : stop();
    const size_t start = sent_->size();
    for (const Batch* batch : batches) {
      const std::string line = requestLine(*batch, hello_.profile);
      if (sent_->size() + line.size() >= sent_->capacity()) break;
      ahead_.push_back({{sent_->data() + sent_->size(), line.size()}, *batch, digestOf(batch->subjects), {}});
      sent_->append(line).push_back('\n');
    }
    process_->post(std::string_view(*sent_).substr(start));
    gatherReplies();
  }

  Answer ask(const Request& request, Patience patience) override {
    ++asked_;
    std::optional<Answer> early = ahead_.empty() ? std::nullopt : replyFromAhead(request);
    if (early && early->outcome != Outcome::Crash) return std::move(*early);
    // Standard error does not say which of the requests sent together it is about, so a crash among them
    // stands only if the request alone gives none.
    Answer answer = askAlone(request, patience);
    return early && answer.outcome != Outcome::Crash ? std::move(*early) : std::move(answer);
  }

  nanoseconds cpuTime() const override {
    return process_ ? cpuOfStopped_ + process_->cpuTime() : cpuOfStopped_;
  }

  Transcript transcript() const override {
    if (!sent_) return {};
    return {sent_, ahead_.empty() ? *sent_ : std::string_view(sent_->data(), ahead_.front().line.data())};
  }

  void replay(const std::string& line) override {
    if (send(line, timekeeper_.timeout(Patience::kBrief)) != Event::Answered) stop();
  }

  std::optional<Leak> finish() override {
    if (process_ && awaitReplies(ahead_.size()) == Event::Answered) retire();
    stop();
    return std::exchange(leak_, std::nullopt);
  }

  // Starts the process if it is not running.
  const Hello& hello() {
    if (process_) return hello_;
    if (!workDir_) workDir_ = program_.makeWorkDir();
    process_.emplace(program_.command, *workDir_, program_.limits.memory);
    try {
      hello_ = decodeHello(replyToHello(), given_);
    } catch (const CannotStart&) {
      stop();
      throw;
    } catch (const Error& error) {
      const std::string message =
          fmt::format("no usable hello from {}: {}{}", inQuotes(clipped(join(program_.command, " "), 80)),
                      error.what(), indented(process_->errorOutput(), "\n  | "));
      stop();
      throw CannotStart(message);
    }
    sent_ = std::make_shared<std::string>();
    sent_->reserve(2 * kMaxTranscript);
    return hello_;
  }

 private:
  struct Ahead {
    std::string_view line;  // in the transcript
    Query query;
    size_t subjects;  // their digest
    std::string reply;
  };

  // Most requests are the next that was sent ahead, whose line need not be written again to tell so.
  bool isNextAhead(const Request& request) const {
    if (ahead_.empty() || !isMatching(request.op)) return false;
    const Ahead& next = ahead_.front();
    const bool hasItsPattern = next.query.malformation.before == request.text &&
                               (!request.text.empty() || next.query.pattern == request.pattern);
    return next.query.op == request.op && next.query.flags == request.flags && hasItsPattern &&
           next.query.replacement == request.replacement && next.subjects == digestOf(request.subjects);
  }

  bool isDueForRestart() const { return sent_->size() >= kMaxTranscript || process_->isWornOut(); }

  Answer askAlone(const Request& request, Patience patience) {
    const std::string line = encode(request, hello().profile);
    const TimeLimit timeout = timekeeper_.timeout(patience);
    const Event event = send(line, timeout);
    Answer answer = event == Event::Answered ? replyTo(request) : process_->failure(event, timeout);
    const bool inStep = event == Event::Answered && answer.outcome != Outcome::Unreadable;
    if (!inStep || isDueForRestart()) inStep ? retire() : stop();
    return answer;
  }

  void takeReplies() {
    unread_ += process_->output();
    size_t start = 0;
    for (size_t end = 0; answered_ < ahead_.size() && (end = unread_.find('\n', start)) != std::string::npos;
         start = end + 1)
      ahead_[answered_++].reply.assign(unread_, start, end - start);
    unread_.erase(0, start);
  }

  // Waking for each reply, or working beside the program, costs both far more CPU than taking turns does.
  // This stops when replies do, and leaves it to awaitReplies to find out why.
  void gatherReplies() {
    for (bool flows = true; flows && answered_ < ahead_.size(); takeReplies()) {
      std::this_thread::sleep_for(kQuickestReply * std::min(ahead_.size() - answered_, kRepliesAtOnce));
      const Event event = process_->exchange("", timekeeper_.timeout(Patience::kBrief),
                                             [](std::string_view) { return true; });
      flows = event == Event::Answered && contains(process_->output(), '\n');
    }
  }

  Event awaitReplies(size_t count) {
    while (answered_ < count) {
      const Event event = process_->exchange("", timekeeper_.timeout(Patience::kBrief));
      takeReplies();
      if (event != Event::Answered && answered_ < count) return event;
    }
    return Event::Answered;
  }

  // Nothing if the request must be sent by itself, and then no other is waiting for its reply.
  std::optional<Answer> replyFromAhead(const Request& request) {
    const size_t place =
        isNextAhead(request)
            ? 0
            : std::ranges::find(ahead_, encode(request, hello_.profile), &Ahead::line) - ahead_.begin();
    const Event event = awaitReplies(std::min(place + 1, ahead_.size()));
    const bool isInStep = event == Event::Answered && (answered_ < ahead_.size() || unread_.empty());
    if (isInStep && place == ahead_.size()) return std::nullopt;
    if (Answer answer = isInStep ? answerIn(ahead_[place].reply, request) : Answer();
        isInStep && answer.outcome != Outcome::Unreadable) {
      ahead_.erase(ahead_.begin(), ahead_.begin() + static_cast<ptrdiff_t>(place + 1));
      answered_ -= place + 1;
      return answer;
    }
    // A crash is passed on, for ask() to try alone. Anything else may come of sending ahead, as when a
    // program loses what it read too early.
    const bool crashed = event == Event::Ended && answered_ == place;
    std::optional<Answer> crash =
        crashed ? std::optional(process_->failure(event, timekeeper_.timeout(Patience::kBrief)))
                : std::nullopt;
    takesRequestsAhead_ = false;
    stop();
    return crash;
  }

  std::string replyToHello() {
    const auto replyIn = [this](std::string_view output) -> std::optional<std::string> {
      for (const std::string& line : split(output.substr(0, output.rfind('\n')), '\n')) {
        const bool isBanner =
            !line.starts_with("ok") &&
            std::ranges::any_of(banner_, [&line](const Template& form) { return form.shape({}).fits(line); });
        if (contains(output, '\n') && !isBanner) return line;
      }
      return std::nullopt;
    };
    const nanoseconds timeout = std::max<nanoseconds>(program_.limits.timeout, kLeastTimeToStart);
    const Event event = process_->exchange(std::string(kHello) + '\n', timeout, [&](std::string_view output) {
      return replyIn(output).has_value();
    });
    if (event == Event::Answered) return replyIn(process_->output()).value_or("");
    throw Error(fmt::format("it {}{}", process_->failure(event, timeout).message,
                            event == Event::Timeout ? "; does it flush its output after each line?" : ""));
  }

  // A program with a parser and no matcher answers through its print, as far as that is in the syntax it
  // declared.
  Answer answerIn(std::string_view line, const Request& request) const {
    const Profile& profile = hello_.profile;
    const std::optional<std::string> printed =
        profile.features.has(Feature::Match) || request.op != Op::Parse ? std::nullopt : printAloneIn(line);
    if (!printed) return decode(line, request, profile);
    const std::optional<Regex> print =
        tryParse(profile.escapesText ? percentDecoded(*printed) : *printed, profile.dialect);
    const bool isDeclared =
        print && (profile.features | request.pattern.features()).hasAll(print->features() & kPatternFeatures);
    const Request match{Op::Match, isDeclared ? *print : request.pattern, "", request.subjects};
    Answer byPrint = targetOf(referenceMatcher()).open()->ask(match, Patience::kFull);
    byPrint.printed = profile.escapesText ? percentDecoded(*printed) : *printed;
    return byPrint;
  }

  Answer replyTo(const Request& request) const {
    const std::string& output = process_->output();
    const std::string_view line = std::string_view(output).substr(0, output.find('\n'));
    Answer answer = answerIn(line, request);
    if (answer.outcome != Outcome::Unreadable && output.size() > line.size() + 1) {
      answer = {.outcome = Outcome::Unreadable,
                .message = fmt::format("{}: {}", kStrayLines, showLine(output))};
    }
    answer.output = output;
    answer.errorOutput = process_->errorOutput();
    return answer;
  }

  Event send(const std::string& line, const TimeLimit& timeout) {
    hello();
    const std::string input = line + '\n';
    // Other threads may hold views of the transcript, so it must never move.
    if (sent_->size() + input.size() <= sent_->capacity()) *sent_ += input;
    const auto start = std::chrono::steady_clock::now();
    const Event event = process_->exchange(input, timeout);
    if (event == Event::Answered) timekeeper_.noteReply(start, timeout.patience);
    return event;
  }

  // A sanitizer looks for leaks only when the program ends by itself.
  void retire() {
    if (!leak_ && endsWithItsInput_) {
      endsWithItsInput_ = process_->finish("", {kTimeToEnd}) == Event::Ended;
      if (process_->errorOutput().find("==ERROR: LeakSanitizer: detected") != std::string::npos)
        leak_ = Leak{{sent_, *sent_}, process_->errorOutput()};
    }
    stop();
  }

  void stop() {
    cpuOfStopped_ = cpuTime();
    process_.reset();
    sent_.reset();
    ahead_.clear();
    answered_ = 0;
    unread_.clear();
  }

  Program program_;
  std::vector<Template> banner_;
  RuleSettings given_;
  Timekeeper timekeeper_;
  std::shared_ptr<WorkDir> workDir_;
  std::optional<Process> process_;
  nanoseconds cpuOfStopped_{0};
  Hello hello_;
  std::shared_ptr<std::string> sent_;
  size_t asked_ = 0;
  bool takesRequestsAhead_ = true;
  std::deque<Ahead> ahead_;
  size_t answered_ = 0;  // of those
  std::string unread_;
  bool endsWithItsInput_ = true;
  std::optional<Leak> leak_;
};

std::string pipeCommand(const std::vector<std::string>& command, const std::vector<std::string>& requests) {
  std::string words = shellCommand({"printf", "%b\\n", "hello\\t1"});
  for (const std::string& line : requests) {
    const std::string word = replaced(replaced(line, '\\', "\\\\"), '\t', "\\t");
    words += ' ' + (stretchIn(word) ? shellText(word) : shellCommand({word}));
  }
  return fmt::format("{} | RXCHECK=1 {} {}", words, kTargetLocale, shellCommand(command));
}

}  // namespace

Target execTarget(const Program& program, const std::vector<Template>& banner, const RuleSettings& settings) {
  // A flavor's file is read once.
  const RuleSettings given{.dialect = dialectOf(settings), .speaksVersion2 = settings.speaksVersion2};
  const Timekeeper timekeeper(program.limits.timeout);
  const Hello hello = ExecSession(program, banner, given, timekeeper).hello();
  return {.name = hello.name,
          .profile = hello.profile,
          .open = [=] { return std::make_unique<ExecSession>(program, banner, given, timekeeper); },
          .channel = Channel::Protocol,
          .reproducer =
              [command = program.command](const auto& requests) { return pipeCommand(command, requests); },
          .version = hello.settings.version,
          .compiler = hello.compiler,
          .untested = hello.untested,
          .ownSettings = hello.settings};
}

}  // namespace rxcheck
