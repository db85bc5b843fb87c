#include "harness/differences/panel.h"

#include <fmt/format.h>

#include <algorithm>
#include <climits>

#include "generators/shrink/smaller_subjects.h"
#include "harness/compare/as_typed.h"
#include "harness/judge/span_judge.h"
#include "impls/process/interrupt.h"
#include "impls/protocol/protocol.h"
#include "regex/meaning/offsets.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

constexpr size_t kMostShrinkingRounds = 40;
constexpr size_t kSubjectsInARequest = 400;

// In halves of a code point, as an offset may lie inside one, and without the unset groups at the end, which
// a target may leave off.
Spans inHalves(Spans spans, Units units, const std::string& subject) {
  const CodePoints text = decoded(subject);
  const auto converted = [&](int offset) {
    return offset < 0 ? offset
                      : static_cast<int>(std::min<double>(2 * inCharacters(offset, units, text), INT_MAX));
  };
  while (spans.size() > 1 && !spans.back().isSet()) spans.pop_back();
  for (Span& span : spans) span = {converted(span.start), converted(span.end)};
  return spans;
}

// "(0,1)(0,0.5)", or "no match".
std::string halvesText(const Spans& spans) {
  std::string text;
  for (const Span& span : spans)
    text += span.isSet() ? fmt::format("({:g},{:g})", span.start / 2.0, span.end / 2.0) : "(?,?)";
  return spans.empty() ? spansText(spans) : text;
}

// A grep prints nothing for an empty match, and one that gives no offsets cannot place an anchored one.
bool mayHideSpans(const Profile& profile, const LineReading& reading) {
  if (reading.error) return profile.without.hasAny({Feature::EmptySpan, Feature::AssertedSpan});
  const auto isAssertion = [](const Regex& node) {
    return node.kind() == Kind::Assert || node.kind() == Kind::Look;
  };
  return (profile.without.has(Feature::EmptySpan) && mayMatchNothing(reading.pattern)) ||
         (profile.without.has(Feature::AssertedSpan) &&
          std::ranges::any_of(subtrees(reading.pattern), isAssertion));
}

}  // namespace

Gap gapBetween(const Opinion& left, const Opinion& right) {
  if ((left.refusal && right.spans) || (left.spans && right.refusal)) return Gap::Refusal;
  if (!left.spans || !right.spans || *left.spans == *right.spans) return Gap::None;
  if (left.spans->empty() || right.spans->empty()) return Gap::Verdict;
  return left.spans->front() != right.spans->front() ? Gap::Span : Gap::Groups;
}

Gap Hearing::gap() const {
  Gap widest = Gap::None;
  for (const Opinion& left : opinions) {
    for (const Opinion& right : opinions) widest = std::max(widest, gapBetween(left, right));
  }
  return widest;
}

bool Hearing::isComplete() const {
  return std::ranges::all_of(opinions, [](const Opinion& one) { return one.refusal || one.spans; });
}

CodePoints unusualIn(const std::string& subject) {
  CodePoints characters = decoded(subject);
  std::erase_if(characters, isPrintable);
  std::ranges::sort(characters);
  characters.erase(std::unique(characters.begin(), characters.end()), characters.end());
  return characters;
}

Panel::Panel(const std::vector<Target>& targets) : targets_(targets) {
  Features shared = kRegexFeatures;
  for (const Target& target : targets) {
    sessions_.push_back(target.open());
    shared = shared & (target.profile.allowed() | textTakenBy(target.profile));
  }
  for (const Op op : {Op::Match, Op::Search, Op::Span, Op::Groups}) {
    if (shared.has(featureOf(op))) fullestOp_ = op;
  }
  plainOp_ = shared.has(Feature::Search) ? Op::Search : fullestOp_;
  if (!shared.has(featureOf(fullestOp_)))
    throw Error("the targets cannot be compared, as one only searches and another only matches");
  subjects_.features = kRegexFeatures - kRawText - (Features{Feature::Newline, Feature::Unicode} - shared);
}

void Panel::takeUp(const std::string& text, const std::vector<LineReading>& readings) {
  text_ = text;
  readings_ = &readings;
  op_ = fullestOp_;
  for (size_t who = 0; who < targets_.size(); ++who) {
    if (mayHideSpans(targets_[who].profile, readings[who])) op_ = plainOp_;
  }
}

std::vector<Hearing> Panel::ask(std::vector<std::string> subjects) {
  std::ranges::sort(subjects, plainer);
  subjects.erase(std::unique(subjects.begin(), subjects.end()), subjects.end());
  std::vector<Hearing> hearings;
  hearings.reserve(subjects.size());
  for (std::string& subject : subjects)
    hearings.push_back({std::move(subject), std::vector<Opinion>(targets_.size())});
  for (size_t who = 0; who < targets_.size(); ++who) {
    for (size_t first = 0; first < hearings.size(); first += kSubjectsInARequest)
      askOne(who, std::span(hearings).subspan(first, std::min(kSubjectsInARequest, hearings.size() - first)));
  }
  return hearings;
}

void Panel::askOne(size_t who, std::span<Hearing> hearings) {
  if (interrupted()) throw Interrupted();
  const Profile& profile = targets_[who].profile;
  const LineReading& reading = (*readings_)[who];
  if (!canBeSent(text_, profile) && readsText(profile)) return;
  Request request{op_, reading.pattern, text_, {}};
  for (const Hearing& hearing : hearings) request.subjects.push_back(hearing.subject);
  // An engine may well know what rxcheck does not, but a matcher that is handed trees cannot.
  const bool isUnread = reading.error && !readsText(profile);
  if (isUnread && !reading.error->isCertain()) return;
  const Answer answer = isUnread
                            ? Answer{.outcome = Answer::Outcome::Refused, .message = reading.error->summary()}
                            : sessions_[who]->ask(request, Patience::kFull);
  // A limit that is met on the empty subject is one on the pattern.
  const bool isTooLarge =
      answer.outcome == Answer::Outcome::Limit && readsText(profile) && hearings.back().subject.empty();
  for (size_t i = 0; i < hearings.size(); ++i) {
    Opinion& opinion = hearings[i].opinions[who];
    if (answer.outcome == Answer::Outcome::Refused || isTooLarge) opinion.refusal = answer.message;
    if (answer.outcome == Answer::Outcome::Ok)
      opinion.spans = inHalves(spansGiven(answer, op_, i), profile.offsets, hearings[i].subject);
  }
  // The shorter subjects may still be within its means.
  if (answer.outcome > Answer::Outcome::Refused && hearings.size() > 1)
    askOne(who, hearings.first((hearings.size() + 3) / 4));
}

Hearing Panel::shrunk(Hearing hearing) {
  for (size_t round = 0; round < kMostShrinkingRounds; ++round) {
    std::vector<std::string> smaller = smallerSubjects(hearing.subject, subjects_);
    const CodePoints unusual = unusualIn(hearing.subject);
    std::erase_if(smaller,
                  [&](const std::string& one) { return !std::ranges::includes(unusual, unusualIn(one)); });
    smaller.resize(std::min(smaller.size(), kSubjectsInARequest));
    const std::vector<Hearing> hearings = ask(smaller);
    const auto better = std::ranges::find_if(hearings, [&](const Hearing& one) {
      return one.gap() >= hearing.gap() && unusualIn(one.subject).empty() == unusual.empty();
    });
    if (better == hearings.end()) break;
    hearing = *better;
  }
  return hearing;
}

Finding Panel::findingOf(const Hearing& hearing) const {
  Finding made{.kind = FindingKind::Differs,
               .blame = featureOf(op_),
               .op = nameOf(op_),
               .pattern = text_,
               .subject = hearing.subject,
               .expected = "the same answer from each"};
  std::vector<std::string> said;
  std::vector<std::string> reproducers;
  for (size_t who = 0; who < targets_.size(); ++who) {
    const auto& [refusal, spans] = hearing.opinions[who];
    const Target& target = targets_[who];
    const std::string text = refusal         ? trimmed("error: " + *refusal)
                             : !spans        ? "no answer"
                             : hasSpans(op_) ? halvesText(*spans)
                                             : std::string(verdictText(!spans->empty()));
    made.answers.emplace_back(target.name, text);
    said.push_back(fmt::format("{}: {}", target.name, text));
    if (target.reproducer && canBeSent(text_, target.profile))
      reproducers.push_back(target.reproducer(
          {encode({op_, (*readings_)[who].pattern, text_, {hearing.subject}}, target.profile)}));
  }
  made.reproducer = join(reproducers, "\n");
  made.actual = join(said, "; ");
  return made;
}

}  // namespace rxcheck
