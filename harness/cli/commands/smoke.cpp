#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "harness/cli/mistakes.h"
#include "harness/cli/output.h"
#include "harness/cli/targets.h"
#include "harness/run/runner.h"
#include "impls/protocol/protocol.h"
#include "regex/screen/screen.h"
#include "reports/writers/terminal.h"

namespace rxcheck {
namespace {

constexpr size_t kMostLinesShown = 12;

std::vector<Batch> trivialBatches(const Profile& profile) {
  const std::string a = profile.letters().substr(0, 1);
  const std::string b = profile.letters().substr(0, 2).substr(profile.letters().size() > 1 ? 1 : 0);
  const Op op = coreOp(profile);
  std::vector<Batch> batches = {{{op, word(a + b)}, {a + b, b + b, a + b + b, b + a + b}},
                                {{op, word(b + b)}, {a}},
                                {{op, alt({word(a + a), word(b)})}, {b, a, a + a}},
                                {{op, star(word(a))}, {a + a, "", b}}};
  for (const Op other : {Op::Search, Op::Parse, Op::Simplify}) {
    if (other != op && profile.features.has(featureOf(other)))
      batches.push_back({{other, word(a + b)}, batches[0].subjects});
  }
  for (Batch& batch : batches) {
    std::erase_if(batch.subjects, [&](const std::string& subject) {
      return !objectionTo(batch.pattern, profile).empty() || !Screen(batch, profile).allowsSubject(subject);
    });
  }
  std::vector<Batch> requests;
  for (const Batch& batch : batches) {
    if (!profile.processPerSubject && !batch.subjects.empty()) requests.push_back(batch);
    for (const std::string& subject : profile.processPerSubject ? batch.subjects : std::vector<std::string>())
      requests.push_back({batch, {subject}});
  }
  return requests;
}

void showRow(std::string_view label, const std::string& text) { show("  {:10}{}\n", label, text); }

void showOutput(std::string_view label, const std::string& output) {
  std::vector<std::string> lines = split(output, '\n');
  if (lines.back().empty()) lines.pop_back();
  for (size_t i = 0; i < std::min(lines.size(), kMostLinesShown); ++i)
    showRow(i == 0 ? label : "", showLine(lines[i]));
  if (lines.size() > kMostLinesShown)
    showRow("", fmt::format("and {} more", counted(lines.size() - kMostLinesShown, "line")));
}

std::string verdictsOf(const std::vector<bool>& matches, const std::vector<std::string>& subjects) {
  std::vector<std::string> verdicts;
  for (size_t i = 0; i < subjects.size(); ++i)
    verdicts.push_back(inQuotes(subjects[i]) + (matches[i] ? " yes" : " no"));
  return join(verdicts, ", ");
}

void showProbe(const Probe& probe, const ChosenTarget& target, const Painter& paint) {
  const Answer& answer = probe.answer;
  const std::string request = requestLine(probe.batch, target.profile);
  show("{} {}   {}\n", nameOf(probe.batch.op), visible(probe.batch.text()),
       probe.isRight() ? paint(Colour::Green, "ok") : paint(Colour::Red, "WRONG"));
  showRow("sent",
          target.channel == Channel::Arguments ? visible(target.reproducer({request})) : showLine(request));
  if (target.channel != Channel::Call && answer.output.empty()) showRow("received", "nothing");
  showOutput("received", answer.output);
  showOutput("stderr", answer.errorOutput);
  if (answer.exitStatus) showRow("status", std::to_string(*answer.exitStatus));
  showRow("read as", answer.outcome == Answer::Outcome::Ok ? verdictsOf(answer.matches, probe.batch.subjects)
                                                           : visible(answer.message));
  if (!probe.isRight()) showRow("expected", verdictsOf(probe.expected, probe.batch.subjects));
}

int conclude(const std::string& mistake, const Painter& paint) {
  show("\n{}\n",
       mistake.empty()
           ? paint(Colour::Green, "It answers trivial cases. Next, try rxcheck run with the same arguments.")
           : paint(Colour::Red, "Likely mistake: ") + mistake);
  return mistake.empty() ? 0 : 1;
}

int smoke(const Arguments& given) {
  if (given.all("TARGET").size() + (namesProgram(given.settings) ? 1 : 0) != 1)
    throw Error("smoke takes one target: a manifest, --exec or --cmd");
  const Painter paint = Painter::of(stdout);
  const std::optional<ChosenProgram> program = chooseProgram(given["TARGET"].value_or(""), given.settings);
  const TargetConfig config = program ? program->config : TargetConfig();
  if (program && !config.exec.empty()) {
    const Greeting greeting = greet(config, program->makeWorkDir);
    show("hello\n");
    showRow("sent", showLine(kHello));
    if (greeting.answer.output.empty()) showRow("received", "nothing");
    showOutput("received", greeting.answer.output);
    showOutput("stderr", greeting.answer.errorOutput);
    if (!greeting.mistake.empty()) return conclude(greeting.mistake, paint);
  }
  const ChosenTarget target =
      program ? start(*program) : chooseTargets(given.all("TARGET"), given.settings).front();
  checkTestable(target);

  const std::unique_ptr<Session> session = target.open();
  std::vector<Probe> probes;
  for (const Batch& batch : trivialBatches(target.profile)) {
    showProbe(probes.emplace_back(probe(*session, batch, target.profile)), target, paint);
    if (probes.back().answer.exhausted) break;
  }
  return conclude(likelyMistake(probes, config), paint);
}

}  // namespace

Command smokeCommand() {
  return {"smoke", "Try a few trivial cases, and name the likely mistake", smoke,
          withSettings(Scope::GrepLike, {kTargets}), R"(
  rxcheck smoke --exec 'python3 my_regex.py'
  rxcheck smoke --cmd './my-grep {pattern} {file}'
  rxcheck smoke manifest.yaml

Exits 1 if something is amiss.)"};
}

}  // namespace rxcheck
