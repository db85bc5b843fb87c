#include "harness/differences/causes.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/compare/ruling.h"
#include "regex/backtracking/backtracker.h"
#include "regex/flavors/rules.h"
#include "regex/screen/unknown_chars.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

constexpr size_t kStepsToFindCause = 200'000;

// These stand for what a flavor makes of a case. They are only compared with each other.
std::string outcomeOf(const ParseError& error) {
  return fmt::format("{} {}", nameOf(error.kind), error.column);
}

// A character on which the flavor's answer is not the matchers'.
std::optional<std::string> doubtIn(const Regex& pattern, const Flavor& flavor, const CodePoints& subject) {
  const UnknownChars unknown{flavor};
  std::optional<std::string> doubt;
  const CodePoints halved = charsIn(unknown.beyondReach(), subject);
  forEachLeaf(pattern, {}, [&](const Regex& leaf, Flags flags) {
    if (!charsIn(unknown.ofLeaf(leaf, flags), subject).empty()) doubt = "open";
    if (!doubt && leaf.kind() == Kind::Chars &&
        !charsIn(resolved(leaf, flags, flavor).chars(), halved).empty())
      doubt = "halved";
  });
  return doubt;
}

struct Question {
  Op op;
  CodePoints subject;
  bool heedsDoubt = false;
};

std::string outcomeOf(const Regex& pattern, const Flavor& flavor, const Question& question) try {
  const Op op = question.op;
  const CodePoints& subject = question.subject;
  if (const std::optional<std::string> doubt =
          question.heedsDoubt ? doubtIn(pattern, flavor, subject) : std::nullopt)
    return *doubt;
  const Meaning tree = Meaning::withCaptures(resolved(pattern, {}, flavor));
  const auto search = [&](const Backtracking& ways) {
    const Goal goal = !searches(op)                       ? Goal::Whole
                      : flavor.spans == SpanRule::Longest ? Goal::Longest
                                                          : Goal::First;
    return Backtracker(tree, ways, subject, {kStepsToFindCause}).search(goal);
  };
  Spans spans = search(flavor.backtracking);
  if (op != Op::Groups)
    return spans.empty() || !hasSpans(op) ? std::string(verdictText(!spans.empty())) : spansText({spans[0]});
  // A backtracker keeps the groups of an earlier round or clears them all, but each sort has a rule of its
  // own.
  Backtracking clearing = flavor.backtracking;
  clearing.clearsGroups = true;
  spans = Rules{.spans = SpanRule::First, .flavor = flavor}.nearestAllowed(pattern, spans, search(clearing));
  while (spans.size() > 1 && !spans.back().isSet()) spans.pop_back();
  return spansText(spans);
} catch (const OverBudget&) {
  return "open";
}

std::string outcomeOf(const LineReading& reading, const Question& question) {
  return reading.error ? outcomeOf(*reading.error) : outcomeOf(reading.pattern, reading.flavor, question);
}

// Nothing if the text is read as before.
std::optional<std::string> outcomeOf(const std::string& text, const Flavor& flavor, const Question& question,
                                     const LineReading& before) try {
  const Regex pattern = parseBy(grammarOf(flavor), text).pattern;
  return !before.error && pattern == before.pattern ? std::nullopt
                                                    : std::optional(outcomeOf(pattern, flavor, question));
} catch (const ParseError& error) {
  return outcomeOf(error);
}

}  // namespace

Causes::Causes(const Flavor& left, const Flavor& right) {
  for (size_t rule = 0; rule < kRules.size(); ++rule) {
    const Cause cause{std::string(kRules.at(rule).name),
                      {left.rules.valueOf(rule), right.rules.valueOf(rule)}};
    if (cause.values[0] == cause.values[1]) continue;
    swaps_.push_back({cause,
                      rule < kRules.size() - kMeaningRules.size(),
                      {withRules(left, cause.rule + '=' + cause.values[1]),
                       withRules(right, cause.rule + '=' + cause.values[0])}});
  }
  if (left.dialect == right.dialect) return;
  Swap& swap = swaps_.emplace_back(
      Swap{{"dialect", {nameOf(left.dialect), nameOf(right.dialect)}}, true, {left, right}});
  std::swap(swap.flavors[0].dialect, swap.flavors[1].dialect);
}

Cause Causes::of(const std::string& text, const std::array<const LineReading*, 2>& readings, Op op,
                 const std::string& subject) const {
  Question question{op, decoded(subject)};
  std::array own = {outcomeOf(*readings[0], question), outcomeOf(*readings[1], question)};
  if (own[0] == own[1]) {
    question.heedsDoubt = true;
    own = {outcomeOf(*readings[0], question), outcomeOf(*readings[1], question)};
  }
  const bool isRefused = readings[0]->error || readings[1]->error;
  const bool readAlike = !isRefused && readings[0]->pattern == readings[1]->pattern;
  // Where several rules are needed to get from one answer to the other, the first that matters is named.
  const Swap* partial = nullptr;
  for (size_t i = 0; own[0] != own[1] && i < 2 * swaps_.size(); ++i) {
    const Swap& swap = swaps_[i / 2];
    const size_t side = i % 2;
    const LineReading& reading = *readings.at(side);
    if (swap.isOfSyntax ? readAlike : isRefused) continue;
    const std::string outcome =
        swap.isOfSyntax ? outcomeOf(text, swap.flavors.at(side), question, reading).value_or(own.at(side))
                        : outcomeOf(reading.pattern, swap.flavors.at(side), question);
    if (outcome == own.at(1 - side)) return swap.cause;
    // Taking one rule of syntax away from a flavor often breaks the pattern in a way that neither flavor
    // does.
    if (outcome != own.at(side) && partial == nullptr && (!isRefused || reading.error)) partial = &swap;
  }
  if (partial != nullptr) return partial->cause;
  for (const LineReading* reading : readings) {
    const Ruling ruling = rulingOn(reading->flavor, op, {}, text, {subject});
    if (ruling.outcome == Ruling::Outcome::NotJudged)
      return {.leftOpen = reading->error ? reading->error->doubt : ruling.reason};
  }
  return {};
}

}  // namespace rxcheck
