#include "harness/upstream/reproduction.h"

#include <algorithm>

#include "impls/process/process.h"
#include "impls/protocol/protocol.h"
#include "support/files/write.h"
#include "support/text/wire.h"

namespace rxcheck {
namespace {

using End = ScriptResult::End;

// A script may have to compile its program.
constexpr std::chrono::seconds kTimeForAScript{120};
constexpr std::chrono::seconds kTimeToCallItAHang{5};
constexpr size_t kMemoryForAScript = size_t{4} << 30;
constexpr size_t kLongestOutput = 2000;

bool isAnswerIn(const std::vector<std::string>& lines, const std::string& answer, bool mayBeCutShort) {
  return std::ranges::any_of(lines, [&](std::string line) {
    // A program may leave off unset groups at the end, and a finding shows no group if the whole match is
    // wrong.
    while (mayBeCutShort && line.ends_with(')') && line.size() < answer.size()) line += "(?,?)";
    return mayBeCutShort && answer.ends_with(')') ? line.starts_with(answer) : line == answer;
  });
}

// A program prints a text as it is, between quotes. A finding escapes its quotes and backslashes.
bool isTextIn(const std::string& output, const Finding& finding) {
  std::string actual = finding.actual;
  for (size_t at = 0; (at = actual.find('\\', at)) != std::string::npos; ++at) {
    if (actual[at + 1] == '\\' || actual[at + 1] == '"') actual.erase(at, 1);
  }
  return revealed(heldText(trimmed(output), finding.flags)) == actual ||
         revealed(fromWire(trimmed(output), Decoding::Utf8)) == actual;
}

// A grep prints the offset and text of each match.
std::string spansOfGrep(const std::vector<std::string>& lines) {
  std::vector<std::string> spans;
  for (const std::string& line : lines) {
    const size_t colon = line.find_first_not_of("0123456789");
    if (colon == 0 || colon > 9 || line[colon] != ':') continue;
    const int start = std::stoi(line);
    spans.push_back(spansText({{start, start + static_cast<int>(line.size() - colon - 1)}}));
  }
  return join(spans, " ");
}

// Whether the last line is the reply that the target's own server gives.
bool endsWithReply(const std::vector<std::string>& lines, const Finding& finding, const Target& target) {
  if (target.channel != Channel::Protocol || target.profile.dialect == Dialect::Tree ||
      finding.occurs != Occurs::Always)
    return false;
  const Answer answer = target.open()->ask(
      {parseOp(finding.op), {}, finding.pattern, {finding.subject}, finding.flags, finding.replacement},
      Patience::kFull);
  return !answer.output.empty() && trimmed(answer.output) == lines.back();
}

}  // namespace

ScriptResult runScript(const std::string& script, std::chrono::seconds limit,
                       const WorkDirFactory& makeWorkDir) {
  const TemporaryFolder empty;
  const std::shared_ptr<WorkDir> workDir = makeWorkDir ? makeWorkDir() : scratchWorkDirs(empty.path())();
  // A script may be longer than an argument can be.
  writeWhole(empty.path() / "script", "exec 2>&1\n" + script + '\n');
  Process process({"sh", empty.path() / "script"}, *workDir, kMemoryForAScript);
  const Process::Event event = process.finish("", {limit});
  const bool hasSucceeded = event == Process::Event::Ended && process.waitStatus() == 0;
  return {event == Process::Event::Timeout ? End::Hung
          : hasSucceeded                   ? End::Succeeded
                                           : End::Failed,
          process.output()};
}

std::string scriptOf(const Finding& finding) {
  return !finding.reproducer.empty() || finding.replay.starts_with("rxcheck ") ? finding.reproducer
                                                                               : finding.replay;
}

void reproduce(const Finding& finding, const Target& target, const WorkDirFactory& makeWorkDir,
               BugEvidence& evidence) {
  const std::string script = scriptOf(finding);
  if (script.empty() || !target.reproducer) return;
  // A script that cannot be built fails too, so a failure counts only if the plainest case goes well.
  const bool mustFail = finding.kind != FindingKind::WrongAnswer && finding.kind != FindingKind::Accepted &&
                        finding.kind != FindingKind::Inconsistent;
  const auto start = std::chrono::steady_clock::now();
  const std::string plainest = requestLine({{coreOp(target.profile), literal('a')}, {"a"}}, target.profile);
  const bool isSound =
      !mustFail ||
      runScript(target.reproducer({plainest}), kTimeForAScript, makeWorkDir).end == End::Succeeded;
  const auto usual = std::chrono::ceil<std::chrono::seconds>(std::chrono::steady_clock::now() - start);
  const auto [end, output] = runScript(
      script, finding.kind == FindingKind::Timeout ? 2 * usual + kTimeToCallItAHang : kTimeForAScript,
      makeWorkDir);
  evidence.output = clipped(trimmed(output), kLongestOutput) + (end == End::Hung ? "\n(it did not end)" : "");

  std::vector<std::string> lines = split(trimmed(output), '\n');
  for (std::string& line : lines) line = trimmed(line);
  const bool saysError = lines.back().starts_with("error") || lines.back().starts_with("limit");
  const Op op = parseOp(finding.op);
  bool shows = false;
  if (mustFail) {
    shows = isSound &&
            (finding.kind == FindingKind::Timeout ? end == End::Hung : end == End::Failed || saysError);
  } else if (finding.kind == FindingKind::Accepted) {
    shows = end == End::Succeeded && !saysError;
  } else if (finding.kind == FindingKind::Inconsistent) {
    const auto half = lines.begin() + std::ssize(lines) / 2;
    shows = end == End::Succeeded && !std::equal(lines.begin(), half, half, lines.end());
  } else if (givesTexts(op)) {
    shows = isTextIn(output, finding) || endsWithReply(lines, finding, target);
  } else if (target.profile.processPerRequest && hasSpans(op) && lines.back() == "match") {
    shows = isAnswerIn({spansOfGrep(lines)}, finding.actual, finds(op));
  } else {
    shows = isAnswerIn(lines, finding.actual, finds(op)) || endsWithReply(lines, finding, target);
  }
  evidence.shows = shows;
}

}  // namespace rxcheck
