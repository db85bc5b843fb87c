#include "harness/compare/differences.h"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <map>
#include <set>

#include "generators/shrink/smaller_subjects.h"
#include "generators/subjects/dividers.h"
#include "generators/subjects/subjects.h"
#include "generators/subjects/variations.h"
#include "harness/compare/as_typed.h"
#include "harness/judge/span_judge.h"
#include "impls/process/interrupt.h"
#include "impls/protocol/protocol.h"
#include "regex/meaning/offsets.h"
#include "regex/parser/parse.h"
#include "regex/screen/typed.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

using Subjects = std::vector<std::string>;

constexpr size_t kSubjectsForEach = 40;
constexpr size_t kMostDivided = 8000;
constexpr size_t kMostShrinkingRounds = 40;
constexpr size_t kCandidatesInARound = 400;
constexpr size_t kMostRepairs = 50;

// What a user would notice least comes first.
enum class Gap : uint8_t { None, Groups, Span, Verdict };

// Nothing for an answer that could not be had.
using Answers = std::vector<std::optional<Spans>>;

Gap gapIn(const Answers& answers) {
  Gap gap = Gap::None;
  const auto first = std::ranges::find_if(answers, [](const auto& answer) { return answer.has_value(); });
  for (const std::optional<Spans>& answer : answers) {
    if (!answer || answer == *first) continue;
    const Spans other = first->value_or(Spans());
    gap = std::max(gap, answer->empty() || other.empty()   ? Gap::Verdict
                        : answer->front() != other.front() ? Gap::Span
                                                           : Gap::Groups);
  }
  return gap;
}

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

// Close enough to make subjects from: an escape that cannot be read stands for any character or none, and
// whatever else is in the way is dropped.
Regex nearestReadable(ListedPattern listed, const Profile& profile, std::optional<Dialect> dialect) {
  for (size_t repairs = 0; repairs < kMostRepairs && !listed.text.empty(); ++repairs) {
    try {
      return readListed(listed, profile, dialect);
    } catch (const ParseError& error) {
      CodePoints text = decoded(listed.text);
      const size_t at = std::min(error.column, text.size()) - 1;
      listed.text = encoded(text[at] == '\\' ? text.replace(at, 2, U"(.?)") : text.erase(at, 1));
    }
  }
  return {};
}

// A grep prints nothing for an empty match, and one that gives no offsets cannot place an anchored one.
bool mayHideSpans(const Profile& profile, const std::optional<Regex>& reading) {
  if (!reading) return profile.without.hasAny({Feature::EmptySpan, Feature::AssertedSpan});
  const auto isAssertion = [](const Regex& node) {
    return node.kind() == Kind::Assert || node.kind() == Kind::Look;
  };
  return (profile.without.has(Feature::EmptySpan) && mayMatchNothing(*reading)) ||
         (profile.without.has(Feature::AssertedSpan) && std::ranges::any_of(subtrees(*reading), isAssertion));
}

class Comparison {
 public:
  Comparison(const std::vector<Target>& targets, std::optional<Dialect> dialect)
      : targets_(targets), dialect_(dialect) {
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
    text_.features = kRegexFeatures - (Features{Feature::Newline, Feature::Unicode} - shared);
  }

  std::optional<Finding> compare(const ListedPattern& listed, Rng rng) {
    listed_ = &listed;
    members_.clear();
    const Subjects subjects = readAndChooseSubjects(rng);
    // A difference on plain text is the one to show, even if wide text has a shorter one.
    const std::optional<Finding> found = differenceAmong(subjects, true);
    return found || !refusals_.empty() ? found : differenceAmong(subjects, false);
  }

  bool couldReadTheLast() const {
    return std::ranges::any_of(readings_, [](const auto& reading) { return reading.has_value(); });
  }

  bool hasComparedAny() const { return hasComparedAny_; }

 private:
  std::optional<Finding> differenceAmong(Subjects subjects, bool inAscii) {
    const auto isOfOtherKind = [inAscii](const std::string& subject) { return isAscii(subject) != inAscii; };
    std::erase_if(subjects, isOfOtherKind);
    matched_.clear();
    std::optional<Finding> found = smallestDifferenceFrom(subjects);
    if (found) return found;
    std::ranges::copy(matched_, std::back_inserter(members_));

    subjects = withDividers(members_, text_);
    std::erase_if(subjects, isOfOtherKind);
    const bool isExpensive =
        std::ranges::any_of(targets_, [](const Target& one) { return one.profile.processPerSubject; });
    subjects.resize(std::min(subjects.size(), isExpensive ? kSubjectsForEach : kMostDivided));
    for (auto next = subjects.begin(); next != subjects.end() && !found && refusals_.empty();) {
      const auto first = next;
      std::ranges::advance(next, kCandidatesInARound, subjects.end());
      found = smallestDifferenceFrom({first, next});
    }
    return found;
  }

  std::optional<Finding> smallestDifferenceFrom(Subjects subjects) {
    std::optional<std::pair<std::string, Answers>> best;
    for (size_t round = 0; round < kMostShrinkingRounds && !subjects.empty(); ++round) {
      const std::vector<Answers> answers = ask(subjects);
      hasComparedAny_ |=
          std::ranges::count_if(answers[0], [](const auto& one) { return one.has_value(); }) > 1;
      if (!refusals_.empty())
        return refusals_.size() < targets_.size() ? std::optional(finding(subjects[0], answers[0]))
                                                  : std::nullopt;
      const size_t widest = std::ranges::max_element(answers, {}, gapIn) - answers.begin();
      if (gapIn(answers[widest]) < (best ? gapIn(best->second) : Gap::Groups)) break;
      best = {subjects[widest], answers[widest]};
      subjects = smallerSubjects(best->first, text_);
      std::erase_if(subjects, [&](const std::string& smaller) {
        return isAscii(smaller) != isAscii(best->first) ||
               (contains(smaller, '\n') && !text_.features.has(Feature::Newline));
      });
      subjects.resize(std::min(subjects.size(), kCandidatesInARound));
      std::ranges::sort(subjects, plainer);
    }
    return best ? std::optional(finding(best->first, best->second)) : std::nullopt;
  }

  // Subjects come from each target's reading, as [[:alpha:]] is a class to one and a few signs to another.
  Subjects readAndChooseSubjects(Rng& rng) {
    readings_.clear();
    refusals_.clear();
    op_ = fullestOp_;
    Subjects subjects = {""};
    for (const Target& target : targets_) {
      Batch batch{{searches(op_) ? Op::Search : Op::Match, Regex()}};
      try {
        batch.pattern = readListed(*listed_, target.profile, dialect_);
        readings_.emplace_back(batch.pattern);
      } catch (const ParseError& error) {
        // An engine may well know what rxcheck does not.
        if (!readsText(target.profile)) refusals_[readings_.size()] = split(error.what(), '\n')[0];
        readings_.emplace_back();
        batch.pattern = nearestReadable(*listed_, target.profile, dialect_);
      }
      if (mayHideSpans(target.profile, readings_.back())) op_ = plainOp_;
      Profile anyText = text_;
      anyText.flavor = target.profile.flavor;
      anyText.dialect = target.profile.dialect;
      batch.subjects = subjectsFor(batch, anyText, rng, {kSubjectsForEach});
      // Engines differ on nothing so often as on a line end at the very end.
      for (size_t i = 0; text_.features.has(Feature::Newline) && i < batch.subjects.size(); ++i)
        subjects.push_back(batch.subjects[i] + '\n');
      addVariations(batch, anyText, rng, kSubjectsForEach);
      std::ranges::copy(batch.subjects, std::back_inserter(subjects));
    }
    std::ranges::sort(subjects, plainer);
    subjects.erase(std::unique(subjects.begin(), subjects.end()), subjects.end());
    return subjects;
  }

  // For each subject, every target's answer.
  std::vector<Answers> ask(const Subjects& subjects) {
    std::vector<Answers> all(subjects.size(), Answers(targets_.size()));
    for (size_t who = 0; who < targets_.size(); ++who) {
      if (interrupted()) throw Interrupted();
      const Profile& profile = targets_[who].profile;
      if (refusals_.contains(who) || !canBeSent(listed_->text, profile)) continue;
      const Answer answer = sessions_[who]->ask(
          {op_, readings_[who].value_or(Regex()), listed_->text, subjects}, Patience::kFull);
      if (answer.outcome == Answer::Outcome::Refused) refusals_[who] = answer.message;
      for (size_t i = 0; answer.outcome == Answer::Outcome::Ok && i < subjects.size(); ++i) {
        const Spans spans = spansGiven(answer, op_, i);
        if (!spans.empty()) matched_.insert(subjects[i]);
        all[i][who] = inHalves(spans, profile.offsets, subjects[i]);
      }
    }
    return all;
  }

  Finding finding(const std::string& subject, const Answers& answers) const {
    Finding made{.id = fmt::format("{:010x}", hashOf(listed_->text, hashOf("differs")) & 0xffffffffff),
                 .kind = FindingKind::Differs,
                 .blame = featureOf(op_),
                 .op = nameOf(op_),
                 .pattern = listed_->text,
                 .subject = subject,
                 .expected = "the same answer from each",
                 .detail = listed_->place};
    std::vector<std::string> said;
    std::vector<std::string> reproducers;
    for (size_t who = 0; who < targets_.size(); ++who) {
      const Spans spans = answers[who].value_or(Spans());
      const std::string text = refusals_.contains(who) ? trimmed("error: " + refusals_.at(who))
                               : !answers[who]         ? "no answer"
                               : hasSpans(op_)         ? halvesText(spans)
                                                       : std::string(verdictText(!spans.empty()));
      made.answers.emplace_back(targets_[who].name, text);
      said.push_back(fmt::format("{}: {}", targets_[who].name, text));
      const Target& target = targets_[who];
      if (target.reproducer && canBeSent(listed_->text, target.profile))
        reproducers.push_back(target.reproducer(
            {encode({op_, readings_[who].value_or(Regex()), listed_->text, {subject}}, target.profile)}));
    }
    made.reproducer = join(reproducers, "; ");
    made.actual = join(said, "; ");
    return made;
  }

  const std::vector<Target>& targets_;
  std::optional<Dialect> dialect_;
  std::vector<std::unique_ptr<Session>> sessions_;
  Op fullestOp_ = Op::Match;           // that all of them have
  Op plainOp_ = Op::Match;             // the same, with no spans if that can be
  Op op_ = Op::Match;                  // for this pattern
  Profile text_{{.isBuiltIn = true}};  // any subject that all of them can be sent
  const ListedPattern* listed_ = nullptr;
  std::vector<std::optional<Regex>> readings_;
  std::map<size_t, std::string> refusals_;
  std::set<std::string> matched_;  // by any target, of late
  Subjects members_;               // the same, of the subjects made for the pattern
  bool hasComparedAny_ = false;
};

}  // namespace

Regex readListed(const ListedPattern& listed, const Profile& profile, std::optional<Dialect> dialect) {
  if (profile.isBuiltIn && !profile.flavor.name.empty())
    return readTyped(listed.text, {dialect, profile.flavor}).pattern;
  Profile plain = profile;
  plain.features = plain.features - Features{Feature::And, Feature::Not, Feature::Void};
  return readTyped(listed.text, {.dialect = profile.isBuiltIn ? dialect : std::nullopt, .target = &plain})
      .pattern;
}

Differences differencesAmong(const std::vector<Target>& targets, const std::vector<ListedPattern>& patterns,
                             std::optional<Dialect> dialect, uint64_t seed) {
  Comparison comparison(targets, dialect);
  Differences differences;
  for (const ListedPattern& listed : patterns) {
    if (std::optional<Finding> found =
            comparison.compare(listed, Rng(rc::Random(seed ^ hashOf(listed.text)))))
      differences.findings.push_back(std::move(*found));
    else if (!comparison.couldReadTheLast())
      differences.guessed.push_back(listed.place);
  }
  differences.comparedAny = comparison.hasComparedAny() || !differences.findings.empty();
  return differences;
}

}  // namespace rxcheck
