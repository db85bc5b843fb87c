#include "impls/command/cmd_target.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <algorithm>
#include <span>

#include "impls/process/process.h"
#include "impls/protocol/protocol.h"
#include "regex/query/document.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using Event = Process::Event;
using Outcome = Answer::Outcome;
using Subjects = std::span<const std::string>;

size_t batchSize(const GrepLike& program) {
  return program.reading.takesBatches() && !program.calling.uses("subject") ? program.calling.batch : 1;
}

bool hasOwnInfixes(const Calling& calling) {
  return !calling.infixes.concatenation.empty() || calling.infixes.alternation != "|";
}

// The program may have left anything under this name, such as a link to a file of ours.
void writeSubjectFile(const std::filesystem::path& path, std::string_view text) {
  std::error_code ignored;
  std::filesystem::remove_all(path, ignored);
  const Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!file.isOpen()) failToStart("cannot write its file of subjects", errno);
  // It may run as another user, whatever our umask.
  fchmod(file.number(), 0644);
  for (ssize_t length = 0; !text.empty(); text.remove_prefix(length)) {
    length = write(file.number(), text.data(), text.size());
    if (length < 0) failToStart("cannot write its file of subjects", errno);
  }
}

// A program with infixes of its own gets the pattern written with those, if there is a tree to write.
Call callOf(Op op, Flags flags, const std::string& text, const Regex& pattern, const Calling& calling,
            Dialect dialect) {
  if (op == Op::FixedStrings) return {op, Query{op, pattern}.text(), flags};
  const bool takesText =
      !text.empty() && dialect != Dialect::Tree && (!hasOwnInfixes(calling) || pattern.kind() == Kind::Empty);
  return {op, takesText ? text : print(pattern, dialect, calling.infixes), flags};
}

// A document whose lines get a verdict each is just a batch of them.
std::vector<std::string> subjectsOf(const Call& call, Subjects asked) {
  return isCommandLine(call.op) && !call.readsWhole() ? linesIn(asked[0])
                                                      : std::vector(asked.begin(), asked.end());
}

class CmdSession : public Session {
 public:
  CmdSession(GrepLike program, const Limits& limits, WorkDirFactory makeWorkDir, Dialect dialect,
             Timekeeper timekeeper)
      : program_(std::move(program)),
        limits_(limits),
        makeWorkDir_(std::move(makeWorkDir)),
        dialect_(dialect),
        timekeeper_(std::move(timekeeper)) {}

  Answer ask(const Request& request, Patience patience) override {
    const Call call =
        callOf(request.op, request.flags, request.text, request.pattern, program_.calling, dialect_);
    if (call.readsWhole()) return runOnce(call, request.subjects, patience);
    return inBatches(call, subjectsOf(call, request.subjects), batchSize(program_), patience);
  }

  std::chrono::nanoseconds cpuTime() const override { return cpuTime_; }

 private:
  Answer inBatches(const Call& call, Subjects subjects, size_t size, Patience patience) {
    Answer whole;
    while (!subjects.empty()) {
      const Subjects some = subjects.first(std::min(size, subjects.size()));
      const Interpretation read = runOnce(call, some, patience);
      Answer part = read.ambiguous && some.size() > 1 ? inBatches(call, some, (some.size() + 1) / 2, patience)
                                                      : Answer(read);
      if (part.outcome != Outcome::Ok) return part;
      part.matches.resize(some.size());
      part.matches.insert(part.matches.begin(), whole.matches.begin(), whole.matches.end());
      whole = std::move(part);
      subjects = subjects.subspan(some.size());
    }
    return whole;
  }

  Interpretation runOnce(const Call& call, Subjects subjects, Patience patience) {
    const Reading& reading = program_.reading;
    const Invocation invocation = program_.calling.invocation(call, {subjects.begin(), subjects.end()});
    if (!workDir_) workDir_ = makeWorkDir_();
    writeFiles(invocation, *workDir_);

    Printout printout{call.pattern, invocation.subjects, {}, {}, {}};
    const auto complete = [&](std::string_view output) {
      printout.output = output;
      return !reading.waitsForExit && !printout.subjects.empty() && isComplete(printout, reading);
    };
    const auto timeout = timekeeper_.timeout(patience);
    const auto start = std::chrono::steady_clock::now();
    Process process(invocation.command, *workDir_, limits_.memory);
    if (program_.calling.lineByLine) process.feedLineByLine();
    const Event event = process.finish(invocation.input, timeout, complete);
    cpuTime_ += process.cpuTime();
    const int status = process.waitStatus().value_or(0);
    if (event != Event::Answered && (event != Event::Ended || !WIFEXITED(status)))
      return {process.failure(event, timeout)};
    timekeeper_.noteReply(start, patience);

    printout.errorOutput = process.errorOutput();
    if (event == Event::Ended) printout.exitStatus = WEXITSTATUS(status);
    Interpretation answer = call.op == Op::Help ? Interpretation()
                            : call.readsWhole() ? Interpretation{bodyOf(printout, reading)}
                                                : interpret(printout, reading);
    answer.output = process.output();
    // How it dies at the end of its input has nothing to do with its answer.
    if (reading.waitsForExit || answer.outcome != Outcome::Ok) answer.errorOutput = process.errorOutput();
    answer.exitStatus = printout.exitStatus;
    return answer;
  }

  GrepLike program_;
  Limits limits_;
  WorkDirFactory makeWorkDir_;
  Dialect dialect_;
  Timekeeper timekeeper_;
  std::shared_ptr<WorkDir> workDir_;
  std::chrono::nanoseconds cpuTime_{0};
};

std::string shellLines(const GrepLike& program, Dialect dialect, const std::vector<std::string>& requests) {
  std::vector<std::string> lines;
  for (const std::string& request : requests) {
    const auto [op, flags, pattern, asked, replacement] = fieldsOfRequest(request, true);
    // Typed text need not be any that rxcheck can read.
    const bool isAsSent = !isCommandLine(op) && dialect != Dialect::Tree && !hasOwnInfixes(program.calling);
    const Call call = isAsSent
                          ? Call{op, pattern, flags}
                          : callOf(op, flags, "", patternIn(pattern, op, dialect), program.calling, dialect);
    const std::vector<std::string> all = subjectsOf(call, asked);
    for (Subjects subjects = all; !subjects.empty();) {
      const Subjects some = subjects.first(std::min(batchSize(program), subjects.size()));
      lines.push_back(program.calling.invocation(call, {some.begin(), some.end()}).shellLine());
      if (program.reading.byExitStatus || op == Op::ExitStatus) lines.emplace_back("echo $?");
      subjects = subjects.subspan(some.size());
    }
  }
  return join(lines, "; ");
}

}  // namespace

void writeFiles(const Invocation& invocation, const WorkDir& workDir) {
  for (size_t i = 0; i < invocation.files.size(); ++i)
    writeSubjectFile(workDir.folder / fileName(i), invocation.files[i]);
}

Target cmdTarget(const GrepLike& program, const Limits& limits, const WorkDirFactory& makeWorkDir,
                 Dialect dialect) {
  const Calling& calling = program.calling;
  Profile profile{{.dialect = dialect,
                   .takesFiles = std::ranges::any_of(calling.command,
                                                     [](const Template& word) { return word.has("file"); })},
                  {},
                  {.patternMayStartWithDash = !calling.mayLookLikeOption("pattern"),
                   .subjectMayStartWithDash =
                       !calling.mayLookLikeOption("subject") && !calling.mayLookLikeOption("subjects"),
                   .emptySubjectSpelling = calling.emptySubject.value_or("")},
                  {.processPerRequest = true, .processPerSubject = batchSize(program) == 1}};
  const std::string operators =
      calling.infixes.concatenation + (calling.infixes.alternation == "|" ? "" : calling.infixes.alternation);
  std::erase_if(profile.alphabet, [&operators](char c) { return contains(operators, c); });
  // No input at all is an empty line to some programs, and no line to others.
  if (profile.processPerSubject && calling.losesEmptyLastLine()) profile.without |= {Feature::EmptySubject};
  return {.name = "unnamed",
          .profile = profile,
          .open =
              [=, timekeeper = Timekeeper(limits.timeout)] {
                return std::make_unique<CmdSession>(program, limits, makeWorkDir, dialect, timekeeper);
              },
          .channel = Channel::Arguments,
          .reproducer = [=](const auto& requests) { return shellLines(program, dialect, requests); },
          // It reports no spans, so its dialect implies no span rule.
          .ownSettings = {.spans = SpanRule::Longest}};
}

}  // namespace rxcheck
