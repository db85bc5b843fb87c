#include "harness/run/evidence.h"

#include <algorithm>

#include "generators/shrink/candidates.h"

namespace rxcheck {

void Evidence::addCheck(const Exchange& exchange, const RunPosition& position) {
  const std::vector<Failure>& failures = exchange.verdict.failures;
  const bool canWait = profile_.processPerSubject && !failures.empty() && !tracker_.faults().empty() &&
                       std::ranges::none_of(failures, &Failure::exhausted);
  canWait ? void(putOff_.emplace_back(exchange, position)) : record(exchange, position);
}

void Evidence::catchUp() {
  std::ranges::stable_sort(putOff_, [](const auto& left, const auto& right) {
    return smaller(left.first.verdict.failures[0], right.first.verdict.failures[0]);
  });
  for (const auto& [exchange, position] : putOff_) {
    if (hooks_.shouldStop()) {
      spoiled_ |= exchange.probeOf | (syntaxIn(exchange).empty() ? exchange.uses : syntaxIn(exchange));
    } else {
      record(exchange, position);
    }
  }
  putOff_.clear();
}

void Evidence::record(const Exchange& exchange, const RunPosition& position) {
  const std::vector<Failure>& failures = exchange.verdict.failures;
  // If a detour then goes right, that has saved an investigation.
  const bool mayBeKnown =
      profile_.processPerSubject && !failures.empty() && tracker_.resemblesAFault(failures[0]);
  if (!mayBeKnown) hooks_.record(exchange, position);
  const std::optional<Batch> detour = failures.empty() ? std::nullopt : detourFor(exchange);
  const Exchange last = detour ? hooks_.ask(*detour, position) : exchange;
  if (mayBeKnown && !last.verdict.failures.empty()) hooks_.record(exchange, position);
  if (detour && !hasFaultIn(syntaxIn(exchange))) hooks_.record(last, position);
  addProbe(exchange.probeOf, last.verdict);
}

std::optional<Batch> Evidence::detourFor(const Exchange& exchange) {
  // It was only late, and by now the wait for it is longer.
  if (!exchange.probeOf.empty() && exchange.verdict.failures[0].kind == FindingKind::Timeout &&
      std::ranges::none_of(tracker_.faults(), &Fault::exhausted) && !hooks_.shouldStop())
    return exchange.batch;
  const auto isUnsteady = [](const Fault& fault) { return fault.occurs != Occurs::Always; };
  if (syntaxIn(exchange).empty() || hasFaultIn(syntaxIn(exchange)) || hooks_.shouldStop() ||
      std::ranges::any_of(tracker_.faults(), isUnsteady) ||
      std::ranges::any_of(exchange.verdict.failures, &Failure::exhausted))
    return std::nullopt;
  return detours_.round(exchange.batch);
}

bool Evidence::hasFaultIn(Features features) const {
  return std::ranges::any_of(tracker_.faults(),
                             [features](const Fault& fault) { return fault.needs.hasAny(features); });
}

void Evidence::addProbe(Features features, const Verdict& verdict) {
  if (!verdict.failures.empty() || verdict.tally.checks() == 0) {
    spoiled_ |= features;
  } else {
    (verdict.tally.judged[0] > 0 && verdict.tally.judged[1] > 0 ? bothWays_ : oneWay_) |= features;
  }
}

void Evidence::addTo(TargetReport& report, const std::vector<ChecklistStep>& checklist,
                     size_t stepsDone) const {
  Features lacking = spoiled_;
  for (size_t step = stepsDone; step < checklist.size(); ++step) {
    for (const Check& check : checklist[step]) {
      lacking |= check.features;
      for (const Feature feature : check.features.list()) {
        std::vector<std::string>& names = report.untried[feature];
        if (std::ranges::count(names, check.name) == 0) names.push_back(check.name);
      }
    }
  }
  report.raw.bothWays |= bothWays_ - lacking;
  report.raw.oneWay |= oneWay_ - lacking;
}

}  // namespace rxcheck
