#include "harness/judge/rust_cases.h"

#include <algorithm>
#include <utility>

#include "harness/judge/oracle.h"
#include "harness/judge/properties.h"
#include "harness/judge/span_judge.h"
#include "regex/limits/error.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// What a search for every match comes to, given the first match from each place.
Spans chained(const Spans& fromEach, const EveryMatch& every, CodePointView subject) {
  const Finder find = [&](CodePointView, Start start) {
    const size_t at = std::max(start.at, every.start);
    const Span span = fromEach.at(at);
    const bool isFound = span.start >= static_cast<int>(at) && span.end >= span.start &&
                         (!every.isAnchored || span.start == static_cast<int>(at));
    return isFound ? Spans{span} : Spans();
  };
  return spansFor(Op::FindAll, find, subject, AfterEmpty::Drop);
}

// As much of an answer as the file speaks of.
Spans comparable(Op op, Spans spans, const SuiteCase& saved, const EveryMatch& every) {
  if (op == Op::Offset) spans = chained(spans, every, decoded(saved.subject));
  const size_t groups = op == Op::Groups ? saved.outcome.value_or(Spans()).size() : 1;
  if (!spans.empty())
    spans.resize(findsMany(op) ? std::min(spans.size(), every.limit) : std::max<size_t>(groups, 1));
  return op == Op::Search ? Spans(spans.size()) : spans;
}

bool answersAsRustDoes(const Case& question, const SuiteCase& saved, const EveryMatch& every,
                       const Profile& profile) {
  const Flavor& rust = flavorOf("rust");
  if (question.op == Op::Search)
    return expectedAnswers(question, {question.subject}, profile.rules()) ==
           expectedAnswers(question, {question.subject}, rust);
  const auto answerBy = [&](const Flavor& rules, SpanRule rule, AfterEmpty way) {
    return comparable(
        question.op,
        spansFor(question.op, expectedSpans(question, rule, rules), decoded(question.subject), way), saved,
        every);
  };
  try {
    const Spans rusts = answerBy(rust, SpanRule::First, AfterEmpty::Drop);
    // Rust leaves a loop that takes nothing as Perl does or as ECMAScript does, so only where those agree is
    // it known.
    const bool isOpen = !Profile{{}, {.spans = SpanRule::First}}.definedSpans(question.pattern)[0];
    if (isOpen && answerBy(rust, SpanRule::Ecma, AfterEmpty::Drop) != rusts) return false;
    const auto agrees = [&](AfterEmpty way) {
      return answerBy(profile.rules(), profile.spans, way) == rusts;
    };
    return agrees(profile.wayAfterEmpty()) && std::ranges::all_of(profile.waysAfterEmpty(), agrees);
  } catch (const OverBudget&) {
    return false;
  }
}

std::string objectionTo(const Case& question, const SuiteCase& saved, const EveryMatch& every,
                        const Profile& profile) {
  if (question.flags.has('a') && !profile.isBuiltIn) return "only some flavors have it";
  if (std::string objection = objectionToForeign(question, profile); !objection.empty()) return objection;
  return answersAsRustDoes(question, saved, every, profile)
             ? ""
             : "the target's rules and Rust's may differ on it";
}

std::optional<Failure> failureOn(const Case& question, const Answer& answer, const SuiteCase& saved,
                                 const EveryMatch& every, const Profile& profile) {
  const Op op = question.op;
  const auto text = [op](const Spans& spans) {
    return op == Op::Search ? std::string(verdictText(!spans.empty()))
           : findsMany(op)  ? matchesText(spans)
                            : spansText(spans);
  };
  const Spans expected =
      findsMany(op) ? every.matches : comparable(op, saved.outcome.value_or(Spans()), saved, every);
  Failure failure{question, {.fromSuite = true}};
  failure.errorOutput = answer.errorOutput;
  failure.expected = text(expected);
  if (answer.outcome != Answer::Outcome::Ok) {
    std::tie(failure.kind, failure.actual) = describe(answer);
    return failure;
  }
  const Spans all = op == Op::Search
                        ? Spans(answer.matches[0] ? 1 : 0)
                        : inCharacters(answer.spans[0], profile.offsets, decoded(question.subject));
  const Spans given = comparable(op, all, saved, every);
  if (given == expected) return std::nullopt;
  failure.actual = text(given);
  failure.mismatch = mismatchIn(given, expected, std::vector(op == Op::Groups ? expected.size() : 0, true))
                         .value_or(Mismatch::WrongSpan);
  return failure;
}

}  // namespace

SuiteVerdict judgeRustCase(const SuiteCase& saved, const EveryMatch& every, const Profile& profile,
                           Session& session) {
  const bool hasGroups = saved.outcome && saved.outcome->size() > 1;
  const bool startsPlainly = every.start == 0 && !every.isAnchored;
  const bool firstIsLeftmost = startsPlainly || (hasGroups && every.start == 0);
  SuiteVerdict verdict;
  for (const Op op : {startsPlainly ? Op::FindAll : Op::Offset, Op::Groups, Op::Span, Op::Search}) {
    // A plainer operation tells nothing more.
    if (!findsMany(op) && (!firstIsLeftmost || (op == Op::Groups ? !hasGroups : !verdict.asked.empty())))
      continue;
    const Case question{
        {op, withPlainSigns(profile.asRead(saved.pattern.value_or(Regex())), profile), {}, saved.flags},
        saved.subject};
    if (const std::string objection = objectionTo(question, saved, every, profile); !objection.empty()) {
      if (verdict.skipReason.empty() || profile.allowed().has(featureOf(op))) verdict.skipReason = objection;
      continue;
    }
    const Answer answer =
        session.ask({op, question.pattern, "", {question.subject}, question.flags}, Patience::kFull);
    if (answer.exhausted) return {"it is too slow"};
    verdict.asked.push_back(question);
    if ((verdict.failure = failureOn(question, answer, saved, every, profile))) break;
  }
  if (!verdict.asked.empty()) verdict.skipReason = "";
  return verdict;
}

}  // namespace rxcheck
