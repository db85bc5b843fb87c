#include "harness/long_subjects/long_check.h"

#include <fmt/format.h>

#include <algorithm>

#include "generators/shrink/candidates.h"
#include "impls/process/interrupt.h"

namespace rxcheck {
namespace {

using Outcome = LongVerdict::Outcome;

constexpr size_t kPatternsForALongCase = 50;
constexpr size_t kMostRecordedPatterns = 5000;
constexpr size_t kLongestGeneratedPattern = 30;
constexpr size_t kTriesForALongCase = 8;
constexpr size_t kMostPatternTrials = 60;
constexpr size_t kMostTimeouts = 2;
// A subject that is no longer is one of the ordinary ones.
constexpr size_t kOrdinaryLength = 300;

// Where a stack ends differs from run to run, so a finding's id leaves the count out.
std::string idOf(const LongCase& question, bool withCount) {
  const Stretch& subject = question.subject;
  const std::string text =
      fmt::format("long {} {}\t{}\t{}\t{}\t{}", nameOf(question.op, question.flags), question.text(),
                  subject.before, subject.part, withCount ? subject.times : 0, subject.after);
  return shortId(hashOf(text));
}

std::string replayOf(const LongCase& question, const Target& target, const TargetArguments& arguments) {
  const Stretch& subject = question.subject;
  TargetArguments stretched = arguments;
  stretched.options.push_back(
      fmt::format("--stretch {},{},{}", lengthOf(subject.before), lengthOf(subject.part), subject.times));
  return findingOf({{{question, question.repeated(1).subject.text()}, {}}}, target, stretched).replay;
}

}  // namespace

LongVerdict LongCheck::ask(const LongCase& question) {
  if (interrupted()) throw Interrupted();
  return judgeLong(*session_, profile_, question, Patience::kFull);
}

void LongCheck::replay() {
  if (!options_.baseline) return;
  for (const Finding& known : options_.baseline->findings) {
    const std::optional<Stretch> subject = stretchIn(known.subject);
    if (known.blame != Feature::LongSubject || !subject) continue;
    Query query = asTheTargetReadsIt(faultOf(known, options_.baseline->dialect), profile_);
    if (finds(query.op)) query.op = findOp(profile_);
    const LongCase question{query, *subject};
    LongVerdict verdict = ask(question);
    // The stack may reach a little further here than where the baseline was made.
    const LongCase longer = question.ofLength(std::min(4 * subject->length(), kLongestSubject));
    const bool triesLonger = verdict.outcome != Outcome::Wrong && known.kind == FindingKind::Crash;
    if (triesLonger) verdict = ask(longer);
    if (verdict.outcome == Outcome::Wrong) add(triesLonger ? longer : question, verdict.failure, known.id);
    if (verdict.outcome == Outcome::Right || verdict.outcome == Outcome::RanOut)
      report_.outcomes.savedCases.insert(known.id);
  }
}

void LongCheck::checkListed() {
  for (const LongLadder& ladder : listedLadders(profile_)) {
    if (tester_.shouldStop()) return;
    if (takesLinearTime(ladder.base, profile_)) climb(ladder);
  }
  hasAskedListed_ = true;
}

void LongCheck::catchUpWith(const CaseSource& source, size_t patterns) {
  for (; nextPattern_ + kPatternsForALongCase <= patterns && !tester_.shouldStop();
       nextPattern_ += kPatternsForALongCase) {
    Rng rng(rc::Random(rc::Random::Key{options_.seed, hashOf("long"), nextPattern_, 3}));
    for (size_t tries = 0; tries < kTriesForALongCase; ++tries) {
      const std::vector<Batch> batches = source.batches(nextPattern_ + rng.below(kPatternsForALongCase));
      const Batch batch = batches.empty() ? Batch() : rng.pick(batches);
      if (batch.subjects.empty() || !(isYesOrNo(batch.op) || finds(batch.op)) ||
          batch.features().hasAny(kCalls | kRawText) || batch.pattern.length() > kLongestGeneratedPattern)
        continue;
      const LongLadder ladder = randomLadder(batch, profile_, rng);
      if (!stretchIn(
              ladder.base.ofLength(2 * kOrdinaryLength + ladder.base.subject.length()).subject.text()) ||
          !takesLinearTime(ladder.base, profile_))
        continue;
      climb(ladder);
      break;
    }
  }
}

void LongCheck::climb(const LongLadder& ladder) {
  for (const size_t length : ladder.lengths) {
    const LongCase question = ladder.base.ofLength(length);
    const std::string key = idOf(question, true);
    const bool wasRight = options_.baseline && options_.baseline->outcomes.savedCases.contains(key);
    if (length >= tooSlow_ && !wasRight) return void(++report_.unanswered);
    const auto [outcome, shouldMatch, failure] = ask(question);
    report_.checks += outcome == Outcome::Right || outcome == Outcome::Wrong ? 1 : 0;
    if (outcome == Outcome::Right) {
      ++right_.judged.at(shouldMatch ? 1 : 0);
      if (nextPattern_ < kMostRecordedPatterns) report_.outcomes.savedCases.insert(key);
      continue;
    }
    if (outcome == Outcome::NotJudged) return;
    // How long a million characters take depends on the machine, so only a reply counts against the baseline.
    if (wasRight && failure.kind != FindingKind::Timeout && !hasNewFault() &&
        ask(question).outcome != Outcome::Right) {
      Failure changed = failure;
      changed.detail = "this very check was right in the baseline's run, so it is shown as it is";
      return add(question, changed, key);
    }
    if (outcome == Outcome::RanOut) {
      ++report_.unanswered;
      report_.addSlowCase(caseText(question.text(profile_.dialect), question.subject.text()));
      if (failure.kind == FindingKind::Timeout && ++timeouts_ >= kMostTimeouts)
        tooSlow_ = std::min(tooSlow_, length);
      return;
    }
    const auto isAlike = [&failure = failure](const Failure& other) { return sameSymptom(failure, other); };
    if (std::ranges::any_of(symptoms_, isAlike)) return;
    const LongCase smallest = withFewerRepeats(withSmallerPattern(question, failure), failure);
    const LongVerdict again = ask(smallest);
    return again.outcome == Outcome::Wrong ? add(smallest, again.failure, idOf(smallest, false))
                                           : add(question, failure, idOf(question, false));
  }
}

bool LongCheck::failsAlike(const LongCase& question, const Failure& failure) {
  if (tester_.isOutOfTime() || !takesLinearTime(question, profile_)) return false;
  const LongVerdict verdict = ask(question);
  return verdict.outcome == Outcome::Wrong && sameSymptom(verdict.failure, failure);
}

LongCase LongCheck::withSmallerPattern(LongCase failing, const Failure& failure) {
  size_t trials = 0;
  const auto tryInstead = [&](const LongCase& other) {
    const bool fails = ++trials <= kMostPatternTrials && failsAlike(other, failure);
    if (fails) failing = other;
    return fails;
  };
  for (bool hasShrunk = true; hasShrunk;) {
    const Case shortCase{failing, failing.repeated(2).subject.text()};
    hasShrunk = std::ranges::any_of(shrinkCandidates(shortCase, profile_), [&](const Candidate& candidate) {
      const std::optional<SmallerCase> smaller = candidate.make();
      return smaller && smaller->subject == shortCase.subject && tryInstead({*smaller, failing.subject});
    });
    for (const auto side : {&Stretch::before, &Stretch::after}) {
      for (size_t at = lengthOf(failing.subject.*side); at-- > 0;) {
        LongCase shorter = failing;
        shorter.subject.*side = encoded(decoded(failing.subject.*side).erase(at, 1));
        hasShrunk = tryInstead(shorter) || hasShrunk;
      }
    }
  }
  return failing;
}

// By bisection. The count of a crash is given to two figures, rounded up with a margin.
LongCase LongCheck::withFewerRepeats(const LongCase& failing, const Failure& failure) {
  const bool isRough = failure.kind == FindingKind::Crash;
  size_t fewest = failing.subject.times;
  size_t right = std::min(kOrdinaryLength / lengthOf(failing.subject.part), fewest - 1);
  while (fewest - right > (isRough ? std::max<size_t>(fewest / 200, 1) : 1)) {
    // A loop such as (aa)* is in step with some counts only.
    const size_t half = (fewest - right + 1) / 2;
    const size_t middle = fewest - (half < kPeriod ? half : half / kPeriod * kPeriod);
    (failsAlike(failing.repeated(middle), failure) ? fewest : right) = middle;
  }
  size_t unit = 1;
  while (isRough && fewest / unit >= 100) unit *= 10;
  const size_t rounded = isRough ? (fewest + fewest / 100 + unit) / unit * unit : fewest;
  return failing.repeated(
      rounded < failing.subject.times && failsAlike(failing.repeated(rounded), failure) ? rounded : fewest);
}

void LongCheck::add(const LongCase& failing, Failure failure, const std::string& id) {
  failure.subject = failing.subject.text();
  failure.fromSuite = true;
  Finding finding = findingOf({failure}, tester_.target(), options_.arguments);
  finding.id = id;
  finding.blame = Feature::LongSubject;
  finding.replay = replayOf(failing, tester_.target(), options_.arguments);
  symptoms_.push_back(failure);
  report(finding);
}

TargetReport LongCheck::results() const {
  TargetReport part = report_;
  if (hasAskedListed_ && right_.judged[0] > 0 && right_.judged[1] > 0)
    part.raw.bothWays = {Feature::LongSubject};
  return part;
}

}  // namespace rxcheck
