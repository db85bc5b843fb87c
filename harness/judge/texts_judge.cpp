#include "harness/judge/texts_judge.h"

#include <algorithm>

#include "harness/judge/oracle.h"
#include "regex/limits/budget.h"
#include "support/text/strings.h"
#include "support/text/wire.h"

namespace rxcheck {
namespace {

// Strays that come to stand together may make a character, so it is the bytes that count.
bool isAmongAnswers(const Texts& given, const std::vector<Texts>& answers) {
  return std::ranges::any_of(answers, [&given](const Texts& answer) {
    return answer == given || std::ranges::equal(answer, given, {}, toWire, toWire);
  });
}

// Only some engines take two surrogates that come to stand together for one character.
bool joinsSurrogates(const Texts& texts) {
  const CodePoints text = decoded(join(texts, " "));
  return std::ranges::adjacent_find(text, isSurrogatePair) != text.end();
}

}  // namespace

TextsJudge::TextsJudge(const Query& query, const Profile& profile)
    : query_(query),
      profile_(profile),
      assembly_(query, profile.callRules()),
      groups_(assembly_.groupsUsed()),
      ways_(profile.waysAfterEmpty(query.op)) {
  const std::vector<bool> defined = profile.definedSpans(query.pattern);
  isDefined_ =
      defined[0] && std::ranges::all_of(groups_, [&defined](size_t group) { return defined.at(group); });
}

std::vector<Texts> TextsJudge::answersBy(const Finder& find, CodePointView subject) const {
  std::vector<Texts> answers;
  for (const AfterEmpty way : ways_) {
    std::optional<Texts> answer = assembly_.answer(find, subject, way);
    if (!answer) return {};
    if (std::ranges::count(answers, *answer) == 0) answers.push_back(std::move(*answer));
  }
  return answers;
}

// As for spans, a backtracker can tell far sooner than the reference that an answer is right.
bool TextsJudge::isPlainlyRight(const std::string& subject, const Texts& given) const try {
  if (profile_.isBuiltIn || (profile_.spans == SpanRule::Longest && !groups_.empty())) return false;
  if (!backtracker_) backtracker_ = quickSpans(query_, profile_.spans, profile_.rules());
  return isAmongAnswers(given, answersBy(backtracker_, decodedInto(room_, subject)));
} catch (const OverBudget&) {
  return false;
}

std::vector<Texts> TextsJudge::rightAnswers(const std::string& subject) const {
  if (!isDefined_) return {};
  const CodePoints text = decoded(subject);
  const Flavor rules = profile_.rules();
  const Finder reference = expectedSpans(query_, profile_.spans, rules);
  bool mayForget = false;
  const auto watched = [&](CodePointView within, Start start) {
    Spans spans = reference(within, start);
    const Spans least = groups_.empty() ? spans : profile_.nearestAllowed(query_.pattern, spans, {});
    for (const size_t group : groups_)
      mayForget = mayForget || (!spans.empty() && least[group] != spans[group]);
    return spans;
  };
  std::vector<Texts> answers = answersBy(watched, text);
  if (mayForget || std::ranges::any_of(answers, joinsSurrogates)) return {};
  const Matcher& second = secondFinderFor(query_.pattern, profile_);
  if (answersBy(second.finderFor(query_, profile_.spans, rules), text) != answers)
    throwDisagreement(second.name, {query_, subject});
  return answers;
}

std::string answerText(const Query& query, Texts given, const Profile& profile) {
  for (std::string& text : given) text = profile.asDecoded(text, query.flags);
  return answerText(query.op, given);
}

SubjectVerdict TextsJudge::operator()(const std::string& subject, const Texts& given) const try {
  if (isDefined_ && isPlainlyRight(subject, given)) return {};
  const std::vector<Texts> answers = rightAnswers(subject);
  if (answers.empty() || isAmongAnswers(given, answers)) return {.isJudged = !answers.empty()};
  std::vector<std::string> expected;
  expected.reserve(answers.size());
  for (const Texts& answer : answers) expected.push_back(answerText(query_.op, answer));
  return {true,
          WrongAnswer{Mismatch::WrongOutput, join(expected, ", or "), answerText(query_, given, profile_)}};
} catch (const OverBudget&) {
  return {.isJudged = false};
}

}  // namespace rxcheck
