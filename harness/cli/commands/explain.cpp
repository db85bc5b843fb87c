#include <fmt/format.h>

#include <algorithm>

#include "harness/cli/commands.h"
#include "harness/cli/targets.h"
#include "harness/judge/oracle.h"
#include "harness/run/comparison.h"
#include "impls/matchers/division.h"
#include "impls/matchers/matchers.h"
#include "regex/limits/input_limits.h"
#include "regex/syntax/parse.h"
#include "regex/text/strings.h"
#include "reports/model/derivation.h"
#include "reports/writers/terminal.h"

namespace rxcheck {
namespace {

// Under --op parse, text that every parser must refuse is a case too.
Case caseFrom(const Arguments& given) {
  if (!std::ranges::all_of(given.one("SUBJECT"), isPrintable)) {
    throw Error(fmt::format("the subject {} is not all printable ASCII",
                            inQuotes(clipped(given.one("SUBJECT"), 60))));
  }
  if (given.one("SUBJECT").size() > kSubjectLengthLimit) {
    throw Error(fmt::format("the subject is longer than {} characters", withCommas(kSubjectLengthLimit)));
  }
  Case question{{parseOp(given["--op"].value_or("match")), {}, {}, given.has("--ignore-case")},
                given.one("SUBJECT")};
  try {
    question.pattern = patternIn(given.one("PATTERN"), question.op, recipeOf(given.settings).dialect);
  } catch (const ParseError& error) {
    if (question.op != Op::Parse || !error.everyEngineRefuses ||
        !std::ranges::all_of(given.one("PATTERN"), isPrintable))
      throw;
    question.malformation.before = given.one("PATTERN");
  }
  return question;
}

void noteOtherReading(const Arguments& given, const Case& question, const Target& target) {
  const Dialect own = textDialect(target.profile.dialect);
  const Dialect taken = textDialect(recipeOf(given.settings).dialect);
  if (own == taken || isCommandLine(question.op)) return;
  const std::optional<Regex> other = tryParse(given.one("PATTERN"), own);
  if (other && *other != question.pattern) {
    fmt::print(stderr,
               "rxcheck: note: the pattern was read as {}; to read it as {} would, add --dialect {}\n",
               nameOf(taken), target.name, nameOf(own));
  }
}

std::string rowFor(const Reply& reply, const Case& question, const Painter& paint) {
  if (!reply.failure)
    return paint(reply.standing == Reply::Standing::Right ? Colour::Green : Colour::Dim, reply.text);
  const Failure& failure = *reply.failure;
  const bool wrong = reply.standing == Reply::Standing::Wrong;
  std::string text = fmt::format("{}   {}", visible(reply.text), wrong ? "WRONG" : "(slow is not wrong)");
  if (wrong && (finds(failure.op) || isCommandLine(failure.op)))
    text += fmt::format(", not {}", failure.expected);
  if (failure.subject != question.subject) text += fmt::format(" on {}", inQuotes(failure.subject));
  if (!failure.detail.empty()) text += fmt::format(" ({})", failure.detail);
  return paint(wrong ? Colour::Red : Colour::Yellow, text) + indented(failure.errorOutput, "\n    | ");
}

// POSIX's parse of a match, and what each group holds.
std::string parseTree(const Case& question) {
  if (!hasSpans(question.pattern) || question.features().has(Feature::Lazy)) return "";
  try {
    const Regex pattern = question.resolved();
    const std::optional<division::Parse> parsed =
        division::parse(pattern, decoded(question.subject), !searches(question.op));
    if (!parsed) return "";
    std::string text = fmt::format("\nParse tree, by POSIX's rule: {}\n", visible(parsed->value.text()));
    // A match of the whole subject is also its leftmost longest.
    const Spans spans = expectedSpans(question, SpanRule::Longest)(question.subject);
    for (size_t group = 0; group < spans.size(); ++group) {
      const Span span = spans[group];
      text += fmt::format("  {:10}{:10}{}\n", group == 0 ? "match" : fmt::format("group {}", group),
                          spansText({span}),
                          span.isSet() ? inQuotes(question.subject.substr(span.start, span.end - span.start))
                                       : "took no part");
    }
    return text;
  } catch (const OverBudget&) {
    return "\nThe parse tree is too large to show.\n";
  }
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

int explain(const Arguments& given) {
  Case question = caseFrom(given);
  std::vector<Target> targets;
  // The matchers in the repository have no command line, and a document has no one answer.
  const bool isOfRegex = !isCommandLine(question.op);
  if (!isOfRegex && !given.has("TARGET") && !namesProgram(given.settings))
    throw Error(fmt::format("--op {} needs a grep-like program", nameOf(question.op)));
  for (size_t i = 0; isOfRegex && i < soundMatchers().size(); ++i)
    targets.push_back(targetOf(soundMatchers()[i]));
  for (const ChosenTarget& chosen : chooseTargets(given.all("TARGET"), given.settings)) {
    std::erase_if(targets, [&](const Target& target) { return target.name == chosen.arguments.operand; });
    targets.push_back(chosen);
    noteOtherReading(given, question, chosen);
    // Most engines only search.
    if (!given["--op"] && !chosen.profile.features.has(Feature::Match)) question.op = Op::Groups;
  }
  std::string_view expected = "error";
  if (question.malformation.empty()) {
    const std::optional<bool> answer = confirmedAnswer(question);
    if (!answer) throw Error("the case is too large for the reference to answer");
    expected = verdictText(*answer);
  }

  const Painter paint = Painter::of(stdout);
  fmt::print("pattern   {}\nsubject   {}\nop        {}\n{}\n", visible(given.one("PATTERN")),
             inQuotes(question.subject), nameOf(question.op),
             isOfRegex ? "expected  " + paint(Colour::Bold, expected) + '\n' : "");
  bool anyWrong = false;
  for (const Target& target : targets) {
    const Reply reply = replyOf(target, *target.open(), question);
    const std::string rule = finds(question.op) && target.profile.allowed().has(Feature::Span)
                                 ? "   by the rule " + nameOf(target.profile.spans)
                                 : "";
    fmt::print("  {:20} {}{}\n", target.name, rowFor(reply, question, paint), paint(Colour::Dim, rule));
    anyWrong = anyWrong || reply.standing == Reply::Standing::Wrong;
  }
  if (question.malformation.empty() && isOfRegex)
    fmt::print("{}\n{}", parseTree(question), chainOfDerivatives(question));
  return anyWrong ? 1 : 0;
}

}  // namespace

Command explainCommand() {
  return {"explain", "Show every matcher's answer to one case, and why", explain,
          withSettings(Scope::GrepLike, {{"PATTERN", "", "A regex", Times::Once},
                                         {"SUBJECT", "", "The text to match", Times::Once},
                                         kTargets,
                                         {"--op", "OP",
                                          "match, search, find, parse, simplify, or a finding's op such as "
                                          "count [match, if the targets have it]"},
                                         {"--ignore-case", "", "Fold letter case"}}),
          R"(
  rxcheck explain '(a|b)c*' 'acc'
  rxcheck explain 'ab*' 'a' faulty-pike --op search
  rxcheck explain --exec './my-regex' -- '-+' '--'

Exits 1 if a target's answer is wrong.)"};
}

}  // namespace rxcheck
