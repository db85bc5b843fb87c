#include "harness/long_subjects/long_judge.h"

#include <algorithm>

#include "harness/compare/as_typed.h"
#include "harness/judge/span_judge.h"
#include "impls/matchers/matchers.h"
#include "regex/backtracking/backtracker.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using Outcome = LongVerdict::Outcome;

constexpr size_t kLeastTimes = 12;
constexpr size_t kStepsOnShort = 50'000;
// The longest argument of a program is 128 KiB.
constexpr size_t kMostBytesInAnArgument = 100'000;

std::array<LongCase, 3> shortVersionsOf(const LongCase& question) {
  const size_t first = kLeastTimes + question.subject.times % kPeriod;
  return {question.repeated(first), question.repeated(first + kPeriod),
          question.repeated(first + 2 * kPeriod)};
}

// Nothing unless the three move by equal steps.
std::optional<Spans> continued(const std::array<Spans, 3>& answers, size_t steps) {
  if (answers[0].size() != answers[1].size() || answers[1].size() != answers[2].size()) return std::nullopt;
  Spans far = answers[0];
  for (size_t group = 0; group < far.size(); ++group) {
    for (const auto end : {&Span::start, &Span::end}) {
      const int step = answers[1][group].*end - answers[0][group].*end;
      if (answers[2][group].*end - answers[1][group].*end != step) return std::nullopt;
      far[group].*end += step * static_cast<int>(steps);
    }
  }
  return far;
}

// With one span for each that the flavor defines.
Spans definedPartOf(Spans spans, const Query& query, const Profile& profile) {
  if (!hasSpans(query.op) || spans.empty()) return spans;
  std::vector<bool> defined = profile.definedSpans(query.pattern);
  if (query.op != Op::Groups) defined.resize(1);
  spans.resize(defined.size());
  for (size_t group = 0; group < spans.size(); ++group) spans[group] = defined[group] ? spans[group] : Span();
  return spans;
}

bool isConfirmedOnLong(const LongCase& question, const Spans& expected, bool needsSpans,
                       const Profile& profile) try {
  const Flavor rules = profile.rules();
  const std::string subject = question.subject.text();
  const Query plain{searches(question.op) ? Op::Search : Op::Match, question.pattern, {}, question.flags};
  const Features beyond = question.pattern.features() & kBeyondRegular;
  if (!needsSpans && kLookaround.hasAll(beyond))
    return derivativeMatcher().predicateFor(plain, rules)(subject) == !expected.empty();
  const CodePoints text = decoded(subject);
  const Meaning tree = Meaning::withCaptures(question.resolved(rules));
  // A backtracker needs no stack for a loop round one character, and gives up on any other.
  const Spans spans = beyond.empty()
                          ? pikeVmMatcher().finder(question.resolved(rules), SpanRule::First)(text, {})
                          : Backtracker(tree, rules.backtracking, text, {100 * text.size()})
                                .search(searches(question.op) ? Goal::First : Goal::Whole);
  return needsSpans ? definedPartOf(inUnits(profile.offsets, spans, text), question, profile) == expected
                    : spans.empty() == expected.empty();
} catch (const OverBudget&) {
  return false;
}

}  // namespace

bool takesLinearTime(const LongCase& question, const Profile& profile) try {
  const auto hasLargeCount = [](const Regex& node) {
    return node.isCount() && std::max(node.min(), node.max() == kUnbounded ? 0 : node.max()) > 4;
  };
  if (question.pattern.features().hasAny({Feature::And, Feature::Not, Feature::Recursion}) ||
      std::ranges::any_of(subtrees(question.pattern), hasLargeCount))
    return false;
  const Flavor rules = profile.rules();
  const Meaning tree = Meaning::withCaptures(question.resolved(rules));
  std::array<size_t, 3> steps{};
  for (size_t i = 0; i < steps.size(); ++i) {
    const CodePoints subject = decoded(question.repeated(kLeastTimes + i * kPeriod).subject.text());
    Backtracker backtracker(tree, rules.backtracking, subject, {kStepsOnShort});
    // To find the longest match, a backtracker tries every way.
    backtracker.search(!searches(question.op)               ? Goal::Whole
                       : profile.spans == SpanRule::Longest ? Goal::Longest
                                                            : Goal::First);
    steps.at(i) = backtracker.steps();
  }
  return steps[2] + steps[0] <= 2 * steps[1];
} catch (const OverBudget&) {
  return false;
}

LongVerdict judgeLong(Session& session, const Profile& profile, const LongCase& question, Patience patience) {
  const std::string subject = question.subject.text();
  if (subject.size() > (profile.processPerSubject ? kMostBytesInAnArgument : kLongestSubject)) return {};
  Batch controls{question};
  for (const LongCase& control : shortVersionsOf(question))
    controls.subjects.push_back(control.subject.text());
  TypedSession watched(session, "", profile.dialect);
  const Verdict control = judge(watched, profile, screened(controls, profile), patience);
  if (!control.failures.empty() || control.tally.checks() < controls.subjects.size()) return {};
  const auto answerAt = [&](const Answer& answer, size_t place) {
    return definedPartOf(spansGiven(answer, question.op, place), question, profile);
  };
  const Answer& last = watched.lastAnswer();
  const std::optional<Spans> expected = continued({answerAt(last, 0), answerAt(last, 1), answerAt(last, 2)},
                                                  (question.subject.times - kLeastTimes) / kPeriod);
  if (!expected) return {};

  const Answer answer = session.ask({question.op, question.pattern, "", {subject}, question.flags}, patience);
  LongVerdict verdict{Outcome::Wrong, !expected->empty(), {{question}, {}}};
  Failure& failure = verdict.failure;
  failure.expected = answerText(question.op, *expected);
  failure.errorOutput = answer.errorOutput;
  if (answer.outcome != Answer::Outcome::Ok) {
    std::tie(failure.kind, failure.actual) = describe(answer);
    // An engine may say in any words that a subject is too long for it.
    if (hasRunOut(answer, profile) || answer.outcome == Answer::Outcome::Refused)
      verdict.outcome = Outcome::RanOut;
    return verdict;
  }
  const Spans given = answerAt(answer, 0);
  const Spans allowed =
      question.op == Op::Groups ? profile.nearestAllowed(question.pattern, *expected, given) : *expected;
  const std::optional<Mismatch> mismatch = mismatchIn(given, allowed, std::vector(allowed.size(), true));
  if (!mismatch) return {Outcome::Right, verdict.shouldMatch};
  failure.mismatch = *mismatch;
  failure.actual = answerText(question.op, given);
  return isConfirmedOnLong(question, *expected, *mismatch >= Mismatch::WrongSpan, profile) ? verdict
                                                                                           : LongVerdict();
}

}  // namespace rxcheck
