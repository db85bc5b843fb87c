#include "harness/differences/differences.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "generators/subjects/dividers.h"
#include "generators/subjects/subjects.h"
#include "generators/subjects/variations.h"
#include "harness/differences/causes.h"
#include "harness/differences/panel.h"
#include "harness/differences/prediction.h"

namespace rxcheck {
namespace {

using Subjects = std::vector<std::string>;

constexpr size_t kSubjectsForEach = 40;
constexpr size_t kMostDivided = 4000;

bool differs(const Hearing& hearing) { return hearing.gap() != Gap::None; }

// The lines that differ for one reason.
struct Group {
  std::string rule;
  std::string about;
  std::vector<Finding::Line> lines = {};
  const ListedPattern* plainest = nullptr;
  Hearing hearing = {};  // of that line
};

class Comparer {
 public:
  Comparer(const std::vector<Target>& targets, std::optional<Dialect> dialect)
      : targets_(targets), dialect_(dialect), panel_(targets) {
    for (const Target& target : targets) flavors_.push_back(rulesOfTarget(target.profile, dialect));
    for (size_t who = 1; who < targets.size(); ++who) {
      if (!flavors_[0].name.empty() && !flavors_[who].name.empty())
        causes_.emplace(who, Causes(flavors_[0], flavors_[who]));
    }
    isExpensive_ =
        std::ranges::any_of(targets, [](const Target& one) { return one.profile.processPerSubject; });
  }

  // Returns the list of the comparison that the line belongs in.
  std::vector<std::string> Comparison::*compare(const ListedPattern& listed) {
    takeUp(listed);
    std::vector<Prediction> predictions;
    Subjects subjects = {""};
    const bool isRefused = std::ranges::any_of(
        readings_, [](const LineReading& one) { return one.error && one.error->isCertain(); });
    std::vector<Hearing> hearings = isRefused ? panel_.ask(subjects) : std::vector<Hearing>();
    if (!isRefused || !hasRefusal(hearings[0])) {
      for (size_t who = 1; who < readings_.size(); ++who) {
        predictions.emplace_back(readings_[0], readings_[who], panel_.op(), panel_.subjects().features);
        std::ranges::move(predictions.back().subjects(), std::back_inserter(subjects));
      }
      hearings = ask(subjects);
    }
    if (hasRefusal(hearings[0])) hearings.resize(1);
    if (noteDifferences(listed, hearings)) return &Comparison::differing;
    if (!hearings[0].isComplete()) return &Comparison::unanswered;
    if (hasRefusal(hearings[0])) return &Comparison::refused;

    bool isProved = true;
    bool isExpectedAlike = true;
    subjects.clear();
    for (const Prediction& prediction : predictions) {
      const Prediction::Proof proof = prediction.proof();
      isProved = isProved && proof.areTheSame && proof.isBinding;
      isExpectedAlike = isExpectedAlike && proof.areTheSame;
      if (proof.witness) subjects.push_back(*proof.witness);
    }
    if (isProved) return &Comparison::proved;
    if (noteDifferences(listed, ask(subjects)) || sample(listed, hearings, isExpectedAlike))
      return &Comparison::differing;
    const bool isRead = std::ranges::any_of(readings_, [](const LineReading& one) { return !one.error; });
    return isRead ? &Comparison::sampled : &Comparison::guessed;
  }

  std::vector<Finding> findings() {
    std::vector<Finding> all;
    for (const auto& [key, group] : groups_) {
      takeUp(*group.plainest);
      Finding& finding = all.emplace_back(panel_.findingOf(panel_.shrunk(group.hearing)));
      finding.id = shortId(hashOf(key, hashOf("differs")));
      finding.rule = group.rule;
      finding.cause = group.about;
      finding.lines = group.lines;
      std::vector<std::string> places;
      for (const Finding::Line& line : group.lines) places.push_back(line.place);
      finding.detail = join(places, ", ");
    }
    std::ranges::stable_sort(all, std::greater(), [](const Finding& one) { return one.lines.size(); });
    return all;
  }

  Features text() const { return panel_.subjects().features; }

 private:
  static bool hasRefusal(const Hearing& hearing) {
    return std::ranges::any_of(hearing.opinions, [](const Opinion& one) { return one.refusal.has_value(); });
  }

  void takeUp(const ListedPattern& listed) {
    readings_.clear();
    for (size_t who = 0; who < targets_.size(); ++who)
      readings_.emplace_back(listed, targets_[who].profile, flavors_[who], dialect_);
    panel_.takeUp(listed.text, readings_);
  }

  std::vector<Hearing> ask(Subjects subjects) {
    if (isExpensive_) subjects.resize(std::min(subjects.size(), 2 * kSubjectsForEach));
    return panel_.ask(std::move(subjects));
  }

  // For what the rules do not settle. The generator starts from the text, so that no seed matters.
  bool sample(const ListedPattern& listed, std::vector<Hearing> hearings, bool isExpectedAlike) {
    Rng rng{rc::Random(hashOf(listed.text))};
    Subjects subjects;
    for (size_t who = 0; who < targets_.size(); ++who) {
      Batch batch{{searches(panel_.op()) ? Op::Search : Op::Match, readings_[who].pattern}};
      Profile anyText = panel_.subjects();
      anyText.flavor = targets_[who].profile.flavor;
      anyText.dialect = targets_[who].profile.dialect;
      batch.subjects = subjectsFor(batch, anyText, rng, {kSubjectsForEach});
      addVariations(batch, anyText, rng, kSubjectsForEach);
      std::ranges::move(batch.subjects, std::back_inserter(subjects));
    }
    std::ranges::move(ask(subjects), std::back_inserter(hearings));
    if (noteDifferences(listed, hearings, true)) return true;
    // The routes have put each character in doubt at each place already.
    if (isExpectedAlike && std::ranges::all_of(readings_, &LineReading::isSure)) return false;
    Subjects members;
    for (const Hearing& hearing : hearings) {
      if (!hearing.opinions[0].spans.value_or(Spans()).empty() && isAllPrintable(hearing.subject))
        members.push_back(hearing.subject);
    }
    subjects = withDividers(members, panel_.subjects());
    subjects.resize(std::min(subjects.size(), kMostDivided));
    return noteDifferences(listed, ask(subjects), true);
  }

  // A line may differ for several reasons, and mostly each shows on characters of its own.
  bool noteDifferences(const ListedPattern& listed, const std::vector<Hearing>& hearings,
                       bool areRandom = false) {
    std::set<std::pair<CodePoints, bool>> seen;
    std::set<std::string> noted;
    for (const Hearing& hearing : hearings) {
      const CodePoints unusual = unusualIn(hearing.subject);
      if (!differs(hearing) || (unusual.size() > 1 && !seen.empty()) ||
          !seen.emplace(unusual, unusual.empty() && hearing.gap() == Gap::Groups).second)
        continue;
      Hearing shown = areRandom ? panel_.shrunk(hearing) : hearing;
      Group reason = reasonFor(listed, shown);
      if (reason.rule.empty() && !areRandom) reason = reasonFor(listed, shown = panel_.shrunk(shown));
      const std::string key = reason.rule.empty() ? reason.about : reason.rule;
      if (noted.insert(key).second) add(groups_.emplace(key, reason).first->second, listed, shown);
    }
    return !seen.empty();
  }

  static void add(Group& group, const ListedPattern& listed, const Hearing& hearing) {
    group.lines.push_back({listed.place, listed.text, hearing.subject});
    if (group.plainest != nullptr && group.plainest->text.size() <= listed.text.size()) return;
    group.plainest = &listed;
    group.hearing = hearing;
  }

  Group reasonFor(const ListedPattern& listed, const Hearing& hearing) const {
    size_t who = 1;
    while (who + 1 < targets_.size() && gapBetween(hearing.opinions[0], hearing.opinions[who]) == Gap::None)
      ++who;
    const Gap gap = gapBetween(hearing.opinions[0], hearing.opinions[who]);
    const Op op = gap == Gap::Groups      ? Op::Groups
                  : gap == Gap::Span      ? Op::Span
                  : searches(panel_.op()) ? Op::Search
                                          : Op::Match;
    const Cause cause =
        causes_.contains(who)
            ? causes_.at(who).of(listed.text, {readings_.data(), &readings_[who]}, op, hearing.subject)
            : Cause();
    if (!cause.rule.empty())
      return {cause.rule, fmt::format("{} in {}, and {} in {}", cause.values[0], targets_[0].name,
                                      cause.values[1], targets_[who].name)};
    if (!cause.leftOpen.empty()) return {"", "left open: " + cause.leftOpen};
    const std::string where =
        gap == Gap::Refusal ? targets_[hearing.opinions[0].refusal ? 0 : who].name + " refuses it"
        : isAllPrintable(hearing.subject) ? "on plain text"
                                          : "on " + inQuotes(encoded(unusualIn(hearing.subject)));
    return {"", (causes_.contains(who) ? "no rule explains it, so it may be a fault or a limit: "
                                       : "unknown, as a target has no flavor: ") +
                    where};
  }

  const std::vector<Target>& targets_;
  std::optional<Dialect> dialect_;
  Panel panel_;
  std::vector<Flavor> flavors_;
  std::map<size_t, Causes> causes_;  // between the first target and each other
  bool isExpensive_ = false;
  std::vector<LineReading> readings_;
  std::map<std::string, Group> groups_;
};

}  // namespace

Differences differencesAmong(const std::vector<Target>& targets, const std::vector<ListedPattern>& patterns,
                             std::optional<Dialect> dialect) {
  Comparer comparer(targets, dialect);
  Comparison comparison{.text = comparer.text() & Features{Feature::Newline, Feature::Unicode}};
  for (const ListedPattern& listed : patterns) (comparison.*comparer.compare(listed)).push_back(listed.place);
  return {comparer.findings(), comparison};
}

}  // namespace rxcheck
