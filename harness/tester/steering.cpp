#include "harness/tester/steering.h"

#include <algorithm>
#include <array>

#include "harness/judge/signature.h"
#include "impls/matchers/continuation.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// The weight of a batch is counted, not timed, so that it is the same on every machine. A backtracker's time
// follows its steps. Unsimplified derivatives keep a term for each of those steps and go over them all at
// each character, so theirs follows steps times length.
struct Weight {
  size_t steps;
  size_t stepsTimesLength;
};

constexpr size_t kFewSteps = 1'000;
constexpr size_t kManySteps = 12'000;
constexpr auto kAllowances = std::to_array<Weight>({
    {SIZE_MAX, SIZE_MAX},
    {kManySteps, SIZE_MAX},
    {kManySteps, 150'000},
    {kManySteps, 30'000},
});
// A batch that does not fit the last level is heavy.
constexpr size_t kLightLevel = kAllowances.size() - 1;

// One backtracker tries an intersection's second operand only where the first has ended, and another runs
// each to its end. This costs as much as both.
Query atItsMostExpensive(Query query) {
  if (!query.pattern.features().has(Feature::And)) return query;
  const auto eachOperand = [](const Regex& node) {
    return node.kind() == Kind::And ? alt(node.children()) : node;
  };
  query.pattern = alt({query.pattern, rewrite(query.pattern, eachOperand)});
  return query;
}

std::vector<std::string> affordable(const Batch& batch, size_t level) {
  Weight left = kAllowances[level];
  // These repeat what Match was asked, so they are the first to give up long subjects.
  if (batch.op == Op::Parse || batch.op == Op::Simplify) left.stepsTimesLength /= 8;
  const bool isFlat = repeatDepth(batch.pattern) <= 1;
  std::optional<Meaning> pattern;
  std::vector<std::string> kept;
  for (const std::string& subject : batch.subjects) {
    const bool isFree = isFlat && isSmall(batch.pattern, subject);
    if (!isFree && !pattern) pattern = Meaning::withoutCaptures(atItsMostExpensive(batch).resolved());
    const size_t steps = isFree ? 0
                                : continuation::stepsToExhaust(*pattern, batch.op, subject,
                                                               std::min(left.steps, kManySteps) + 1);
    const size_t product = steps * (subject.size() + 1);
    if (steps > left.steps || product > left.stepsTimesLength) continue;
    left = {left.steps - steps, left.stepsTimesLength - product};
    kept.push_back(subject);
  }
  return kept;
}

bool fits(const Batch& batch, size_t level) {
  return affordable(batch, level).size() == batch.subjects.size();
}

}  // namespace

size_t repeatDepth(const Regex& regex) {
  size_t deepest = 0;
  for (const Regex& child : regex.children()) deepest = std::max(deepest, repeatDepth(child));
  return deepest + (regex.kind() == Kind::Repeat ? 1 : 0);
}

bool isShort(const Regex& pattern, std::string_view subject) {
  return std::max(pattern.length(), pattern.unrolledLength()) <= 12 && lengthOf(subject) <= 6 &&
         repeatDepth(pattern) <= 2;
}

bool isSmall(const Regex& pattern, std::string_view subject) {
  if (!isShort(pattern, subject)) return false;
  if (repeatDepth(pattern) <= 1 && !pattern.features().has(Feature::Recursion)) return true;
  // These flags give it the most ways to match.
  const Query query{Op::Match, pattern, {}, Flags("ims")};
  return continuation::stepsToExhaust(Meaning::withoutCaptures(query.resolved()), query.op, subject,
                                      kFewSteps) < kFewSteps;
}

bool isEasy(const Case& question) {
  const Regex& pattern = question.pattern;
  if (std::max(pattern.length(), pattern.unrolledLength()) > 24 || lengthOf(question.subject) > 12)
    return false;
  return continuation::stepsToExhaust(Meaning::withoutCaptures(atItsMostExpensive(question).resolved()),
                                      question.op, question.subject, kFewSteps) < kFewSteps;
}

void Steering::steer(Batch& batch) const {
  for (const Fault& fault : faults_) {
    if (!contains(batch, fault)) continue;
    std::erase_if(batch.subjects, [&fault](const std::string& subject) { return contains(subject, fault); });
  }
  for (const Case& slow : slowCases_) {
    const Regex& pattern = batch.pattern;
    const bool asLarge = (slow.op == batch.op || slow.op == Op::Match) &&
                         batch.features().hasAll(slow.pattern.features() & kPatternFeatures) &&
                         pattern.unrolledLength() >= slow.pattern.unrolledLength() &&
                         pattern.levels() >= slow.pattern.levels();
    std::erase_if(batch.subjects, [&](const std::string& subject) {
      return asLarge && subject.size() >= slow.subject.size() && !isSmall(pattern, subject);
    });
  }
  if (level_ > 0) batch.subjects = affordable(batch, level_);
}

void Steering::steerCheck(Batch& batch) const {
  for (const Fault& fault : faults_) {
    if (fault.pattern.form() == Form::Literal && contains(batch, fault))
      std::erase(batch.subjects, fault.subject);
  }
}

bool Steering::containsKnownHang(const Batch& batch) const {
  return std::ranges::any_of(faults_, [&batch](const Fault& fault) {
    const auto hasIt = [&fault](const std::string& subject) { return contains(subject, fault); };
    return fault.exhausted && contains(batch, fault) && std::ranges::any_of(batch.subjects, hasIt);
  });
}

bool Steering::isNotWorthWaitingFor(const Batch& batch) const {
  const bool hasHung = std::ranges::any_of(faults_, &Fault::exhausted);
  return hasHung || !slowCases_.empty() || !fits(batch, kLightLevel);
}

bool Steering::easeOff(const Batch& batch) {
  if (fits(batch, kLightLevel)) return false;
  while (fits(batch, level_) || level_ == 0) ++level_;
  return true;
}

void Steering::avoid(const Fault& fault) { faults_.push_back(fault); }

}  // namespace rxcheck
