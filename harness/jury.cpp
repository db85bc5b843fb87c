#include "harness/jury.h"

#include <fmt/core.h>

#include "impls/registry.h"
#include "regex/error.h"
#include "regex/text.h"

namespace rxcheck {
namespace {

std::vector<std::optional<bool>> answersOf(const Matcher& matcher, const Query& query,
                                           const std::vector<std::string>& subjects) {
  std::vector<std::optional<bool>> answers(subjects.size());
  Predicate matches;
  for (size_t i = 0; i < subjects.size(); ++i) {
    try {
      if (!matches) matches = matcher.compile(query);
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

std::optional<bool> confirmedAnswer(const Case& question) {
  const Query query{question.op == Op::Search ? Op::Search : Op::Match, question.pattern};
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

}  // namespace rxcheck
