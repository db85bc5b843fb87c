#include "harness/run/suite_run.h"

#include <fmt/format.h>

#include "harness/compare/as_typed.h"
#include "harness/judge/oracle.h"
#include "harness/judge/pcre2_cases.h"
#include "harness/judge/properties.h"
#include "harness/judge/rust_cases.h"
#include "harness/triage/steering.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using Outcome = Answer::Outcome;

// An outside program in the case's dialect gets the file's own text. Any other needs rxcheck to read it
// first.
bool takesText(const Target& target, const SuiteCase& saved) {
  return target.channel != Channel::Call && std::ranges::count(saved.dialects, target.profile.dialect) > 0;
}

// The files' spans are POSIX's, so a target with another rule is judged on yes or no, as all are on OK.
Case questionOf(const SuiteCase& saved, const Profile& profile) {
  const Op op = profile.spans == SpanRule::Longest && saved.spansCompared > 0 ? Op::Groups : Op::Search;
  Case question{asFarAsDeclared({op, saved.pattern.value_or(Regex()), {}, saved.flags}, profile),
                saved.subject};
  question.pattern = withPlainSigns(question.pattern, profile);
  if (question.op == Op::Search && !profile.features.has(Feature::Search) && profile.features.hasAny(kSpans))
    question.op = Op::Span;
  return question;
}

size_t spansCompared(const SuiteCase& saved, const Case& question, const Profile& profile) {
  if (!finds(question.op) || profile.spans != SpanRule::Longest) return 0;
  // For (a*)*b\1* on "ab", AT&T adds an empty round just so that \1 can match nothing. POSIX does not ask for
  // that.
  const bool hasNeedlessCopy = std::ranges::any_of(subtrees(question.pattern), [](const Regex& node) {
    return node.kind() == Kind::Repeat && node.min() == 0 && node.features().has(Feature::Backref) &&
           mayMatchNothing(node.body());
  });
  return hasNeedlessCopy ? std::min<size_t>(saved.spansCompared, 1) : saved.spansCompared;
}

std::string reasonToSkip(const SuiteCase& saved, const Case& question, const Target& target) {
  const Profile& profile = target.profile;
  const bool takesAnyText = takesText(target, saved) && target.channel == Channel::Protocol;
  if (!saved.outcome && target.channel != Channel::Call && !takesAnyText)
    return "it is an error in POSIX's syntax only";
  if (saved.outcome && !saved.pattern && !takesAnyText) return "rxcheck cannot read its pattern";
  // POSIX leaves () and empty branches open, so engines do not declare them; the file has an answer all the
  // same.
  const Features missing =
      question.features() - profile.allowed() -
      (takesText(target, saved) || !saved.pattern ? Features{Feature::Empty} : Features{});
  if (!missing.empty()) return fmt::format("needs {}", join(namesOf(missing), ", "));
  if (saved.isForbidden && question.op != Op::Groups) return "needs Groups under POSIX's rule";
  const bool mayBeEmpty =
      saved.outcome && !saved.outcome->empty() && saved.outcome->front().start == saved.outcome->front().end;
  if (finds(question.op) && mayBeEmpty && profile.without.has(Feature::EmptySpan)) return "needs EmptySpan";
  if (finds(question.op) && profile.without.has(Feature::AssertedSpan) &&
      !profile.definedSpans(question.pattern)[0])
    return "needs AssertedSpan";
  const bool isRespelled = !profile.isBuiltIn && !takesText(target, saved);
  if (isRespelled && (profile.dialect == Dialect::Bre || question.features().has(Feature::Backref))) {
    if (std::string objection = objectionTo(question.pattern, profile); !objection.empty()) return objection;
  }
  return Screen(question, profile).objectionToSubject(question.subject);
}

// Nothing if the answer is the file's.
std::optional<Failure> failureIn(const Answer& answer, const SuiteCase& saved, const Case& question,
                                 size_t compared) {
  Failure failure{question, {.fromSuite = true}};
  failure.errorOutput = answer.errorOutput;
  Spans expected = saved.outcome.value_or(Spans());
  if (question.op == Op::Span && !expected.empty()) expected.resize(1);
  failure.expected = !saved.outcome ? "error"
                     : compared > 0 ? spansText(expected)
                                    : std::string(verdictText(!expected.empty()));
  if (answer.outcome != Outcome::Ok) {
    std::tie(failure.kind, failure.actual) = describe(answer);
    return !saved.outcome && answer.outcome == Outcome::Refused ? std::nullopt : std::optional(failure);
  }
  Spans given = finds(question.op) ? answer.spans[0] : Spans(answer.matches[0] ? 1 : 0);
  if (question.op == Op::Span && !given.empty()) given.resize(1);
  failure.actual = finds(question.op) ? spansText(given) : std::string(verdictText(answer.matches[0]));
  if (!saved.outcome) failure.kind = FindingKind::Accepted;
  if (!expected.empty()) expected.resize(std::max(expected.size(), given.size()));

  const std::optional<Mismatch> mismatch =
      mismatchIn(given, expected, std::vector(std::min(expected.size(), compared), true));
  if (saved.isForbidden) failure.expected = "anything but " + failure.expected;
  failure.mismatch = mismatch.value_or(Mismatch::WrongGroup);
  return !saved.outcome || mismatch.has_value() != saved.isForbidden ? std::optional(failure) : std::nullopt;
}

Answer ask(const SuiteCase& saved, const Case& question, const Target& target, Session& session) {
  // A matcher in the repository has rxcheck's parser.
  if (!saved.pattern && target.channel == Channel::Call) return {.outcome = Outcome::Refused};
  Answer answer = session.ask({question.op,
                               question.pattern,
                               takesText(target, saved) ? saved.text : "",
                               {saved.subject},
                               saved.flags},
                              Patience::kFull);
  // The printed pattern may have more groups. It is what an empty text is sent as, too.
  const bool wasPrinted = !takesText(target, saved) || saved.text.empty();
  for (size_t group = saved.typedGroups.size(); wasPrinted && !answer.spans.empty() && group-- > 0;) {
    Spans& spans = answer.spans[0];
    if (!saved.typedGroups[group] && group < spans.size())
      spans.erase(spans.begin() + static_cast<ptrdiff_t>(group));
  }
  return answer;
}

// The text of a case from another engine's tests, if the target surely reads it as that engine does.
std::string foreignText(const SuiteCase& saved, const Profile& profile) {
  if (!saved.dialects.empty() || !saved.pattern) return "";
  const std::optional<TypedText> typed = typedFor(profile, saved.text, Dialect::Pcre, *saved.pattern);
  return typed && typed->reading == saved.pattern && typed->doubt.empty() ? saved.text : "";
}

SuiteVerdict verdictOn(const SuiteCase& saved, const Target& target, Session& session) {
  if (!saved.skipReason.empty()) return {saved.skipReason};
  TypedSession typed(session, foreignText(saved, target.profile), target.profile.dialect);
  if (saved.printed) return judgePcre2Case(saved, *saved.printed, target.profile, typed);
  if (saved.everyMatch) return judgeRustCase(saved, *saved.everyMatch, target.profile, typed);
  const Case question = questionOf(saved, target.profile);
  if (const std::string reason = reasonToSkip(saved, question, target); !reason.empty()) return {reason};
  const Answer answer = ask(saved, question, target, session);
  if (answer.exhausted && !isSmall(question.pattern, question.subject)) return {"it is too slow"};
  return {"", failureIn(answer, saved, question, spansCompared(saved, question, target.profile)), {question}};
}

Finding findingFor(Failure failure, const SuiteCase& saved, const Target& target,
                   const TargetArguments& arguments) {
  const bool isPosixs = !saved.dialects.empty();
  const Feature blame = !isPosixs ? mostSuspect(target.profile.asDeclared(failure.features()))
                        : failure.mismatch > Mismatch::WrongSpan  ? Feature::Groups
                        : failure.mismatch == Mismatch::WrongSpan ? Feature::Span
                                                                  : featureOf(coreOp(target.profile));
  failure.detail = "by the answer in " + saved.place;
  // A malformation round an empty pattern is text that is sent as it is.
  if (isPosixs ? takesText(target, saved) : target.profile.isBuiltIn)
    static_cast<Query&>(failure) = {failure.op, {}, {saved.text, "", {}}, failure.flags};
  Finding finding = findingOf({failure}, target, arguments);
  finding.blame = blame;
  if (const std::string text = foreignText(saved, target.profile); !text.empty()) {
    // It keeps its id, by which a baseline knows it.
    static_cast<Query&>(failure) = {failure.op, {}, {text, "", {}}, failure.flags};
    finding.pattern = text;
    finding.reproducer = findingOf({failure}, target, arguments).reproducer;
  }
  finding.replay = fmt::format("{} --cases 0 --corpus {}", runLine(arguments),
                               shellQuoted(saved.place.substr(0, saved.place.rfind(':'))));
  return finding;
}

}  // namespace

std::set<std::string> runSuite(const Suite& suite, const Target& target, Session& session,
                               const TargetArguments& arguments, TargetReport& report) {
  std::set<std::string> passed;
  Respellings respellings;
  for (size_t index = 0; index < suite.size(); ++index) {
    const SuiteCase& saved = suite[index];
    const auto [reason, failure, asked] = verdictOn(saved, target, session);
    if (reason.empty() && readsText(target.profile) && (index == 0 || suite[index - 1].text != saved.text)) {
      const std::string sent =
          (failure ? static_cast<const Case&>(*failure) : asked.at(0)).text(target.profile.dialect);
      const bool isTyped =
          takesText(target, saved) ? !saved.text.empty() : !foreignText(saved, target.profile).empty();
      if (!isTyped && sent != saved.text) respellings.add(saved.place, sent);
    }
    if (saved.guards && (failure || !reason.empty())) {
      report.corpus.skippedFor["it is under a probe that did not pass"] += 1 + *saved.guards;
      index += *saved.guards;
    } else if (!reason.empty()) {
      ++report.corpus.skippedFor[reason];
    } else if (failure) {
      ++report.checks;
      ++report.corpus.failed;
      report.raw.faults.push_back(findingFor(*failure, saved, target, arguments));
    } else {
      ++report.checks;
      ++report.corpus.passed;
      for (const Case& question : asked)
        passed.insert(findingFor({question, {.fromSuite = true}}, saved, target, arguments).id);
    }
  }
  respellings.addNoteTo(report);
  return passed;
}

}  // namespace rxcheck
