#include "harness/run/trial.h"

#include <algorithm>
#include <map>

#include "harness/gate/baseline.h"

namespace rxcheck {
namespace {

struct Plan {
  // By the number of the request.
  std::map<size_t, Features> probes;
  std::map<size_t, Batch> unpacked;
  size_t requests = 0;
  Outcomes::Checks steeredAway = 0;
};

// Adds the pattern's requests to `all`.
Plan plan(const CaseSource& source, size_t index, const Steering& steering, std::vector<Batch>& all) {
  const size_t before = all.size();
  Plan made;
  const ChecklistStep none;
  const ChecklistStep& checks = index < source.checklist().size() ? source.checklist()[index] : none;
  auto check = checks.begin();
  for (Batch& batch : source.batches(index)) {
    // Probes decide whether a feature is blocked, so they are always asked.
    const bool isProbe = check != checks.end() && check->isProbe;
    if (isProbe) made.probes[all.size() - before] = check->features;
    if (check != checks.end() && check->unpacked) {
      // What is steered round must not come back in one piece.
      steering.isIdle() ? void(made.unpacked[all.size() - before] = *check->unpacked)
                        : void(batch = *check->unpacked);
    }
    if (check != checks.end()) ++check;
    if (isProbe || steering.isIdle()) {
      all.push_back(std::move(batch));
      continue;
    }
    std::vector<Batch> parts = steering.requestsFor(batch);
    if (parts.empty() || parts[0].subjects.size() < batch.subjects.size()) {
      for (size_t i = 0; !parts.empty() && i < parts[0].subjects.size(); ++i)
        std::erase(batch.subjects, parts[0].subjects[i]);
      made.steeredAway |= checksOf(batch);
    }
    std::ranges::move(parts, std::back_inserter(all));
  }
  made.requests = all.size() - before;
  return made;
}

bool timedOut(const Verdict& verdict) {
  return !verdict.failures.empty() && verdict.failures[0].kind == FindingKind::Timeout;
}

bool hangsOnASmallCase(const Batch& batch, Session& session, const Profile& profile) {
  return std::ranges::any_of(batch.subjects, [&](const std::string& subject) {
    return isSmall(batch.pattern, subject) &&
           timedOut(judge(session, profile, {batch, {subject}}, Patience::kBrief));
  });
}

}  // namespace

Exchange ask(Batch batch, Session& session, const Profile& profile, const Steering& steering) {
  Transcript before = session.transcript();
  // A hang on a small case is waited out in full when it is confirmed, so it need not be here as well.
  bool wasHasty = false;
  const std::function<bool()> isBrief = [&] {
    return steering.isNotWorthWaitingFor(batch) || (wasHasty = isSmall(batch.pattern, ""));
  };
  Verdict verdict = judge(session, profile, batch, {.decide = &isBrief});
  if (wasHasty && timedOut(verdict) && !hangsOnASmallCase(batch, session, profile))
    verdict = judge(session, profile, batch, Patience::kFull);
  if (verdict.failures.empty()) before = {};
  Features uses = batch.features();
  // No subject adds more than this one, and those that add anything are mostly the last.
  const Features most = profile.features.hasAny(kRealText) ? batch.featuresWith("\né") : Features();
  for (size_t i = batch.subjects.size(); i-- > 0 && !uses.hasAll(most);)
    uses |= batch.featuresWith(batch.subjects[i]);
  return {std::move(batch), std::move(before), std::move(verdict), uses};
}

std::vector<Trial> tryPatterns(const CaseSource& source, const std::vector<size_t>& indexes, Session& session,
                               const Profile& profile, const std::shared_ptr<const Steering>& steering) {
  std::vector<Batch> requests;
  requests.reserve(8 * indexes.size());
  std::vector<Plan> plans;
  plans.reserve(indexes.size());
  for (const size_t index : indexes) plans.push_back(plan(source, index, *steering, requests));
  if (requests.size() > 1) session.sendAhead(requests);

  std::vector<Trial> trials(indexes.size());
  auto next = requests.begin();
  bool wasCostly = false;
  for (size_t i = 0; i < trials.size() && !wasCostly; ++i) {
    Trial& trial = trials[i] = {steering, {}, plans[i].steeredAway};
    trial.exchanges.reserve(plans[i].requests);
    std::optional<Regex> ranOutOn;
    for (size_t request = 0; request < plans[i].requests; ++request, ++next) {
      // The pattern's other requests would only run out as well.
      if (!plans[i].probes.contains(request) && next->pattern == ranOutOn) continue;
      Exchange& exchange = trial.exchanges.emplace_back(ask(std::move(*next), session, profile, *steering));
      if (!exchange.verdict.failures.empty() && plans[i].unpacked.contains(request)) {
        if (Exchange apart = ask(plans[i].unpacked[request], session, profile, *steering);
            !apart.verdict.failures.empty())
          exchange = std::move(apart);
      }
      if (plans[i].probes.contains(request)) exchange.probeOf = plans[i].probes[request];
      // Nothing reads these again, and memory is far cheaper to free on the thread that took it.
      if (exchange.verdict.failures.empty()) exchange.batch.subjects = std::vector<std::string>();
      wasCostly = wasCostly || std::ranges::any_of(exchange.verdict.failures, &Failure::costly);
      if (std::ranges::none_of(exchange.verdict.failures, &Failure::exhausted)) continue;
      trial.unjudged = Outcomes::kEveryCheck;
      ranOutOn = exchange.batch.pattern;
    }
  }
  return trials;
}

}  // namespace rxcheck
