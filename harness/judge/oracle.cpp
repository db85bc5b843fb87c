#include "harness/judge/oracle.h"

#include <fmt/format.h>

#include <algorithm>

#include "impls/matchers/matchers.h"
#include "regex/limits/error.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

std::vector<std::optional<bool>> answersOf(const Matcher& matcher, const Query& query,
                                           const std::vector<std::string>& subjects) {
  std::vector<std::optional<bool>> answers(subjects.size());
  Predicate matches;
  for (size_t i = 0; i < subjects.size(); ++i) {
    try {
      if (!matches)
        matches = matcher.compile({searches(query.op) ? Op::Search : Op::Match, query.resolved()});
      answers[i] = matches(subjects[i]);
    } catch (const OverBudget&) {
      continue;
    }
  }
  return answers;
}

}  // namespace

std::vector<std::optional<bool>> expectedAnswers(const Query& query,
                                                 const std::vector<std::string>& subjects) {
  return answersOf(soundMatchers().front(), query, subjects);
}

Finder expectedSpans(const Query& query, SpanRule rule) {
  return soundMatchers().front().finder(query.resolved(), rule);
}

Spans confirmedSpans(const Case& question, const Profile& profile) {
  Spans expected = expectedSpans(question, profile.spans)(question.subject);
  const std::vector<bool> defined = profile.definedSpans(question.pattern);
  if (!defined[0]) return expected;
  // Each rule has one other matcher. Without its word, this throws OverBudget.
  const auto second = std::find_if(
      soundMatchers().begin() + 1, soundMatchers().end(),
      [&](const Matcher& matcher) { return matcher.finder && matcher.profile.spans == profile.spans; });
  if (mismatchIn(second->finder(question.resolved(), profile.spans)(question.subject), expected, defined)) {
    throw InternalError(
        fmt::format("internal error: reference and {} disagree on the spans of {} in {}; please report this",
                    second->name, question.text(), inQuotes(question.subject)));
  }
  return expected;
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

std::optional<bool> confirmedAnswer(const Case& question) {
  const Query query{
      searches(question.op) ? Op::Search : Op::Match, question.pattern, {}, question.ignoreCase};
  const std::optional<bool> expected = expectedAnswers(query, {question.subject})[0];
  for (const Matcher& matcher : soundMatchers()) {
    if (!expected || !matcher.profile.allowed().hasAll(query.features())) continue;
    if (answersOf(matcher, query, {question.subject})[0] == !*expected) {
      throw InternalError(
          fmt::format("internal error: reference and {} disagree on {} of {} in {}; please report this",
                      matcher.name, nameOf(query.op), query.text(), inQuotes(question.subject)));
    }
  }
  return expected;
}

void checkAnswers(const Corpus& corpus) {
  for (const CorpusEntry& entry : corpus) {
    for (const bool saved : {true, false}) {
      const std::vector<std::string>& subjects = saved ? entry.matching : entry.notMatching;
      const std::vector<std::optional<bool>> answers = expectedAnswers(entry.query, subjects);
      for (size_t i = 0; i < subjects.size() && entry.query.malformation.empty(); ++i) {
        if (answers[i] != !saved || !std::ranges::all_of(subjects[i], isPrintable)) continue;
        confirmedAnswer({entry.query, subjects[i]});
        throw Error(fmt::format("{}: {} is listed under {} for {}, but the right answer is {}", entry.place,
                                inQuotes(clipped(subjects[i], 60)), saved ? "match" : "no-match",
                                clipped(entry.query.text(), 60), verdictText(!saved)));
      }
    }
  }
}

}  // namespace rxcheck
