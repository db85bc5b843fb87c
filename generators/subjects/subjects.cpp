#include "generators/subjects/subjects.h"

#include <algorithm>
#include <array>

#include "generators/subjects/dfa_walker.h"
#include "generators/subjects/sampler.h"
#include "generators/subjects/variations.h"
#include "regex/query/recognizer.h"
#include "regex/screen/screen.h"
#include "regex/syntax/references.h"

namespace rxcheck {
namespace {

// A backtracker's time can be exponential, and is better spent on other cases.
constexpr size_t kBacktrackingSteps = 2'000;
constexpr size_t kMostTooExpensive = 6;
// A round of the strategies that adds no subject shows that there are few more to find.
constexpr size_t kMostTurnsWithoutGain = 17;
// A pattern with one member still deserves several near misses.
constexpr size_t kMaxImbalance = 4;
// Long subjects are expensive for a slow target, so a pattern that needs them gets fewer.
constexpr size_t kCharactersPerSubject = 30;

class SubjectChooser {
 public:
  SubjectChooser(const Query& query, const Profile& profile, Rng& rng, size_t steps)
      : screen_(query, profile),
        profile_(profile),
        rng_(rng),
        pattern_(query.resolved(profile.rules())),
        language_(searches(query.op) ? anywhere(pattern_) : pattern_),
        automaton_(relaxed(language_), steps + 100 * query.pattern.nodes()),
        sampler_(language_, pattern_, alphabetFor(query, profile), profile, rng),
        walker_(automaton_, sampler_, rng) {
    if (pattern_.features().hasAny(kBeyondRegular))
      recognizer_ = recognizerOf(query, profile.rules(), kBacktrackingSteps);
  }

  std::vector<std::string> choose(const SubjectPlan& plan) {
    const size_t quota = (plan.count + 1) / 2;
    for (std::vector<std::string>& side : sides_) side.reserve(quota);
    add("", quota);
    size_t lastGain = 0;
    for (size_t turn = 0; turn < std::min(4 * plan.count, lastGain + kMostTurnsWithoutGain) &&
                          std::min(members().size(), misses().size()) < quota;
         ++turn) {
      // Any more on the larger side would be dropped when the two sides are interleaved below.
      const size_t useful = std::min(quota, std::min(members().size(), misses().size()) + kMaxImbalance + 2);
      if (add(candidate(turn), characters_ > kCharactersPerSubject * plan.count ? 2 : useful))
        lastGain = turn;
    }

    std::vector<std::string> subjects;
    const size_t rounds = std::min(members().size(), misses().size()) + kMaxImbalance;
    subjects.reserve(2 * rounds + 2);
    for (size_t i = 0; i < rounds; ++i) {
      for (auto& side : sides_) {
        if (i < side.size()) subjects.push_back(std::move(side[i]));
      }
    }
    if (plan.longLength > 0) addLong(plan.longLength, subjects);
    return subjects;
  }

  std::string member() { return sampler_.member(); }
  std::string nearMiss() { return sampler_.nearMember(); }
  std::string editedMember() { return sampler_.edited(members().empty() ? member() : rng_.pick(members())); }
  std::string nextShortest() { return walker_.nextShortString(); }
  std::string nextTransition() { return walker_.throughNextTransition(); }
  std::string randomWalk() { return walker_.randomWalk(2 + rng_.few() + rng_.few()); }

 private:
  std::string candidate(size_t turn);

  bool add(std::string subject, size_t quota) {
    const auto holds = [&subject](const auto& list) {
      return std::ranges::find(list, subject) != list.end();
    };
    if (std::ranges::any_of(sides_, holds) || (recognizer_ && !allows(subject))) return false;
    std::vector<std::string>& side = sides_[matches(subject) ? 1 : 0];
    if (side.size() >= quota || (!recognizer_ && !allows(subject))) return false;
    characters_ += subject.size();
    side.push_back(std::move(subject));
    return true;
  }

  void addLong(size_t length, std::vector<std::string>& subjects) {
    std::string member;
    for (int attempt = 0; attempt < 4 && (2 * member.size() < length || !allows(member) || !matches(member));
         ++attempt) {
      member = attempt == 2 ? walker_.randomWalk(length - length / 16) : sampler_.longMember(length);
    }
    if (2 * member.size() < length) member = lengthened(member, length);
    std::string miss = sampler_.edited(member);
    for (int attempt = 0; attempt < 6 && matches(miss); ++attempt) miss = sampler_.edited(member);
    for (const std::string& subject : {member, miss}) {
      if (allows(subject) && std::ranges::find(subjects, subject) == subjects.end())
        subjects.push_back(subject);
    }
  }

  // A pattern with no long member still needs to be tried on a long subject.
  std::string lengthened(const std::string& subject, size_t length) {
    CodePoints text = decoded(subject);
    text.resize(length, text.empty() ? profile_.alphabet[0] : text.back());
    return encoded(text);
  }

  // Only the balance of matches and non-matches depends on this, so a guess will do when the automaton is too
  // large.
  bool matches(const std::string& subject) {
    try {
      if (recognizer_) return recognizer_(subject);
      if (!overBudget_) return automaton_.matches(subject);
    } catch (const OverBudget&) {
      overBudget_ = true;
    }
    return rng_.percent(50);
  }

  bool allows(const std::string& subject) {
    try {
      if (recognizer_ && tooExpensive_ < kMostTooExpensive) recognizer_(subject);
    } catch (const OverBudget&) {
      ++tooExpensive_;
      return false;
    }
    return tooExpensive_ < kMostTooExpensive && screen_.allowsSubject(subject);
  }

  const std::vector<std::string>& misses() const { return sides_[0]; }
  const std::vector<std::string>& members() const { return sides_[1]; }

  Screen screen_;
  const Profile& profile_;
  Rng& rng_;
  Regex pattern_;
  Regex language_;
  Automaton automaton_;
  Recognizer recognizer_;  // set for backtracking features, as the automaton then matches too much
  Sampler sampler_;
  DfaWalker walker_;
  std::array<std::vector<std::string>, 2> sides_;
  size_t characters_ = 0;
  size_t tooExpensive_ = 0;
  bool overBudget_ = false;
};

struct SubjectStrategy : Strategy {
  std::string (SubjectChooser::*make)();
};

constexpr auto kSubjectStrategies = std::to_array<SubjectStrategy>({
    {{"member", 3, kTreeSubjectsGroup}, &SubjectChooser::member},
    {{"near-miss", 4, kTreeSubjectsGroup}, &SubjectChooser::nearMiss},
    {{"shortest", 3, kAutomatonSubjectsGroup}, &SubjectChooser::nextShortest},
    {{"transition", 3, kAutomatonSubjectsGroup}, &SubjectChooser::nextTransition},
    {{"edit", 2, kTreeSubjectsGroup}, &SubjectChooser::editedMember},
    {{"wander", 1, kAutomatonSubjectsGroup}, &SubjectChooser::randomWalk},
});

std::string SubjectChooser::candidate(size_t turn) {
  static const std::vector<const SubjectStrategy*> kRound = requiredRoundOf(kSubjectStrategies);
  return (this->*kRound[turn % kRound.size()]->make)();
}

}  // namespace

std::vector<Strategy> subjectStrategies() { return strategiesIn(kSubjectStrategies); }

std::vector<std::string> subjectsFor(const Query& query, const Profile& profile, Rng& rng, SubjectPlan plan) {
  try {
    return SubjectChooser(query, profile, rng, plan.steps).choose(plan);
  } catch (const OverBudget&) {
    return {};
  }
}

}  // namespace rxcheck
