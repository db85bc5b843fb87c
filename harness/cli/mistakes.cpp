#include "harness/cli/mistakes.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/judge/oracle.h"
#include "impls/command/terminal_codes.h"
#include "impls/process/process.h"
#include "impls/protocol/protocol.h"

namespace rxcheck {
namespace {

using Outcome = Answer::Outcome;
using Probes = std::vector<Probe>;

constexpr const char* kNotFlushed =
    "its output is not flushed. Flush standard output after each reply, and answer each line as it arrives.";

std::vector<bool> answersTo(const Query& query, const std::vector<std::string>& subjects) {
  std::vector<bool> answers;
  for (const std::optional<bool> answer : expectedAnswers(query, subjects, {}))
    answers.push_back(answer == true);
  return answers;
}

std::string mistakeInHello(const std::vector<std::string>& lines, const Answer& ending) {
  const auto reply = std::ranges::find_if(
      lines, [](const std::string& line) { return line == "ok" || line.find("ok\t") != std::string::npos; });
  if (lines.empty())
    return fmt::format(
        "it {} before it said hello. Run the command by hand. If it is a grep-like program, use --cmd.",
        ending.message);
  if (reply == lines.end()) {
    return lines[0].starts_with("ok") ? "its fields are not separated by tabs."
                                      : "it does not speak the line protocol, or it prints a banner and no "
                                        "hello. For a grep-like program, use --cmd.";
  }
  if (reply == lines.begin() && reply->starts_with("ok")) return "";
  return "it prints a banner or a prompt before its hello. Send that to standard error, or pass "
         "--ignore-line '{any}'.";
}

bool isPlainWord(const Probe& probe) { return probe.batch.pattern.features().empty(); }

// Judged on plain words alone, so that a fault in an operator does not upset the theory.
std::string wrongMode(const Probes& probes) {
  const Op op = probes[0].batch.op;
  const auto answersAs = [&](const std::function<std::vector<bool>(const Probe&)>& theory) {
    return std::ranges::all_of(probes, [&](const Probe& p) {
      return p.batch.op != op || !isPlainWord(p) || p.answer.matches == theory(p);
    });
  };
  const auto inMode = [&](Op mode, const Regex& after) {
    return answersAs([&](const Probe& p) {
      return answersTo({mode, seq({p.batch.pattern, after})}, p.batch.subjects);
    });
  };
  const auto always = [&](bool verdict) {
    return answersAs([verdict](const Probe& p) { return std::vector(p.expected.size(), verdict); });
  };
  const auto flipped = [](const Probe& p) {
    std::vector<bool> answers = p.expected;
    answers.flip();
    return answers;
  };
  if (op == Op::Match && inMode(Op::Search, {}))
    return "it does search where Match was declared. Declare Search, or make it match the whole subject.";
  if (op == Op::Search && inMode(Op::Match, {})) {
    return "it matches whole subjects where Search was declared. Declare Match. But if it prints only the "
           "part that matched, set match-line to '{any}'.";
  }
  if (inMode(Op::Match, star(dot())))
    return "it matches at the start of the subject, whatever follows, as Python's re.match does.";
  if (answersAs(flipped)) return "its answers are the wrong way round.";
  if (always(true))
    return "it says yes to everything. If it gives its verdict in words, set match-line and no-match-line.";
  if (always(false))
    return "it says no to everything. Check that the pattern and the subjects reach it, and that it strips "
           "the newline.";
  return "none that is usual: it is wrong on a plain word. Unless it is called wrongly, the matcher has a "
         "fault.";
}

// It is right on plain words, so it is hooked up.
std::string missingPart(const Probe& failed, bool isGrepLike) {
  const std::vector<std::string>& subjects = failed.batch.subjects;
  const bool answered = failed.answer.outcome == Outcome::Ok;
  bool onlyEmpty = std::ranges::count(subjects, "") > 0;
  for (size_t i = 0; answered && i < subjects.size(); ++i)
    onlyEmpty = onlyEmpty && (subjects[i].empty() || failed.answer.matches[i] == failed.expected[i]);
  if (onlyEmpty && answered && !isGrepLike)
    return "none in how it is connected. It got the empty subject and is wrong on it, so the matcher has a "
           "fault.";
  if (onlyEmpty && isGrepLike) {
    return "it is wrong on the empty subject. That is a fault of the matcher, unless it has no way to take "
           "one: "
           "then set empty-subject, or put EmptySubject under without.";
  }
  if (onlyEmpty && failed.answer.outcome == Outcome::Unreadable)
    return "it may lose the empty subject. A server must keep empty fields, and strip only the newline.";
  const bool isAlt = failed.batch.pattern.features().has(Feature::Alt);
  return fmt::format(
      "it fails on {}. If it needs a flag for that, such as -E, add it. If it lacks it, put {} under "
      "without. Otherwise the matcher has a fault.",
      isAlt ? "|" : "*", isAlt ? "Alt or BareAlt" : "Star");
}

// Whether it exits 0 on a match and 1 on none.
bool statusTells(const Probes& probes) {
  const auto none =
      std::ranges::find_if(probes, [](const Probe& p) { return std::ranges::count(p.expected, true) == 0; });
  return none != probes.end() && probes[0].answer.exitStatus == 0 && none->answer.exitStatus == 1;
}

std::string unreadableLines(const Probes& probes) {
  // The first probe's first subject matches.
  const std::vector<std::string> lines = plainLines(probes[0].answer.output);
  const std::vector<std::string>& subjects = probes[0].batch.subjects;
  const auto printsBare = [&lines](const std::string& subject) {
    return std::ranges::count(lines, subject) > 0;
  };
  const auto isVerdict = [](const std::string& line) {
    return std::ranges::any_of(
        std::vector<std::string>{"match", "true", "false", "yes", "accept", "reject", "found", "valid"},
        [&](const std::string& verdict) { return lowercase(line).find(verdict) != std::string::npos; });
  };
  if (std::ranges::any_of(subjects, printsBare) || lines.empty()) {
    return "it prints a banner or other lines besides the matches. Set skip-first, skip-last, skip-until, "
           "skip-from or ignore-line.";
  }
  for (const std::string& line : lines) {
    if (trimmed(line) == subjects[0]) return "it changes white space. Set spaces to loose.";
    const size_t digit = line.find_first_of("01");
    if (digit == std::string::npos || !line.ends_with(subjects[0])) continue;
    const std::string before = line.substr(0, line.size() - subjects[0].size())
                                   .replace(digit, 1, line[digit] == '1' ? "{number}" : "{index}");
    return fmt::format("it numbers its lines. Set match-line to {}.",
                       visible(shellQuoted(before + "{subject}")));
  }
  if (std::ranges::any_of(lines, isVerdict))
    return "it gives its verdict in words. Set match-line, and no-match-line if it prints one, with {any} "
           "for what varies.";
  return "it prints a banner, or lines that are not the subjects. Describe them with match-line, ignore-line "
         "or skip-until.";
}

std::string grepLikeFailure(const Probes& probes, const Probe& failed, const Reading& reading) {
  const Answer& answer = failed.answer;
  if (answer.outcome == Outcome::Timeout)
    return "it does not end. If it waits for a dialogue, set stdin; if it starts slowly, raise timeout.";
  if (answer.outcome == Outcome::Unreadable && answer.exhausted)
    return "it loops at the end of its input. End stdin with its way to quit, or set wait-for-exit to false.";
  if (answer.outcome != Outcome::Unreadable)
    return "it fails on a trivial case. Check its arguments. If it reads a dialogue, set stdin, and perhaps "
           "line-by-line or wait-for-exit.";
  if (reading.noMatchLines.empty())
    return unreadableLines(probes) +
           (statusTells(probes) ? " Or set verdict to exit, as its status tells too." : "");
  return "it does not print one line for each subject that fits match-line or no-match-line. If it reads one "
         "subject only, set batch to 1.";
}

}  // namespace

Greeting greet(const TargetConfig& config, const WorkDirFactory& makeWorkDir) {
  const std::shared_ptr<WorkDir> workDir = makeWorkDir();
  const auto timeout = std::max<std::chrono::nanoseconds>(config.limits.timeout, kLeastTimeToStart);
  const std::string hello = std::string(kHello) + '\n';
  const auto saysOk = [](std::string_view output) {
    return output.ends_with('\n') && (output.starts_with("ok") || output.find("\nok") != std::string::npos);
  };

  Process open(config.exec, *workDir, config.limits.memory);
  const Process::Event event = open.exchange(hello, timeout, saysOk);
  Greeting greeting{open.failure(event, timeout), ""};
  if (event == Process::Event::Answered && !config.cmd.reading.ignoredLines.empty()) return greeting;
  greeting.mistake = mistakeInHello(plainLines(open.output()), greeting.answer);
  if (event != Process::Event::Timeout) return greeting;

  // Output that is held back comes out when the input ends.
  Process closed(config.exec, *workDir, config.limits.memory);
  closed.finish(hello, timeout, saysOk);
  if (open.output().empty() && !closed.output().empty()) greeting.mistake = kNotFlushed;
  if (open.output().starts_with("ok") && !contains(open.output(), '\n'))
    greeting.mistake = "its reply does not end in a newline.";
  return greeting;
}

Probe probe(Session& session, const Batch& batch, const Profile& profile) {
  return {
      batch, answersTo(batch, batch.subjects),
      session.ask({batch.op, batch.pattern, batch.text(profile.dialect), batch.subjects}, Patience::kFull)};
}

std::string likelyMistake(const Probes& probes, const TargetConfig& config) {
  const auto failed = std::ranges::find_if_not(probes, &Probe::isRight);
  if (failed == probes.end()) return "";
  const Answer& answer = failed->answer;
  const bool isGrepLike = !config.cmd.calling.command.empty();
  if (!isPlainWord(*failed) && answer.outcome != Outcome::Timeout) return missingPart(*failed, isGrepLike);
  if (answer.outcome == Outcome::Ok) {
    const bool silent = std::ranges::all_of(probes, [](const Probe& p) { return p.answer.output.empty(); });
    if (silent && !config.cmd.reading.byExitStatus && statusTells(probes))
      return "it answers with its exit status. Set verdict to exit.";
    return failed->batch.op == probes[0].batch.op
               ? wrongMode(probes)
               : fmt::format("its answers to {} are wrong.", nameOf(failed->batch.op));
  }
  if (isGrepLike && probes[0].isRight() && answer.outcome == Outcome::Crash)
    return "none in how it is called: the matcher crashes on some subjects.";
  if (isGrepLike) return grepLikeFailure(probes, *failed, config.cmd.reading);
  if (answer.outcome == Outcome::Timeout) return kNotFlushed;
  if (answer.outcome == Outcome::Unreadable)
    return "its reply is not ok, a tab, and a digit for each subject. Send banners and debugging output to "
           "standard error.";
  return answer.outcome == Outcome::Crash
             ? "it ends on a trivial request. It must answer request after request until its input ends."
             : "it refuses a trivial pattern. Check that it declares only what it supports.";
}

}  // namespace rxcheck
