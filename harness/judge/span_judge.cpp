#include "harness/judge/span_judge.h"

#include <fmt/format.h>

#include <algorithm>

#include "impls/matchers/matchers.h"
#include "regex/meaning/offsets.h"
#include "regex/syntax/walk.h"
#include "support/errors/error.h"

namespace rxcheck {

SpanJudge::SpanJudge(const Query& query, const Profile& profile)
    : query_(query), profile_(profile), defined_(profile.definedSpans(query.pattern)) {
  if (query.op == Op::Span) defined_.resize(1);
}

const Finder& SpanJudge::reference() const {
  if (!reference_) reference_ = expectedSpans(query_, profile_.spans, profile_.rules());
  return reference_;
}

const Finder& SpanJudge::backtracker() const {
  if (!backtracker_) backtracker_ = quickSpans(query_, profile_.spans, profile_.rules());
  return backtracker_;
}

bool SpanJudge::isPlainlyRight(const std::string& subject, const Spans& given) const {
  const bool knowsRule = profile_.spans != SpanRule::Longest || query_.op != Op::Groups;
  // A built-in matcher may be that very backtracker.
  if (profile_.isBuiltIn || !knowsRule || !defined_[0] || given.empty()) return false;
  try {
    const CodePointView text = decodedInto(room_, subject);
    Spans found = answerByDefinition(query_.op, backtracker(), text, profile_.wayAfterEmpty());
    if (text.size() != subject.size()) found = inUnits(profile_.offsets, std::move(found), text);
    return findsMany(query_.op) ? found == given : !mismatchIn(given, found, defined_);
  } catch (const OverBudget&) {
    return false;
  }
}

SubjectVerdict SpanJudge::operator()(const std::string& subject, bool matches, const Spans& given) const {
  SubjectVerdict verdict;
  try {
    const bool findsNothing =
        query_.op == Op::Offset ? std::ranges::none_of(given, &Span::isSet) : given.empty();
    const bool isRight = matches ? isPlainlyRight(subject, given) : findsNothing;
    if (findsMany(query_.op)) return {true, isRight ? std::nullopt : wrongInList(subject, given)};
    if (!isRight) verdict = byTheRule(subject, matches, given);
  } catch (const OverBudget&) {
    if (findsMany(query_.op)) return {.isJudged = false};
    // Where the match is could not be worked out, but whether there is one is known.
    const bool mayBeHidden = profile_.without.has(Feature::EmptySpan) && mayMatchNothing(query_.pattern);
    if (given.empty() && !mayBeHidden) verdict.wrong = {Mismatch::FalseNo, "match", "no match"};
  }
  const size_t length = isAscii(subject) ? subject.size() : lengthIn(profile_.offsets, decoded(subject));
  for (size_t group = 0; !verdict.wrong && group < std::min(given.size(), defined_.size()); ++group) {
    if (given[group].isPossibleIn(length) || (group > 0 && !given[group].isSet())) continue;
    const Mismatch mismatch = group == 0 ? Mismatch::WrongSpan : Mismatch::WrongGroup;
    verdict = {true, described(mismatch, {}, given)};
    verdict.wrong->expected = "spans inside the subject, none of which ends before it starts";
  }
  if (verdict.isJudged && !verdict.wrong && !defined_[0] && !given.empty())
    verdict.wrong = wrongByAnyRule(subject, given);
  return verdict;
}

// Whichever match an engine prefers, it starts at the leftmost place, and ends where the pattern can.
std::optional<WrongAnswer> SpanJudge::wrongByAnyRule(const std::string& subject, const Spans& given) const
    try {
  if (profile_.without.has(Feature::AssertedSpan)) return std::nullopt;
  const Flavor rules = profile_.rules();
  const CodePoints text = decoded(subject);
  const Span span = inCharacters({given[0]}, profile_.offsets, text)[0];
  const Spans found = backtracker()(text, {});
  if (found.empty() || found[0] == span) return std::nullopt;

  const int start = inUnits(profile_.offsets, found, text)[0].start;
  WrongAnswer wrong{Mismatch::WrongSpan, fmt::format("a match that starts at {}", start),
                    spansText({given[0]})};
  if (span.start != found[0].start) {
    const Spans confirmed = reference()(text, {});
    return !confirmed.empty() && confirmed[0].start == found[0].start ? std::optional(wrong) : std::nullopt;
  }
  // Beyond regular, where a match can end depends on the order of its choices.
  if (query_.pattern.features().hasAny(kBeyondRegular)) return std::nullopt;
  const int length = static_cast<int>(text.size());
  const Query there{Op::Match, seq({exactly(dot(), span.start), nonCapturing(query_.resolved(rules)),
                                    exactly(dot(), std::max(length - span.end, 0))})};
  if (span.end <= length &&
      (expectedAnswers(there, {subject}, {})[0] != false || confirmedAnswer({there, subject}, {}) != false))
    return std::nullopt;
  wrong.expected += fmt::format(", and does not end at {}", given[0].end);
  return wrong;
} catch (const OverBudget&) {
  return std::nullopt;
}

SubjectVerdict SpanJudge::byTheRule(const std::string& subject, bool matches, const Spans& given) const {
  // Where no span is defined, any stands for a match.
  const CodePoints text = matches ? decoded(subject) : U"";
  Spans expected = !matches ? Spans() : defined_[0] ? reference()(text, {}) : Spans(1);
  if (text.size() != subject.size()) expected = inUnits(profile_.offsets, std::move(expected), text);
  // grep -o shows nothing of an empty match.
  if (matches && profile_.without.has(Feature::EmptySpan) &&
      (defined_[0] ? expected[0].start == expected[0].end : mayMatchNothing(query_.pattern)))
    return {.isJudged = false};
  if (!mismatchIn(given, expected, defined_)) return {};

  if (defined_[0]) expected = profile_.nearestAllowed(query_.pattern, expected, given);
  const std::optional<Mismatch> mismatch = mismatchIn(given, expected, defined_);
  if (!mismatch) return {};
  if (matches) confirmSpans({query_, subject}, profile_);
  return {true, described(*mismatch, expected, given)};
}

std::optional<WrongAnswer> SpanJudge::wrongInList(const std::string& subject, const Spans& given) const {
  const CodePoints text = decoded(subject);
  const std::array usual = {profile_.wayAfterEmpty()};
  const std::span ways = profile_.waysAfterEmpty().empty() ? usual : profile_.waysAfterEmpty();
  std::vector<std::string> allowed;
  Spans expected;
  for (const AfterEmpty way : ways) {
    expected = inUnits(profile_.offsets, answerByDefinition(query_.op, reference(), text, way), text);
    if (expected == given) return std::nullopt;
    const std::string list = answerText(query_.op, expected);
    if (std::ranges::count(allowed, list) == 0) allowed.push_back(list);
  }
  confirmSpans({query_, subject}, profile_);
  if (query_.op == Op::FindAll)
    return WrongAnswer{mismatchInList(given, expected), join(allowed, ", or "), answerText(query_.op, given)};
  // Of the searches from each place, only the first that is wrong is shown.
  const size_t at = std::ranges::mismatch(expected, given).in1 - expected.begin();
  const auto matchIn = [at](const Spans& list) { return list.at(at).isSet() ? Spans{list[at]} : Spans(); };
  const std::string from = fmt::format("from {}: ", lengthIn(profile_.offsets, text.substr(0, at)));
  return WrongAnswer{mismatchInList(matchIn(given), matchIn(expected)), from + spansText(matchIn(expected)),
                     from + spansText(matchIn(given))};
}

WrongAnswer SpanJudge::described(Mismatch mismatch, Spans expected, Spans given) const {
  const size_t shown = mismatch > Mismatch::WrongSpan ? defined_.size() : 1;
  if (!given.empty()) given.resize(shown);
  if (!expected.empty()) expected.resize(shown);
  // A group whose place is open is shown as the target has it, so that only real differences stand out.
  for (size_t group = 1; group < expected.size(); ++group)
    expected[group] = defined_[group] ? expected[group] : given[group];
  return {mismatch, defined_[0] ? spansText(expected) : std::string(verdictText(!expected.empty())),
          spansText(given)};
}

Spans spansGiven(const Answer& answer, Op op, size_t subject) {
  Spans spans = hasSpans(op) ? answer.spans[subject] : Spans(answer.matches[subject] ? 1 : 0);
  if (op == Op::Span && !spans.empty()) spans.resize(1);
  return spans;
}

std::string answerText(Op op, const Spans& answer) {
  if (!hasSpans(op) || answer.empty()) return std::string(verdictText(!answer.empty(), op));
  if (finds(op)) return spansText(answer);
  std::vector<std::string> texts;
  for (const Span& span : answer) texts.push_back(span.isSet() ? spansText({span}) : "-");
  return join(texts, " ");
}

Mismatch mismatchInList(const Spans& given, const Spans& expected) {
  return mismatchIn(given, expected, {}).value_or(Mismatch::WrongSpan);
}

}  // namespace rxcheck
