#include "harness/judge/oracle.h"

#include <fmt/format.h>

#include <algorithm>

#include "impls/matchers/matchers.h"
#include "regex/backtracking/backtracker.h"
#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

std::vector<std::optional<bool>> answersOf(const Matcher& matcher, const Query& query,
                                           const std::vector<std::string>& subjects, const Flavor& rules) {
  std::vector<std::optional<bool>> answers(subjects.size());
  Predicate matches;
  for (size_t i = 0; i < subjects.size(); ++i) {
    try {
      if (!matches) matches = matcher.predicateFor(query, rules);
      answers[i] = matches(subjects[i]);
    } catch (const OverBudget&) {
      continue;
    }
  }
  return answers;
}

// How many sound matchers other than the reference give this answer. Throws an InternalError if one gives the
// other.
size_t countAgreeing(const Case& question, bool expected, const Flavor& rules) {
  size_t agreeing = 0;
  for (const Matcher& matcher : soundMatchers()) {
    if (!matcher.profile.allowed().hasAll(question.features())) continue;
    const std::optional<bool> answer = answersOf(matcher, question, {question.subject}, rules)[0];
    if (answer == !expected) throwDisagreement(matcher.name, question);
    agreeing += answer && &matcher != soundMatchers().data() ? 1 : 0;
  }
  return agreeing;
}

Query asYesOrNo(const Query& query) {
  return query.under(isYesOrNo(query.op) ? query.op : searches(query.op) ? Op::Search : Op::Match);
}

}  // namespace

std::vector<std::optional<bool>> expectedAnswers(const Query& query, const std::vector<std::string>& subjects,
                                                 const Flavor& rules) {
  static const Matcher kByDerivatives = derivativeMatcher();
  if (query.op == Op::Prefix && hasDerivatives(query.pattern))
    return answersOf(kByDerivatives, query, subjects, rules);
  if (query.pattern.features().hasAny(kBeyondRegular))
    return answersOf(soundMatchers().front(), query, subjects, rules);
  return answersByDefinition(query.resolved(rules), searches(query.op), subjects);
}

Finder expectedSpans(const Query& query, SpanRule rule, const Flavor& rules) {
  return soundMatchers().front().finderFor(query, rule, rules);
}

Finder quickSpans(const Query& query, SpanRule rule, const Flavor& rules) {
  static const Backtracking kEcma = flavorOf("ecma").backtracking;
  const Backtracking ways = needsBacktracker(query.pattern, rule, rules) ? rules.backtracking
                            : rule == SpanRule::Ecma                     ? kEcma
                                                                         : Backtracking();
  return
      [tree = Meaning::withCaptures(query.resolved(rules)), ways,
       goal = rule == SpanRule::Longest ? Goal::Longest : Goal::First](CodePointView subject, Start start) {
        return Backtracker(tree, ways, subject, {1000 + 100 * subject.size()}).search(goal, start);
      };
}

const Matcher& secondFinderFor(const Regex& pattern, const Profile& profile) {
  return *std::find_if(soundMatchers().begin() + 1, soundMatchers().end(), [&](const Matcher& matcher) {
    return needsBacktracker(pattern, profile.spans, profile.rules())
               ? bool{matcher.search}
               : matcher.finder && matcher.profile.spans == profile.spans;
  });
}

void throwDisagreement(const std::string& other, const Case& question) {
  throw InternalError(fmt::format(
      "internal error: reference and {} disagree on {} of {} in {}; please report this", other,
      nameOf(question.op, question.flags), patternText(question.text()), inQuotes(question.subject)));
}

void confirmSpans(const Case& question, const Profile& profile) {
  const std::vector<bool> defined = profile.definedSpans(question.pattern);
  if (!defined[0]) return;
  const Matcher& second = secondFinderFor(question.pattern, profile);
  const CodePoints subject = decoded(question.subject);
  const Spans expected = answerByDefinition(
      question.op, expectedSpans(question, profile.spans, profile.rules()), subject, profile.wayAfterEmpty());
  const Spans other = spansFor(question.op, second.finderFor(question, profile.spans, profile.rules()),
                               subject, profile.wayAfterEmpty());
  if (findsMany(question.op) ? other != expected : mismatchIn(other, expected, defined).has_value())
    throwDisagreement(second.name, question);
}

std::optional<Mismatch> mismatchIn(const Spans& given, const Spans& expected,
                                   const std::vector<bool>& defined) {
  if (given.empty() != expected.empty()) return given.empty() ? Mismatch::FalseNo : Mismatch::FalseYes;
  for (size_t group = 0; group < std::min(expected.size(), defined.size()); ++group) {
    // A target may leave off unset groups at the end.
    const Span span = group < given.size() ? given[group] : Span();
    if (!defined[group] || span == expected[group]) continue;
    if (group == 0) return Mismatch::WrongSpan;
    return !span.isSet()              ? Mismatch::LostGroup
           : !expected[group].isSet() ? Mismatch::StaleGroup
                                      : Mismatch::WrongGroup;
  }
  return std::nullopt;
}

std::optional<bool> confirmedAnswer(const Case& question, const Flavor& rules) {
  const Query query = asYesOrNo(question);
  const std::optional<bool> expected = expectedAnswers(query, {question.subject}, rules)[0];
  if (expected) countAgreeing({query, question.subject}, *expected, rules);
  return expected;
}

bool isConfirmed(const Failure& failure, const Flavor& rules) {
  // The judge of a call has asked a second matcher already.
  if (failure.kind != FindingKind::WrongAnswer || !failure.hasValidPattern() || isCall(failure.op))
    return true;
  const Query query = asYesOrNo(failure);
  const std::optional<bool> expected = expectedAnswers(query, {failure.subject}, rules)[0];
  return expected && countAgreeing({query, failure.subject}, *expected, rules) > 0;
}

void checkAnswers(const Corpus& corpus) {
  for (const CorpusEntry& entry : corpus) {
    const Profile profile = entry.profile();
    for (const bool saved : {true, false}) {
      const std::vector<std::string>& subjects = saved ? entry.matching : entry.notMatching;
      const std::vector<std::optional<bool>> answers =
          expectedAnswers(entry.query, subjects, profile.rules());
      for (size_t i = 0; i < subjects.size() && entry.query.malformation.empty(); ++i) {
        if (answers[i] != !saved || !entry.settles(subjects[i])) continue;
        confirmedAnswer({entry.query, subjects[i]}, profile.rules());
        throw Error(fmt::format("{}: {} is listed under {} for {}, but the right answer is {}", entry.place,
                                inQuotes(clipped(subjects[i], 60)), saved ? "match" : "no-match",
                                patternText(clipped(entry.query.text(entry.dialect), 60)),
                                verdictText(!saved, entry.query.op)));
      }
    }
  }
}

}  // namespace rxcheck
