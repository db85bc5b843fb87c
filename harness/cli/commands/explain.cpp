#include <fmt/format.h>

#include <algorithm>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/cli/patterns.h"
#include "harness/cli/targets.h"
#include "harness/compare/comparison.h"
#include "harness/compare/ruling.h"
#include "harness/compare/text_judge.h"
#include "harness/config/values.h"
#include "harness/judge/oracle.h"
#include "harness/judge/span_judge.h"
#include "harness/judge/texts_judge.h"
#include "harness/long_subjects/long_judge.h"
#include "impls/matchers/division.h"
#include "impls/matchers/matchers.h"
#include "regex/automata/completions.h"
#include "regex/limits/input_limits.h"
#include "regex/parser/parse.h"
#include "regex/screen/accepted_syntax.h"
#include "regex/screen/open_cases.h"
#include "regex/screen/screen.h"
#include "reports/model/derivation.h"
#include "reports/model/trace.h"
#include "reports/writers/terminal.h"
#include "support/text/quoting.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// A case, and the rules by which it has the answer that is shown.
struct Explained : Case {
  Flavor rules = {};
  std::string text = {};
  std::optional<TypedPattern> typed = {};
  // Whose answer it is to be, if that of a real engine.
  std::string_view engine = {};
};

// A target may well read what rxcheck cannot.
void showOwnAnswers(const Explained& question, const std::vector<ChosenTarget>& targets) {
  for (const Target& target : targets) {
    Case asked = question;
    if (asked.op == Op::Match && !target.profile.features.has(Feature::Match))
      asked.op = coreOp(target.profile);
    if (const std::optional<std::string> answer =
            ownAnswer(target.profile, *target.open(), asked, question.text))
      show("  {:20} {}   in {}; not judged: rxcheck cannot read the pattern\n", target.name, visible(*answer),
           nameOf(asked.op, asked.flags));
  }
}

// For a text that is no pattern to the flavor of a target that has Syntax, and so a case for that feature.
// So is a free text that crashes it. Returns the exit status.
std::optional<int> showRefusal(const Explained& question, const std::vector<ChosenTarget>& targets) {
  const Painter paint = Painter::of(stdout);
  std::string expected;
  std::string rows;
  bool anyWrong = false;
  for (const Target& target : targets) {
    if (!target.profile.features.has(Feature::Syntax)) return std::nullopt;
    const TextJudge judge(target.profile);
    const std::optional<TextCase> read = judge.read(question.text, question.flags);
    if (!read || read->sort == TextCase::Sort::Valid) return std::nullopt;
    const bool isFree = read->sort == TextCase::Sort::Free;
    expected = isFree ? "any answer, or an error   " + read->reason
                      : fmt::format("{}   {}: {}", paint(Colour::Bold, "error"), nameOf(read->refusal),
                                    read->reason);
    const Answer answer =
        target.open()->ask({read->op, {}, read->text, {question.subject}, read->flags}, Patience::kFull);
    const std::vector<Failure> failures = verdictOnText(*read, question.subject, answer).failures;
    if (isFree && failures.empty()) return std::nullopt;
    anyWrong = anyWrong || !failures.empty();
    rows += fmt::format("  {:20} {}\n", target.name,
                        failures.empty() ? paint(Colour::Green, visible(describe(answer).second))
                                         : paint(Colour::Red, visible(failures[0].actual) + "   WRONG"));
  }
  if (rows.empty()) return std::nullopt;
  show("pattern   {}\nexpected  {}\n\n{}", revealed(question.text), expected, rows);
  return anyWrong ? 1 : 0;
}

Explained typedIn(const Arguments& given) {
  Explained made{{{parseOp(given["--op"].value_or(given["--template"] ? "replace" : "match"))}}};
  for (const RequestFlag& flag : kRequestFlags)
    made.flags = made.flags | (given.has(fmt::format("--{}", flag.key)) ? Flags(flag.letter) : Flags());
  if (given["--template"] && made.op != Op::Replace) throw Error("--template goes with --op replace");
  const bool isEncoded = given.has("--encoded");
  const bool isRaw = isEncoded || made.flags.has('b');
  const auto operand = [&](const char* name) {
    const std::string text = given[name].value_or("");
    return isEncoded ? percentDecoded(text) : text;
  };
  if (!isRaw) checkUtf8("the subject", operand("SUBJECT"));
  made.subject = heldText(operand("SUBJECT"), made.flags);
  made.text = made.flags.has('b') ? heldText(operand("PATTERN"), made.flags) : operand("PATTERN");
  made.replacement = heldText(operand("--template"), made.flags);
  if (lengthOf(made.subject) > kSubjectLengthLimit)
    throw Error(fmt::format("the subject is longer than {} characters", withCommas(kSubjectLengthLimit)));
  return made;
}

// Under --op parse, text that every parser must refuse is a case too.
Explained caseFrom(const Arguments& given, const std::vector<ChosenTarget>& named) {
  const Profile* target = named.empty() ? nullptr : &named[0].profile;
  Explained made = typedIn(given);
  if (made.op == Op::Help || made.op == Op::FixedStrings) {
    made.pattern = patternIn(made.text, made.op, Dialect::Ere);
    return made;
  }
  try {
    const TypedPattern typed = typedPattern(textToParse(made.text, made.flags), given.settings, target);
    made.pattern = parsedUnder(made.flags, typed.pattern);
    const bool followsTarget = target != nullptr && !target->isBuiltIn && !hasKey(given.settings, "flavor") &&
                               target->features.hasAny(kLines | kWideText);
    made.rules = followsTarget ? target->rules() : typed.flavor;
    made.subject = engineOf(made.rules).asDecoded(made.subject, made.flags);
    made.typed = typed;
    if (target == nullptr || !target->isBuiltIn || hasKey(given.settings, "flavor"))
      made.engine = typed.flavor.name;
  } catch (const ParseError& error) {
    const bool isMalformedText =
        made.op == Op::Parse && error.everyEngineRefuses() && isAllPrintable(made.text);
    if (!isMalformedText) showOwnAnswers(made, named);
    if (target != nullptr && target->dialect == Dialect::Bre && !hasKey(given.settings, "dialect"))
      throw Error(fmt::format("{}\nIt was read as bre, as the target reads it; for ere, add --dialect ere",
                              error.what()));
    if (!isMalformedText) throw;
    made.malformation.before = made.text;
  }
  return made;
}

// With no --op, all that the named targets have.
std::vector<Op> opsToShow(const std::vector<ChosenTarget>& targets) {
  std::vector<Op> ops;
  for (const Op op : {Op::Match, Op::Search, Op::Groups, Op::FindAll}) {
    const auto hasIt = [op](const Target& target) {
      return target.profile.allowed().has(op == Op::Groups ? Feature::Span : featureOf(op));
    };
    if (std::ranges::any_of(targets, hasIt)) ops.push_back(op);
  }
  return ops.empty() ? std::vector{Op::Match} : ops;
}

// What a reader needs to make sense of a row's spans.
std::string remarkOn(const Case& question, const Profile& profile) {
  if (!hasSpans(question.op) ||
      !profile.allowed().has(findsMany(question.op) ? featureOf(question.op) : Feature::Span))
    return "";
  std::string remark =
      fmt::format("   by {}'s rule for spans", profile.spans == SpanRule::Longest ? "POSIX"
                                               : profile.spans == SpanRule::First ? "Perl"
                                                                                  : "ECMAScript");
  if (!isAscii(question.subject))
    remark += ", in " + nameOf(question.flags.has('b') ? Units::Bytes : profile.offsets);
  for (const OpenCase::Extent extent : {Open::Spans, Open::InnerGroups}) {
    if (const OpenCase* open = openCaseIn(question.pattern, extent, profile))
      return fmt::format("{}; {} left open: {}", remark,
                         extent == Open::Spans ? "spans are" : "some groups are", open->reason);
  }
  return remark;
}

std::string rowFor(const Reply& reply, const Case& question, const Painter& paint) {
  if (!reply.failure)
    return paint(reply.standing == Reply::Standing::Right ? Colour::Green : Colour::Dim, visible(reply.text));
  const Failure& failure = *reply.failure;
  const bool wrong = reply.standing == Reply::Standing::Wrong;
  std::string text = fmt::format("{}   {}", visible(reply.text), wrong ? "WRONG" : "(slow is not wrong)");
  if (wrong && (needsSpans(failure.op) || isCommandLine(failure.op)))
    text += fmt::format(", not {}", failure.expected);
  if (failure.subject != question.subject) text += fmt::format(" on {}", inQuotes(failure.subject));
  if (!failure.detail.empty()) text += fmt::format(" ({})", failure.detail);
  return paint(wrong ? Colour::Red : Colour::Yellow, text) + indented(failure.errorOutput, "\n    | ");
}

// POSIX's parse of a match, and what each group holds.
std::string parseTree(const Explained& question) {
  if (!hasSpans(question.pattern) || question.features().hasAny(kBeyondRegular | Features{Feature::Lazy}))
    return "";
  try {
    const CodePoints subject = decoded(question.subject);
    const std::optional<division::Parse> parsed =
        division::parse(question.resolved(question.rules), subject, !searches(question.op));
    if (!parsed) return "";
    std::string text = fmt::format("\nParse tree, by POSIX's rule: {}\n", revealed(parsed->value.text()));
    // A match of the whole subject is also its leftmost longest.
    const Spans spans = expectedSpans(question, SpanRule::Longest, question.rules)(subject, {});
    for (size_t group = 0; group < spans.size(); ++group) {
      const Span span = spans[group];
      text += fmt::format("  {:10}{:10}{}\n", group == 0 ? "match" : fmt::format("group {}", group),
                          spansText({span}),
                          span.isSet() ? inQuotes(encoded(subject.substr(span.start, span.end - span.start)))
                                       : "took no part");
    }
    return text;
  } catch (const OverBudget&) {
    return "\nThe parse tree is too large to show.\n";
  }
}

std::string stepsToAnswer(const Explained& question) {
  if (question.features().hasAny(kBeyondRegular))
    return traceOf(question, question.rules).value_or("The backtracking takes too many steps to show.\n");
  const std::optional<Derivation> derivation = derivationOf(question, question.rules);
  if (!derivation) return "The derivatives are too large to show.\n";
  std::string text =
      fmt::format("Derivatives: {}\n  start   {}\n", derivation->caption, revealed(derivation->start));
  for (const Derivation::Step& step : derivation->steps) {
    text += fmt::format("  {:8}{}\n", lengthOf(step.consumed) == 1 ? inQuotes(step.consumed) : "...",
                        revealed(step.left));
  }
  return question.op == Op::Prefix ? text : text + derivation->conclusion + '\n';
}

std::string whyNoAnswer(const Case& question) {
  if (recursesInPlace(question.pattern))
    return "a group can call itself with nothing taken, which never ends";
  if (!hasSpans(question.pattern) && question.features().hasAny(kBeyondRegular))
    return fmt::format("&, ! and ∅ cannot go with {}", namesOf(question.features() & kBeyondRegular)[0]);
  return "the case is too large for the reference to answer";
}

// Why an engine of the flavor need not give rxcheck's answer. Empty if it must.
std::string whyOpen(const Explained& question) {
  if (!question.typed || question.engine.empty() || isCommandLine(question.op)) return "";
  return whyOpen(question, *question.typed);
}

// With a name, the rules hold even for a matcher in the repository.
Flavor namedRulesOf(const Explained& question) {
  Flavor rules = question.rules;
  if (rules.name.empty()) rules.name = "usual";
  return rules;
}

std::string expectedTexts(const Explained& question) try {
  const Profile oracle = targetOf(referenceMatcher(), namedRulesOf(question)).profile;
  std::vector<std::string> answers;
  for (const Texts& answer : mayAsk(question, question.subject, oracle)
                                 ? TextsJudge(question, oracle).rightAnswers(question.subject)
                                 : std::vector<Texts>())
    answers.push_back(answerText(question.op, answer));
  return answers.empty() ? "open" : join(answers, ", or ");
} catch (const OverBudget&) {
  throw Error(whyNoAnswer(question));
}

// What the answer to prefix rests on.
std::string completionOf(const Explained& question) try {
  const Regex pattern = question.resolved(question.rules);
  const CodePoints subject = decoded(question.subject);
  const bool isOfBytes = question.flags.has('b');
  const std::optional<CodePoints> rest =
      hasDerivatives(pattern) ? Completions(pattern, isOfBytes).after(subject)
                              : completionByTrial(pattern, isOfBytes, question.rules.backtracking, subject);
  return rest ? fmt::format("With {} after it, the subject is a whole match.\n", inQuotes(encoded(*rest)))
              : "No text after the subject makes it a whole match.\n";
} catch (const OverBudget&) {
  return "";
}

void showExpected(const Explained& question, const std::string& open, const Painter& paint) {
  const std::optional<bool> answer =
      question.malformation.empty() ? confirmedAnswer(question, question.rules) : false;
  if (!answer) throw Error(whyNoAnswer(question));
  if (open.empty() && givesTexts(question.op))
    return show("expected  {}\n", paint(Colour::Bold, expectedTexts(question)));
  if (open.empty() && *answer && hasSpans(question.op) && question.typed && !question.engine.empty()) {
    const Ruling ruling =
        rulingOn(question.typed->flavor, question.op, question.flags, question.text, {question.subject});
    if (ruling.outcome == Ruling::Outcome::Answered)
      return show("expected  {}\n", paint(Colour::Bold, answerText(question.op, ruling.spans[0])));
  }
  if (open.empty())
    return show(
        "expected  {}{}\n",
        paint(Colour::Bold, question.malformation.empty() ? verdictText(*answer, question.op) : "error"),
        *answer && hasSpans(question.op) ? ", at the place that each one's rule for spans gives" : "");
  show("open      {}\nexpected  {}{}\n", open, paint(Colour::Bold, "open"),
       givesTexts(question.op)
           ? ""
           : fmt::format("; rxcheck's own matchers say {}", verdictText(*answer, question.op)));
}

std::string remarkFor(const Reply& reply, const Explained& question, const Profile& profile) {
  std::string remark = reply.standing >= Reply::Standing::NotJudged ? "" : remarkOn(question, profile);
  if (reply.standing == Reply::Standing::Right && !isCommandLine(question.op) &&
      question.malformation.empty() &&
      expectedAnswers(question, {question.subject}, profile.rules()) !=
          expectedAnswers(question, {question.subject}, question.rules))
    remark += "   right by its own flavor";
  return reply.remark.empty() ? remark : remark + "   " + reply.remark;
}

// Returns whether an answer was wrong.
bool showAnswers(const Explained& question, const std::vector<Target>& targets) {
  const Painter paint = Painter::of(stdout);
  show("op        {}\n", nameOf(question.op, question.flags));
  std::string rows;
  bool anyWrong = false;
  bool isSettled = false;
  for (const Target& target : targets) {
    const Reply reply = replyOf(target, *target.open(), question, question.text,
                                question.typed ? question.typed->flavor.dialect : Dialect::Ere);
    const std::string remark = remarkFor(reply, question, target.profile);
    rows += fmt::format("  {:20} {}{}\n", target.name, rowFor(reply, question, paint),
                        remark.empty() ? "" : paint(Colour::Dim, remark));
    anyWrong = anyWrong || reply.standing == Reply::Standing::Wrong;
    // What an engine declares can settle a case that its flavor alone leaves open.
    isSettled =
        isSettled || (!target.profile.isBuiltIn && flavorReadBy(target.profile).name == question.engine &&
                      reply.standing < Reply::Standing::NotJudged && reply.remark.empty());
  }
  if (!isCommandLine(question.op)) showExpected(question, isSettled ? "" : whyOpen(question), paint);
  show("\n{}", rows);
  return anyWrong;
}

// Only the named targets are asked, as most of the matchers here would run out.
int explainLong(const Explained& question, const std::string& stretch,
                const std::vector<ChosenTarget>& named) {
  const std::vector<std::string> numbers = split(stretch, ',');
  const CodePoints text = decoded(question.subject);
  if (numbers.size() != 3 || text.empty() || named.empty() || isCall(question.op) ||
      !(isYesOrNo(question.op) || finds(question.op)))
    throw Error(
        "--stretch takes START,LENGTH,TIMES, as in 0,1,15000, and needs a subject, a target, and match, "
        "search or find");
  const size_t start = wholeNumber("the START of --stretch", numbers[0], 0, text.size() - 1);
  const size_t length = wholeNumber("the LENGTH of --stretch", numbers[1], 1, text.size() - start);
  const Stretch subject{encoded(text.substr(0, start)), encoded(text.substr(start, length)),
                        wholeNumber("the TIMES of --stretch", numbers[2], 12, kLongestSubject / length),
                        encoded(text.substr(start + length))};
  show("pattern   {}\nsubject   {}\n\n", revealed(question.text), subjectText(subject.text()));
  bool anyWrong = false;
  for (const Target& target : named) {
    using enum LongVerdict::Outcome;
    const LongCase asked{asTheTargetReadsIt(asFarAsDeclared(question, target.profile), target.profile),
                         subject};
    const auto [outcome, shouldMatch, failure] =
        takesLinearTime(asked, target.profile)
            ? judgeLong(*target.open(), target.profile, asked, Patience::kFull)
            : LongVerdict();
    anyWrong = anyWrong || outcome == Wrong;
    show("  {:20} {}{}\n", target.name,
         outcome == Right       ? std::string(verdictText(shouldMatch))
         : outcome == NotJudged ? "not judged: that needs linear time, and right answers on a short subject"
         : outcome == Wrong     ? fmt::format("{}   WRONG, not {}", visible(failure.actual), failure.expected)
                                : visible(failure.actual) + "   (slow is not wrong)",
         indented(failure.errorOutput, "\n    | "));
  }
  return anyWrong ? 1 : 0;
}

int explain(const Arguments& given) {
  const std::vector<ChosenTarget> named = chooseTargets(given.all("TARGET"), given.settings);
  const bool isTargetsText = !hasKey(given.settings, "dialect") && isMatching(typedIn(given).op) &&
                             !typedIn(given).features().hasAny(kCalls | kRawText);
  if (const std::optional<int> status = isTargetsText ? showRefusal(typedIn(given), named) : std::nullopt)
    return *status;
  Explained question = caseFrom(given, named);
  if (given["--stretch"]) return explainLong(question, given.one("--stretch"), named);
  // The matchers in the repository have no command line, and a document has no one answer.
  const bool isOfRegex = !isCommandLine(question.op);
  if (!isOfRegex && named.empty())
    throw Error(fmt::format("--op {} needs a grep-like program", nameOf(question.op)));
  const Flavor rules = namedRulesOf(question);
  std::vector<Target> targets;
  for (Matcher matcher : isOfRegex ? soundMatchers() : std::vector<Matcher>()) {
    matcher.takesAnyRule |= matcher.search && question.features().hasAny(kBeyondRegular);
    targets.push_back(targetOf(matcher, rules));
  }
  for (const ChosenTarget& chosen : named) {
    std::erase_if(targets, [&](const Target& target) { return target.name == chosen.arguments.operand; });
    targets.push_back(chosen);
  }
  const std::vector<Op> ops =
      given.has("--op") || given["--template"] ? std::vector{question.op} : opsToShow(named);
  question.op = ops[0];

  show("pattern   {}\n", revealed(question.text));
  if (question.op == Op::Replace) show("template  {}\n", templateText(question.replacement));
  show("subject   {}\n", inQuotes(question.subject));
  const Profile anyEngine{{.features = kRegexFeatures, .dialect = question.rules.dialect},
                          {.spans = question.rules.spans},
                          {.maxSubject = kSubjectLengthLimit}};
  if (const std::string open = Screen(question, anyEngine).objectionToSubject(question.subject);
      !open.empty() && question.rules.name.empty() && question.engine.empty())
    show("open      {}; name one with --flavor\n", open);
  bool anyWrong = showAnswers(question, targets);
  for (size_t i = 1; i < ops.size(); ++i) {
    Explained other = question;
    other.op = ops[i];
    show("\n");
    anyWrong = showAnswers(other, {named.begin(), named.end()}) || anyWrong;
  }
  if (question.malformation.empty() && isOfRegex)
    show("{}\n{}{}", parseTree(question), stepsToAnswer(question),
         question.op == Op::Prefix ? completionOf(question) : "");
  return anyWrong ? 1 : 0;
}

}  // namespace

Command explainCommand() {
  return {
      "explain", "Show every matcher's answer to one case, and why", explain,
      withSettings(
          Scope::GrepLike,
          {{"PATTERN", "", "A regex", Times::Once},
           {"SUBJECT", "", "The text to match", Times::Once},
           kTargets,
           {"--op", "OP",
            "match, search, find, find-all, find-from, replace, split, prefix, parse, simplify, or a "
            "finding's op such as "
            "count [match, or all that the targets have]"},
           {"--template", "TEXT", "What replace puts in the place of each match, as the flavor spells it"},
           {"--ignore-case", "", "Fold letter case"},
           {"--multiline", "", "Let ^ and $ match at each line"},
           {"--dot-all", "", "Let . match a line end"},
           {"--bytes", "", "Take PATTERN and SUBJECT for bytes"},
           {"--stretch", "START,LENGTH,TIMES", "Repeat that piece of SUBJECT so many times"},
           {"--encoded", "",
            "PATTERN, SUBJECT and the template have %XX for a byte, as in %0A for a line feed"}}),
      R"(
  rxcheck explain '(a|b)c*' 'acc'
  rxcheck explain 'ab*' 'a' faulty-pike --op search
  rxcheck explain '(?i)[\w.]+é' 'a.É' python
  rxcheck explain '(a)|b' 'abc' go --template '<$1>'
  rxcheck explain --exec './my-regex' -- '-+' '--'

Exits 1 if a target's answer is wrong.)"};
}

}  // namespace rxcheck
