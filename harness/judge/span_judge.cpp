#include "harness/judge/span_judge.h"

#include "regex/limits/error.h"
#include "regex/syntax/walk.h"

namespace rxcheck {

SpanJudge::SpanJudge(const Query& query, const Profile& profile)
    : query_(query),
      profile_(profile),
      find_(expectedSpans(query, profile.spans)),
      defined_(profile.definedSpans(query.pattern)) {
  if (query.op == Op::Span) defined_.resize(1);
}

SpanVerdict SpanJudge::operator()(const std::string& subject, bool matches, const Spans& given) const {
  SpanVerdict verdict;
  try {
    verdict = byTheRule(subject, matches, given);
  } catch (const OverBudget&) {
    // Where the match is could not be worked out, but whether there is one is known.
    const bool mayBeHidden = profile_.without.has(Feature::EmptySpan) && mayMatchNothing(query_.pattern);
    if (given.empty() && !mayBeHidden) verdict.wrong = {Mismatch::FalseNo, "match", "no match"};
  }
  for (size_t group = 0; !verdict.wrong && group < std::min(given.size(), defined_.size()); ++group) {
    if (given[group].isPossibleIn(subject) || (group > 0 && !given[group].isSet())) continue;
    const Mismatch mismatch = group == 0 ? Mismatch::WrongSpan : Mismatch::WrongGroup;
    verdict = {true, described(mismatch, {}, given)};
    verdict.wrong->expected = "spans inside the subject, none of which ends before it starts";
  }
  return verdict;
}

SpanVerdict SpanJudge::byTheRule(const std::string& subject, bool matches, const Spans& given) const {
  // Where no span is defined, any stands for a match.
  Spans expected = !matches ? Spans() : defined_[0] ? find_(subject) : Spans(1);
  // grep -o shows nothing of an empty match.
  if (matches && profile_.without.has(Feature::EmptySpan) &&
      (defined_[0] ? expected[0].start == expected[0].end : mayMatchNothing(query_.pattern)))
    return {.isJudged = false};
  if (!mismatchIn(given, expected, defined_)) return {};

  if (defined_[0]) expected = profile_.nearestAllowed(query_.pattern, expected, given);
  const std::optional<Mismatch> mismatch = mismatchIn(given, expected, defined_);
  if (!mismatch) return {};
  if (matches) confirmedSpans({query_, subject}, profile_);
  return {true, described(*mismatch, expected, given)};
}

WrongSpans SpanJudge::described(Mismatch mismatch, Spans expected, Spans given) const {
  const size_t shown = mismatch > Mismatch::WrongSpan ? defined_.size() : 1;
  if (!given.empty()) given.resize(shown);
  if (!expected.empty()) expected.resize(shown);
  // A group whose place is open is shown as the target has it, so that only real differences stand out.
  for (size_t group = 1; group < expected.size(); ++group)
    expected[group] = defined_[group] ? expected[group] : given[group];
  return {mismatch, defined_[0] ? spansText(expected) : std::string(verdictText(!expected.empty())),
          spansText(given)};
}

}  // namespace rxcheck
