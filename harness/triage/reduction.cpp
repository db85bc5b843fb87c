#include "harness/triage/reduction.h"

#include <algorithm>

#include "generators/random/strategies.h"
#include "harness/judge/signature.h"
#include "harness/triage/control.h"

namespace rxcheck {
namespace {

// The state of reduce(): `wrong_` is the plainest batch that is still wrong, and its first subject stands for
// the failure's own.
class Reducer {
 public:
  Reducer(const Failure& failure, const std::vector<std::string>& others, Experimenter& experimenter)
      : result_{failure},
        wrong_(alone(failure)),
        experimenter_(experimenter),
        profile_(experimenter.profile()) {
    wrong_.subjects.insert(wrong_.subjects.end(), others.begin(), others.end());
    result_.alike = wrong_.subjects;
  }

  Reduction run(const std::vector<Fault>& faults) && {
    const Features core = {featureOf(coreOp(profile_))};
    Features suspects;
    std::vector<Features> known;
    std::vector<Regex> failingSets;
    const std::vector<Signature> signatures(faults.begin(), faults.end());
    for (size_t i = 0; i < faults.size(); ++i) {
      const Fault& fault = faults[i];
      // A case of a fault in the core does not make its own features fail, so it explains nothing else in
      // them.
      const auto isItsCause = [&](const Signature& other) {
        return other.needs != fault.needs && sameCause(other, signatures[i]);
      };
      if (fault.occurs != Occurs::Always || std::ranges::any_of(signatures, isItsCause)) continue;
      known.push_back(fault.needs - core);
      suspects |= fault.needs;
      if (fault.pattern.kind() == Kind::Chars && fault.needs != core) failingSets.push_back(fault.pattern);
    }
    const auto isExplainedWith = [&](Features needed) {
      return std::ranges::any_of(
          known, [&](Features needs) { return needs.empty() ? needed.empty() : needed.hasAll(needs); });
    };
    Features needed;
    for (Features open = used() - core; !open.empty(); open = used() - core - needed) {
      // A print may bring in features of its own, so it is looked at before those of the pattern.
      const Features first = open.hasAny({Feature::Parsing, Feature::Simplify}) ? open : suspects;
      const Features next = {mostSuspect(open.hasAny(first) ? open & first : open)};
      if (tryWithout(next) || (!suspects.hasAll(next) && tryInPlaceOf(next, failingSets))) continue;
      needed |= next;
      if (isExplainedWith(needed)) break;
    }
    result_.isExplained = isExplainedWith(needed);
    return std::move(result_);
  }

 private:
  Features used() const { return profile_.asDeclared(result_.failure.features()); }

  // Whether the target is still wrong without these features.
  bool tryWithout(Features dropped) {
    return tryControl(controlFromPrint(dropped)) || tryControl(controlFor(wrong_, dropped, profile_));
  }

  // Sets are spelled in many ways and matched in one. So if . is wrong on the empty subject, it is a control
  // for [^a] there.
  bool tryInPlaceOf(Features dropped, const std::vector<Regex>& failingSets) {
    return !isSkipped("stand-ins") && std::ranges::any_of(failingSets, [&](const Regex& set) {
      return tryControl(controlFor(wrong_, dropped, profile_, set));
    });
  }

  // What a parser or a simplifier printed may be matched wrongly however it was come by.
  std::optional<Control> controlFromPrint(Features dropped) const {
    const Failure& failure = result_.failure;
    if (!failure.print || !failure.printIsRight || !dropped.has(featureOf(failure.op))) return std::nullopt;
    const std::optional<Regex> print = profile_.fit(*failure.print);
    return print ? controlFor({{failure.op, *print}, wrong_.subjects}, {featureOf(failure.op)}, profile_)
                 : std::nullopt;
  }

  bool tryControl(const std::optional<Control>& made) {
    if (!made) return false;
    const Control& control = *made;
    const Verdict verdict = experimenter_.ask(control);
    // For each subject of `wrong_`, one of the control's that is wrong too.
    std::map<size_t, std::string> stillWrong;
    for (size_t i = 0; i < control.subjects.size(); ++i) {
      const auto ranOutOnIt = [&](const Failure& failure) {
        return failure.exhausted && result_.failure.exhausted && failure.subject == control.subjects[i];
      };
      if (std::ranges::count(verdict.wrong, control.subjects[i]) > 0 ||
          std::ranges::any_of(verdict.failures, ranOutOnIt))
        stillWrong.emplace(control.origins[i], control.subjects[i]);
    }
    if (!stillWrong.empty() && !isValid(control, experimenter_)) return false;
    const bool isWrong = stillWrong.contains(0);
    for (size_t i = wrong_.subjects.size(); i-- > 0;) {
      if (stillWrong.contains(i) != isWrong) {
        wrong_.subjects.erase(wrong_.subjects.begin() + static_cast<ptrdiff_t>(i));
        result_.alike.erase(result_.alike.begin() + static_cast<ptrdiff_t>(i));
      } else if (isWrong) {
        wrong_.subjects[i] = stillWrong[i];
      }
    }
    if (!isWrong) return false;
    static_cast<Query&>(wrong_) = control;
    static_cast<Case&>(result_.failure) = {control, wrong_.subjects[0]};
    result_.failure.print.reset();
    return true;
  }

  Reduction result_;
  Batch wrong_;
  Experimenter& experimenter_;
  const Profile& profile_;
};

}  // namespace

Reduction reduce(const Failure& failure, const std::vector<std::string>& others,
                 const std::vector<Fault>& known, Experimenter& experimenter) {
  return Reducer(failure, others, experimenter).run(known);
}

}  // namespace rxcheck
