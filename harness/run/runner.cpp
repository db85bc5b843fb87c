#include "harness/run/runner.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "corpora/migration/migration.h"
#include "harness/compare/rule_hints.h"
#include "harness/gate/baseline.h"
#include "harness/judge/oracle.h"
#include "harness/run/generated_cases.h"
#include "harness/run/growth.h"
#include "harness/run/leaks.h"
#include "harness/run/saved_cases.h"
#include "harness/run/suite_run.h"
#include "harness/tables/tables.h"
#include "harness/verdict/verdicts.h"
#include "impls/process/interrupt.h"
#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::string_view kNothingJudged = "no case was judged";
// Laws are tried after each so many patterns, on a case for every few of them.
constexpr size_t kLawsEvery = 1000;
constexpr size_t kPatternsPerLaw = 8;
constexpr size_t kLeastForTables = 1000;

CaseSource sourceFor(const Target& target, const Profile& profile, uint64_t seed, const RunOptions& options) {
  const bool isInstalledGrep = profile.processPerRequest && target.channel == Channel::Protocol;
  return {profile, seed, {isInstalledGrep, !options.baseline || knowsExtraCases(options.baseline->listed())}};
}

TargetReport emptyReportOn(const Target& target, const CaseSource& source) {
  TargetReport report;
  report.name = target.name;
  report.version = target.version;
  report.dialect = target.profile.dialect;
  report.flavor = target.profile.flavor.name;
  report.changedRules = rulesChangedIn(target.profile.flavor, target.version);
  report.note = target.note;
  report.declared = declaredBy(target.profile);
  report.untested = target.untested;
  report.untested.merge(source.outOfReach());
  report.raw.declared = target.profile.features;
  for (const auto& [feature, reason] : report.untested)
    report.raw.declared = report.raw.declared - Features{feature};
  return report;
}

// A baseline's findings, corpora, the user's own patterns and public suites.
TargetReport savedPhase(Run& run) {
  const RunOptions& options = run.options;
  TargetReport part;
  run.tester.guard([&] {
    if (options.baseline) part.add(replayBaseline(*options.baseline, run.tester, run.triage));
    if (options.baseline && run.laws) run.laws->replay(*options.baseline);
    for (const auto& phase : run.ownPhases) phase->replay();
  });
  part.add(runSavedCases(run));
  part.add(runSuite(run));
  return part;
}

std::string whyNotAllWasAskedAgain(size_t asked, size_t recorded) {
  return fmt::format("the run ended after {} of the baseline's {} patterns had been asked again",
                     withCommas(asked), withCommas(recorded));
}

// Asks again what was right in the baseline's run, where this run's own patterns will not.
TargetReport replayPhase(Run& run, const TargetReport& baseline, size_t first) {
  const Target& target = run.tester.target();
  TargetReport part;
  const Profile earlier = asDeclaredIn(baseline, target.profile);
  if (baseline.outcomes.patterns + baseline.hashedOutcomes.patterns == 0 || earlier.letters().empty())
    return part;
  // An older report does not say which features were declared and could not be tested.
  for (const Profile* profile : {&target.profile, &earlier}) {
    const CaseSource source = sourceFor(target, *profile, run.options.baselineSeed, run.options);
    const std::optional<Outcomes> before = outcomesIn(baseline, source);
    if (!before) continue;
    const size_t last = std::max(first, before->patterns);
    const PatternResults results = runPatterns(run, {source, first, last, last, &*before, true});
    part.add(results.part);
    if (results.next < last) part.inconclusive = whyNotAllWasAskedAgain(results.next, last);
    return part;
  }
  part.addNote(
      "the baseline's run had other cases, because of other settings or another rxcheck, so its checks could "
      "not be asked again; update it");
  return part;
}

// What a feature's pass needs, and the run did not get to.
void addUntried(TargetReport& part, const std::vector<ChecklistStep>& checklist, size_t stepsDone) {
  for (size_t step = stepsDone; step < checklist.size(); ++step) {
    for (const Check& check : checklist[step]) {
      for (const Feature feature : check.features.list()) {
        std::vector<std::string>& names = part.untried[feature];
        if (std::ranges::count(names, check.name) == 0) names.push_back(check.name);
      }
    }
  }
}

// They take a second or two, so a short run goes without.
bool checksTables(const Run& run, size_t planned) {
  const RunOptions& options = run.options;
  return planned >= kLeastForTables && !options.exhaustive && options.shard.number == 1 &&
         hasTables(run.tester.profile()) &&
         (!options.baseline || knowsExtraCases(options.baseline->listed()));
}

TargetReport tablesPhase(Run& run) {
  TargetReport part;
  run.tester.guard([&] { part = checkTables(run.tester, run.options.arguments, run.options.baseline); });
  if (run.options.failFast && !run.options.baseline && !part.raw.faults.empty()) run.tester.stop();
  return part;
}

// The checklist, and then the rest of the planned patterns, with texts, tables and laws in between.
TargetReport generatedPhase(Run& run, const CaseSource& source, size_t planned, Clock::time_point deadline) {
  const RunOptions& options = run.options;
  const std::optional<Outcomes> before =
      options.baseline ? outcomesIn(*options.baseline, source) : std::nullopt;
  TargetReport part;
  size_t next = 0;
  size_t lawCases = 0;
  std::optional<size_t> firstGap;
  const auto runUpTo = [&](size_t last) {
    const PatternResults results =
        runPatterns(run, {source, next, last, planned, before ? &*before : nullptr});
    part.add(results.part);
    next = results.next;
    firstGap = firstGap ? firstGap : results.firstGap;
  };
  runUpTo(source.checklist().size());
  const auto inOwnPhases = [&run](const std::function<void(OwnPhase&)>& step) {
    for (const auto& phase : run.ownPhases) run.tester.guard([&] { step(*phase); });
  };
  inOwnPhases(&OwnPhase::checkListed);
  run.tester.setDeadline(deadline);
  // These come before the run's own patterns, which may take all the time that is left.
  if (options.baseline && (!before || planned < before->patterns))
    part.add(replayPhase(run, *options.baseline, before ? planned : 0));
  bool needsTables = checksTables(run, planned);
  do {
    const size_t last = std::min(planned, (next / kLawsEvery + 1) * kLawsEvery);
    if (!options.exhaustive) inOwnPhases([last](OwnPhase& phase) { phase.goAheadOf(last); });
    if (next < last) runUpTo(last);
    if (!options.exhaustive) inOwnPhases([&](OwnPhase& phase) { phase.catchUpWith(source, next); });
    if (std::exchange(needsTables, false)) part.add(tablesPhase(run));
    run.tester.guard([&] {
      while (run.laws && !options.exhaustive && lawCases < next / kPatternsPerLaw && !run.tester.shouldStop())
        run.laws->check(source.batchesForLaws(run.laws->profile(), lawCases++));
    });
  } while (next < planned && !run.tester.shouldStop());

  if (before && next < std::min(planned, before->patterns))
    part.inconclusive = whyNotAllWasAskedAgain(next, before->patterns);
  addUntried(part, source.checklist(), next);
  for (const auto& [feature, names] : part.untried) part.raw.unsettled |= {feature};
  part.coverage.inFull = source.coveredBefore(firstGap.value_or(next));
  part.outcomes.cases = source.fingerprint();
  part.outcomes.patterns = std::min(next, mostRecorded(planned));
  return part;
}

// It is brief, so it runs even when the time is up.
TargetReport growthPhase(Run& run) {
  TargetReport part;
  run.tester.guard([&] {
    const Growth growth = judgeGrowth(run.tester.target(), run.options.arguments);
    if (growth.wasJudged) part.raw.bothWays = {Feature::Linear};
    if (growth.finding) part.raw.faults.push_back(*growth.finding);
  });
  return part;
}

TargetReport findingsOf(Run& run) {
  const Target& target = run.tester.target();
  TargetReport part = run.laws ? run.laws->results() : TargetReport();
  for (const auto& phase : run.ownPhases) part.add(phase->results());
  for (const Fault& fault : run.triage.faults())
    part.raw.faults.push_back(findingOf(fault, target, run.options.arguments));
  if (const std::optional<Fault> changed = run.regressions.smallest())
    part.raw.faults.push_back(findingOf(*changed, target, run.options.arguments));
  part.raw.unsettled = run.triage.unexplained();
  part.slow = run.triage.slowCases();
  return part;
}

}  // namespace

void checkTestable(const Target& target) {
  if (!target.profile.features.hasAny(kOperations)) {
    std::string reasons;
    for (const auto& [feature, reason] : target.untested)
      reasons += fmt::format("\n  {} is not tested: {}", nameOf(feature), reason);
    throw Error(fmt::format(
        "there is nothing to ask {}: its features, from its hello and --features, must include one of {}{}",
        target.name, join(namesOf(kOperations), ", "), reasons));
  }
  if (target.profile.letters().empty()) {
    throw Error(fmt::format("the alphabet leaves {} no character to use as a literal", target.name));
  }
}

size_t casesForSpeedOf(const Target& target) {
  if (!target.profile.processPerRequest) return RunOptions::kDefaultCases;
  const Batch trivial{{coreOp(target.profile), literal(target.profile.letters()[0])},
                      {target.profile.letters().substr(0, 1)}};
  const std::unique_ptr<Session> session = target.open();
  Clock::duration quickest = Clock::duration::max();
  for (int tries = 0; tries < 3; ++tries) {
    const Clock::time_point start = Clock::now();
    judge(*session, target.profile, screened(trivial, target.profile), Patience::kFull);
    quickest = std::min(quickest, Clock::now() - start);
  }
  // A few round numbers, so that most runs on one machine get the same.
  for (const int cases : {2000, 1000, 500, 300}) {
    if (quickest * cases * (target.profile.processPerSubject ? 5 : 1) <= std::chrono::seconds(40))
      return cases;
  }
  return 200;
}

void addSavedCases(const std::string& path, RunOptions& options) {
  if (isSuite(path)) {
    std::ranges::move(readSuite(path), std::back_inserter(options.suite));
  } else {
    const Corpus corpus = readCorpus(path);
    checkAnswers(corpus);
    std::ranges::copy(corpus, std::back_inserter(options.corpus));
  }
}

TargetReport runTarget(const Target& target, const RunOptions& options) {
  const Clock::time_point start = Clock::now();
  const Clock::time_point deadline =
      options.time ? std::min(options.latest, start + *options.time) : options.latest;
  const CaseSource source = options.exhaustive ? CaseSource(target.profile, *options.exhaustive)
                                               : sourceFor(target, target.profile, options.seed, options);
  const size_t wanted = options.exhaustive ? source.size() : options.cases;
  const size_t planned = wanted == 0 ? 0 : std::max(wanted, source.checklist().size());
  const bool isFirstShard = options.shard.number == 1;
  Run run(target, options);
  run.tester.setDeadline(options.finishesChecklist && planned > 0 ? options.latest : deadline);

  TargetReport report = emptyReportOn(target, source);
  if (planned != SIZE_MAX) report.cases = planned;
  TargetReport saved = savedPhase(run);
  const bool judgedSavedCases = saved.checks > 0;
  // Every shard learns from these, and the first counts them.
  if (!isFirstShard) std::tie(saved.checks, saved.corpus) = std::pair(0, CorpusCounts());
  report.add(saved);
  planned > 0 ? report.add(generatedPhase(run, source, planned, deadline))
              : addUntried(report, source.checklist(), 0);
  const bool judgesGrowth = isFirstShard && !run.wasCutShort();
  if (judgesGrowth && planned > 0 && report.raw.declared.has(Feature::Linear)) report.add(growthPhase(run));
  if (!run.wasCutShort()) report.add(leakPhase(run));
  report.add(findingsOf(run));

  // With no fault to account for it, a feature that nothing showed to work leaves the run without a verdict.
  const Features shown = report.raw.bothWays | report.raw.oneWay |
                         (isFirstShard ? Features{} : kOwnPhases | Features{Feature::Linear});
  if (planned > 0 && report.raw.faults.empty()) report.raw.unsettled |= report.raw.declared - shown;
  if (options.baseline) compareStandingAlone(*options.baseline, judgesGrowth, report);
  if (options.baseline) keepReasons(*options.baseline, report);
  run.tester.guard([&] { addRuleHints(target, run.tester.session(), report.raw.faults); });
  conclude(report);
  if (options.baseline) report.dropped = droppedSince(*options.baseline, report);
  if (options.baseline && options.baseline->declared && isFirstShard)
    addNewlyBlocked(*options.baseline, report);
  if (!run.tester.error().empty()) report.error = run.tester.error();
  report.errorIsTargets = run.tester.errorIsTargets();
  if (!judgedSavedCases && run.tester.checks() + report.checks == 0 && report.findings.empty() &&
      !interrupted() && !options.comparesOwnPatterns && report.error.empty())
    report.error = kNothingJudged;
  if (report.error == kNothingJudged && options.baseline && planned == 0)
    report.addNote(
        "a baseline holds only findings, so give the --patterns or --corpus that it was made with");
  report.shrinkGains = run.triage.shrinkGains();
  report.seconds = std::chrono::duration<double>(Clock::now() - start).count();
  return report;
}

}  // namespace rxcheck
