#include "harness/run/growth.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generators/listed/families.h"
#include "harness/judge/oracle.h"
#include "harness/judge/properties.h"
#include "impls/process/interrupt.h"

namespace rxcheck {
namespace {

// In seconds of CPU. The kernel counts in ticks, and a JIT compiler or a collector can add some tenths.
constexpr double kTick = 0.01;
constexpr double kLeastToAccuse = 0.3;
constexpr double kMostToSpend = 2;
// For a doubling of n. Linear time doubles and cubic time grows 8 times. Where the pattern doubles too, a
// naive set of states costs its square or worse.
constexpr double kBlowUp = 11;
constexpr double kBlowUpWithPattern = 100;
// No linear matcher has a limit on steps that a case of this size passes.
constexpr size_t kSmallForLimit = 64;
// Noise only ever adds time, so the least of a few tries counts.
constexpr int kTries = 3;

struct Timing {
  double seconds;  // net of start-up
  Answer answer;

  bool ranOut() const { return answer.exhausted; }
};

class Experiment {
 public:
  Experiment(const Target& target, const Family& family)
      : target_(target), family_(family), session_(target.open()) {}

  // A fault that has nothing to do with time is for other features to find.
  bool answersSmallCases() {
    const Case small = family_.at(2);
    const Batch batch{small, {small.subject, memberAt(2).subject, small.subject.substr(0, 2)}};
    if (!judge(*session_, target_.profile, screened(batch, target_.profile), Patience::kFull)
             .failures.empty())
      return false;
    startUp_ = quickest(2).seconds;
    return true;
  }

  // Nothing if it does not blow up.
  std::optional<Finding> climb(const TargetArguments& arguments) {
    const double least = std::max(kLeastToAccuse, 2 * startUp_);
    // Most targets need no more than this. One that cannot be stopped might never come back from it.
    if (!target_.profile.cannotBeStopped) {
      const Timing largest = time(family_.at(family_.sizes.back()), Patience::kBrief);
      if (!largest.ranOut() && largest.seconds < least) return std::nullopt;
    }
    std::vector<Finding::Point> curve;
    for (const size_t n : family_.sizes) {
      const Timing timing = time(family_.at(n));
      curve.push_back({n, timing.seconds});
      if (timing.seconds < least && !timing.ranOut()) continue;
      if (const std::string how = blowUpAt(n, timing, least); !how.empty())
        return findingFor(how, curve, arguments);
      if (timing.ranOut() || timing.seconds > kMostToSpend) break;
    }
    return std::nullopt;
  }

  // Otherwise it may have been quick only because it gave up.
  bool wasAlwaysRight() const { return !wasWrong_; }

 private:
  // The subject without the two characters that break the match, which a backtracker then finds at once.
  Case memberAt(size_t n) const {
    Case member = family_.at(n);
    member.subject.erase(member.subject.size() - 4, 2);
    return member;
  }

  Timing time(const Case& question, Patience patience = Patience::kFull) {
    if (interrupted()) throw Interrupted();
    const auto ask = [&](const Case& c) {
      return session_->ask(
          {c.op, c.pattern, c.op == Op::Parse ? c.text(target_.profile.dialect) : "", {c.subject}}, patience);
    };
    // A server that ran out is started again, which is no part of the next request.
    if (std::exchange(needsWarming_, false)) ask(family_.at(2));
    const auto before = session_->cpuTime();
    const Answer answer = ask(question);
    const double seconds = std::chrono::duration<double>(session_->cpuTime() - before).count();
    needsWarming_ = answer.outcome != Answer::Outcome::Ok && !target_.profile.processPerRequest;
    const bool isRight = answer.outcome == Answer::Outcome::Ok &&
                         expectedAnswers(question, {question.subject}, {})[0] == bool{answer.matches[0]};
    wasWrong_ = wasWrong_ || (!isRight && !answer.exhausted);
    return {std::max(0.0, seconds - startUp_), answer};
  }

  Timing quickest(size_t n, int tries = kTries) {
    Timing best = time(family_.at(n));
    while (--tries > 0) best = std::ranges::min(best, time(family_.at(n)), {}, &Timing::seconds);
    return best;
  }

  // In words; empty if it is in doubt.
  std::string blowUpAt(size_t n, const Timing& first, double least) {
    if (first.answer.outcome == Answer::Outcome::Limit && n <= kSmallForLimit && !family_.growsPattern &&
        time(memberAt(n + 2)).answer.outcome == Answer::Outcome::Ok && time(family_.at(n)).ranOut())
      return fmt::format("it gave up at n = {}: {}", n, first.answer.message);
    const double half = quickest(n / 2).seconds;
    const double enough = std::max(half, kTick) * (family_.growsPattern ? kBlowUpWithPattern : kBlowUp);
    if (first.seconds < enough) return "";
    const Timing again = quickest(n, kTries - 1);
    if (again.seconds < enough || (again.seconds < least && !again.ranOut())) return "";
    return fmt::format("{:.2f} s at n = {}, and {}{:.2f} s at n = {}", half, n / 2,
                       first.ranOut() ? "over " : "", first.seconds, n);
  }

  Finding findingFor(const std::string& how, const std::vector<Finding::Point>& curve,
                     const TargetArguments& arguments) const {
    // One size for every machine, so that the id is stable.
    Fault fault{{family_.at(std::min<size_t>(family_.sizes.back(), 40)), {}, FindingKind::Growth}};
    fault.expected = "time that grows linearly";
    fault.actual = how;
    fault.detail = "the family is " + family_.description;
    Finding finding = findingOf(fault, target_, arguments);
    finding.blame = Feature::Linear;
    finding.curve = curve;
    finding.replay = runLine(arguments) + " --cases 1";
    return finding;
  }

  const Target& target_;
  const Family& family_;
  std::unique_ptr<Session> session_;
  double startUp_ = 0;
  bool needsWarming_ = false;
  bool wasWrong_ = false;
};

}  // namespace

Growth judgeGrowth(const Target& target, const TargetArguments& arguments) {
  Growth growth;
  for (const Family& family : familiesFor(target.profile)) {
    Experiment experiment(target, family);
    if (!experiment.answersSmallCases()) continue;
    growth.finding = experiment.climb(arguments);
    growth.wasJudged = growth.wasJudged || growth.finding || experiment.wasAlwaysRight();
    if (growth.finding) break;
  }
  return growth;
}

}  // namespace rxcheck
