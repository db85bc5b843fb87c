#include "generators/subjects/subjects.h"

#include <algorithm>
#include <array>

#include "generators/random/strategies.h"
#include "generators/subjects/dfa_walker.h"
#include "generators/subjects/sampler.h"
#include "generators/subjects/variations.h"
#include "regex/query/recognizer.h"
#include "regex/screen/screen.h"
#include "regex/syntax/references.h"

namespace rxcheck {
namespace {

constexpr size_t kAutomatonSteps = 100'000;
// A backtracker's time can be exponential, and is better spent on other cases.
constexpr size_t kBacktrackingSteps = 2'000;
constexpr size_t kMostTooDear = 6;
// A round of the strategies that adds no subject shows that there are few more to find.
constexpr size_t kMostFruitless = 17;
// A pattern with one member still deserves several near misses.
constexpr size_t kMaxImbalance = 4;
// Long subjects are dear to a slow target, so a pattern that needs them gets fewer.
constexpr size_t kCharactersPerSubject = 30;

class Chooser {
 public:
  Chooser(const Query& query, const Profile& profile, Rng& rng)
      : screen_(query, profile),
        profile_(profile),
        rng_(rng),
        pattern_(query.resolved(profile.rules())),
        language_(searches(query.op) ? anywhere(pattern_) : pattern_),
        automaton_(relaxed(language_), kAutomatonSteps + 100 * query.pattern.nodes()),
        sampler_(language_, pattern_, alphabetFor(query, profile), profile, rng),
        walker_(automaton_, sampler_, rng) {
    if (pattern_.features().hasAny(kBeyondRegular))
      exactly_ = recognizerOf(query, profile.rules(), kBacktrackingSteps);
  }

  std::vector<std::string> choose(const SubjectPlan& plan) {
    const size_t quota = (plan.count + 1) / 2;
    for (std::vector<std::string>& side : sides_) side.reserve(quota);
    add("", quota);
    size_t lastGain = 0;
    for (size_t turn = 0; turn < std::min(4 * plan.count, lastGain + kMostFruitless) &&
                          std::min(members().size(), misses().size()) < quota;
         ++turn) {
      // More of the commoner sort would only be dropped below.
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

 private:
  std::string candidate(size_t turn) {
    const std::vector<Strategy>& round = roundOf(Choice::Subject);
    switch (round[turn % round.size()]) {
      case Strategy::NearMiss: return sampler_.nearMember();
      case Strategy::Shortest: return walker_.nextShortString();
      case Strategy::Transition: return walker_.throughNextTransition();
      case Strategy::Edit:
        return sampler_.edited(members().empty() ? sampler_.member() : rng_.pick(members()));
      case Strategy::Wander: return walker_.wander(2 + rng_.few() + rng_.few());
      default: return sampler_.member();
    }
  }

  bool add(std::string subject, size_t quota) {
    const auto holds = [&subject](const auto& list) {
      return std::ranges::find(list, subject) != list.end();
    };
    if (std::ranges::any_of(sides_, holds) || (exactly_ && !allows(subject))) return false;
    std::vector<std::string>& side = sides_[matches(subject) ? 1 : 0];
    if (side.size() >= quota || (!exactly_ && !allows(subject))) return false;
    characters_ += subject.size();
    side.push_back(std::move(subject));
    return true;
  }

  void addLong(size_t length, std::vector<std::string>& subjects) {
    std::string member;
    for (int attempt = 0; attempt < 4 && (2 * member.size() < length || !allows(member) || !matches(member));
         ++attempt) {
      member = attempt == 2 ? walker_.wander(length - length / 16) : sampler_.longMember(length);
    }
    if (2 * member.size() < length) member = lengthened(member, length);
    std::string miss = sampler_.edited(member);
    for (int attempt = 0; attempt < 6 && matches(miss); ++attempt) miss = sampler_.edited(member);
    for (const std::string& subject : {member, miss}) {
      if (allows(subject) && std::ranges::find(subjects, subject) == subjects.end())
        subjects.push_back(subject);
    }
  }

  // The pattern has no long member, but it may be put to a long subject all the same.
  std::string lengthened(const std::string& subject, size_t length) {
    CodePoints text = decoded(subject);
    text.resize(length, text.empty() ? profile_.alphabet[0] : text.back());
    return encoded(text);
  }

  // Only the balance depends on this, so a guess will do when the automaton is too large.
  bool matches(const std::string& subject) {
    try {
      if (exactly_) return exactly_(subject);
      if (!overBudget_) return automaton_.matches(subject);
    } catch (const OverBudget&) {
      overBudget_ = true;
    }
    return rng_.percent(50);
  }

  bool allows(const std::string& subject) {
    try {
      if (exactly_ && tooDear_ < kMostTooDear) exactly_(subject);
    } catch (const OverBudget&) {
      ++tooDear_;
      return false;
    }
    return tooDear_ < kMostTooDear && screen_.allowsSubject(subject);
  }

  const std::vector<std::string>& misses() const { return sides_[0]; }
  const std::vector<std::string>& members() const { return sides_[1]; }

  Screen screen_;
  const Profile& profile_;
  Rng& rng_;
  Regex pattern_;
  Regex language_;
  Automaton automaton_;
  Recognizer exactly_;  // where the automaton may match more
  Sampler sampler_;
  DfaWalker walker_;
  std::array<std::vector<std::string>, 2> sides_;
  size_t characters_ = 0;
  size_t tooDear_ = 0;
  bool overBudget_ = false;
};

}  // namespace

std::vector<std::string> subjectsFor(const Query& query, const Profile& profile, Rng& rng, SubjectPlan plan) {
  try {
    return Chooser(query, profile, rng).choose(plan);
  } catch (const OverBudget&) {
    return {};
  }
}

}  // namespace rxcheck
