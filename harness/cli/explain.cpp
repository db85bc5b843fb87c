#include <fmt/core.h>

#include <algorithm>

#include "harness/cli/commands.h"
#include "harness/cli/targets.h"
#include "harness/jury.h"
#include "harness/properties.h"
#include "harness/steering.h"
#include "impls/registry.h"
#include "regex/input_limits.h"
#include "regex/parse.h"
#include "regex/text.h"
#include "reports/derivation.h"
#include "reports/terminal.h"

namespace rxcheck {
namespace {

// Under --op parse, text that every parser must refuse is a case too.
Case caseFrom(const ExplainFlags& flags) {
  if (!std::ranges::all_of(flags.subject, isPrintable)) {
    throw Error(
        fmt::format("the subject {} is not all printable ASCII", inQuotes(clipped(flags.subject, 60))));
  }
  if (flags.subject.size() > kSubjectLengthLimit) {
    throw Error(fmt::format("the subject is longer than {} characters", withCommas(kSubjectLengthLimit)));
  }
  Case question{{parseOp(flags.op.value_or("match"))}, flags.subject};
  try {
    question.pattern = parse(flags.pattern, recipeOf(flags.targets.settings).dialect);
  } catch (const ParseError& error) {
    if (question.op != Op::Parse || !error.everyEngineRefuses ||
        !std::ranges::all_of(flags.pattern, isPrintable))
      throw;
    question.damage.before = flags.pattern;
  }
  return question;
}

struct Row {
  std::string text;
  bool wrong = false;
};

Row answerOf(const Target& target, const Case& question, std::string_view expected, const Painter& paint) {
  if (const Features missing = question.features() - target.profile.allowed(); !missing.empty()) {
    return {paint(Colour::Dim, fmt::format("not asked: needs {}", join(namesOf(missing), ", ")))};
  }
  Profile profile = target.profile;
  profile.maxPattern = kPatternLengthLimit;
  profile.maxSubject = kSubjectLengthLimit;
  if (const std::string objection = profile.objection(question.pattern, question.subject);
      !objection.empty()) {
    return {paint(Colour::Dim, "not asked: " + objection)};
  }
  const Verdict verdict = judge(*target.open(), profile, {question, {question.subject}}, Patience::Full);
  if (verdict.failures.empty()) return {paint(Colour::Green, expected)};

  const Failure& failure = verdict.failures.front();
  const bool wrong = !failure.exhausted || isSmall(question.pattern, question.subject);
  std::string text = fmt::format("{}   {}", visible(failure.actual), wrong ? "WRONG" : "(slow is not wrong)");
  if (failure.subject != question.subject) text += fmt::format(" on {}", inQuotes(failure.subject));
  if (!failure.detail.empty()) text += fmt::format(" ({})", failure.detail);
  return {paint(wrong ? Colour::Red : Colour::Yellow, text) + indented(failure.errorOutput, "\n    | "),
          wrong};
}

std::string chainOfDerivatives(const Case& question) {
  const std::optional<Derivation> derivation = derivationOf(question);
  if (!derivation) return "The derivatives are too large to show.\n";
  std::string text =
      fmt::format("Derivatives: {}\n  start   {}\n", derivation->caption, visible(derivation->start));
  for (const Derivation::Step& step : derivation->steps) {
    text += fmt::format("  {:8}{}\n", step.consumed.size() == 1 ? inQuotes(step.consumed) : "...",
                        visible(step.left));
  }
  return text + derivation->conclusion + '\n';
}

}  // namespace

int explainCommand(const ExplainFlags& flags) {
  const Case question = caseFrom(flags);
  std::vector<Target> targets;
  for (const Matcher& matcher : soundMatchers()) targets.push_back(targetOf(matcher));
  for (const ChosenTarget& chosen : chooseTargets(flags.targets)) {
    std::erase_if(targets, [&](const Target& target) { return target.name == chosen.arguments.operand; });
    targets.push_back(chosen);
  }
  std::string_view expected = "error";
  if (question.damage.empty()) {
    const std::optional<bool> answer = confirmedAnswer(question);
    if (!answer) throw Error("the case is too large for the reference to answer");
    expected = verdictText(*answer);
  }

  const Painter paint = Painter::of(stdout);
  fmt::print("pattern   {}\nsubject   {}\nop        {}\nexpected  {}\n\n", visible(flags.pattern),
             inQuotes(question.subject), nameOf(question.op), paint(Colour::Bold, expected));
  bool anyWrong = false;
  for (const Target& target : targets) {
    const Row row = answerOf(target, question, expected, paint);
    fmt::print("  {:20} {}\n", target.name, row.text);
    anyWrong = anyWrong || row.wrong;
  }
  if (question.damage.empty()) fmt::print("\n{}", chainOfDerivatives(question));
  return anyWrong ? 1 : 0;
}

}  // namespace rxcheck
