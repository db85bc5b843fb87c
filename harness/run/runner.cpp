#include "harness/run/runner.h"

#include <fmt/format.h>

#include <algorithm>

#include "generators/schedule/batches.h"
#include "generators/schedule/case_source.h"
#include "harness/gate/baseline.h"
#include "harness/gate/sharding.h"
#include "harness/judge/oracle.h"
#include "harness/laws/law_check.h"
#include "harness/run/evidence.h"
#include "harness/run/growth.h"
#include "harness/run/in_order.h"
#include "harness/run/saved_cases.h"
#include "harness/run/suite_run.h"
#include "harness/run/trial.h"
#include "harness/verdict/verdicts.h"
#include "harness/triage/fault_tracker.h"
#include "impls/process/interrupt.h"
#include "impls/process/supervisor.h"
#include "regex/limits/error.h"
#include "reports/writers/terminal.h"

namespace rxcheck {
namespace {

using Clock = std::chrono::steady_clock;

// A fault found as the time runs out is still worth shrinking.
constexpr std::chrono::seconds kTimeToFinishShrinking{3};
constexpr std::string_view kNothingJudged = "no case was judged";
constexpr size_t kLookAhead = 8;
constexpr size_t kLargestLot = 64;
constexpr size_t kRoundsOnOwnPatterns = 12;
// Laws are tried after each so many patterns, on a case for every few of them.
constexpr size_t kLawsEvery = 1000;
constexpr size_t kPatternsPerLaw = 8;

// One sweep through numbered patterns.
struct Pass {
  const CaseSource& source;
  size_t count;
  const Outcomes* before;  // of these very patterns, in the baseline's run
  bool isRetrial;          // of the checks that passed then
};

CaseSource sourceFor(const Target& target, uint64_t seed) {
  const bool isInstalledGrep = target.profile.processPerRequest && target.channel == Channel::Protocol;
  return {target.profile, seed, isInstalledGrep};
}

std::vector<std::unique_ptr<Session>> sessionsOf(const Target& target, size_t count) {
  std::vector<std::unique_ptr<Session>> sessions(count);
  std::ranges::generate(sessions, target.open);
  return sessions;
}

class Run {
 public:
  Run(const Target& target, const RunOptions& options)
      : target_(target),
        options_(options),
        source_(options.exhaustive ? CaseSource(target.profile, *options.exhaustive)
                                   : sourceFor(target, options.seed)),
        required_(options.finishesChecklist && options.cases > 0 ? source_.checklist().size() : 0),
        cases_(options.exhaustive ? source_.size() : std::max(options.cases, required_)),
        tracker_(target),
        sessions_(sessionsOf(target, options.jobs)),
        evidence_(
            target.profile, tracker_, *sessions_[0],
            {[this](const Exchange& exchange, const RunPosition& position) { record(exchange, position); },
             [this](const Batch& batch, const RunPosition& position) { return askAndCount(batch, position); },
             [this] { return shouldStop(); }}) {
    if (!options.checksLaws || !LawCheck::appliesTo(target) || options.shard.number > 1) return;
    const auto isWrong = [this](const Batch& batch) {
      const Exchange exchange = ask(batch);
      record(exchange, {.teaches = cases_ == SIZE_MAX});
      return !exchange.verdict.failures.empty();
    };
    laws_.emplace(target, options.arguments, isWrong,
                  [this] { return Clock::now() >= deadline() + kTimeToFinishShrinking; });
  }

  TargetReport run() && {
    report_.name = target_.name;
    report_.version = target_.version;
    report_.dialect = target_.profile.dialect;
    report_.flavor = target_.profile.flavor.name;
    if (cases_ != SIZE_MAX) report_.cases = cases_;
    report_.note = target_.note;
    report_.untested = target_.untested;
    report_.untested.merge(source_.outOfReach());
    report_.raw.declared = target_.profile.features;
    for (const auto& [feature, reason] : report_.untested)
      report_.raw.declared = report_.raw.declared - Features{feature};
    try {
      runSavedCases();
      runGenerated();
      runGrowth();
      if (report_.checks + othersChecks_ == 0 && tracker_.faults().empty() && !interrupted() &&
          !options_.comparesOwnPatterns && report_.error.empty())
        report_.error = kNothingJudged;
      if (report_.error == kNothingJudged && options_.baseline && cases_ == 0)
        report_.addNote(
            "a baseline holds only findings, so give the --patterns or --corpus that it was made with");
    } catch (const Interrupted&) {
      // The report says how far the run got.
    } catch (const Error& error) {
      report_.error = error.what();
      report_.errorIsTargets = dynamic_cast<const CannotStart*>(&error) != nullptr;
    }
    report_.coverage.inFull = source_.coveredBefore(firstGap_.value_or(nextIndex_));
    for (const Fault& fault : tracker_.faults())
      report_.raw.faults.push_back(findingOf(fault, target_, options_.arguments));
    if (laws_) std::ranges::copy(laws_->findings(), std::back_inserter(report_.raw.faults));
    evidence_.addTo(report_, source_.checklist(), nextIndex_);
    conclude(report_);
    report_.slow = tracker_.slowCases();
    report_.shrinkGains = tracker_.shrinkGains();
    report_.seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    return std::move(report_);
  }

 private:
  void runSavedCases() {
    if (options_.baseline) replayBaseline(*options_.baseline, target_, tracker_, report_);
    if (options_.baseline && laws_) laws_->replay(*options_.baseline, report_);
    SavedCases saved(
        target_, options_.arguments, report_,
        {[this](Batch& batch) { tracker_.steering()->steer(batch); },
         [this](const Batch& batch, const std::string& text) {
           return text.empty() ? ask(batch) : askAsTyped(batch, text);
         },
         [this](const Exchange& exchange) { return record(exchange); }, [this] { return shouldStop(); }});
    for (const CorpusEntry& entry : options_.corpus) saved.run(entry);
    runOwnPatterns(saved);
    if (options_.baseline) {
      for (const Finding& known : options_.baseline->findings) saved.replay(known);
    }
    saved.finish(!failedFast() && !interrupted());
    std::set<std::string> passed =
        runSuite(options_.suite, target_, *sessions_[0], options_.arguments, report_);
    passed.insert(saved.passedAsTyped().begin(), saved.passedAsTyped().end());
    if (options_.baseline) compareSuites(*options_.baseline, passed, report_);
    // Every shard learns from these, and the first counts them.
    if (options_.shard.number == 1) return;
    othersChecks_ = std::exchange(report_.checks, 0);
    report_.corpus = {};
  }

  // With a time and no generated cases to spend it on, the rounds go on until it is up.
  void runOwnPatterns(SavedCases& saved) {
    const std::vector<SavedCases::Pattern> patterns = saved.read(
        options_.ownPatterns, options_.ownDialect, laws_ ? laws_->profile() : target_.profile, *sessions_[0]);
    saved.tryEachOnce(patterns, options_.seed);
    const size_t rounds = options_.time && cases_ == 0 ? SIZE_MAX : kRoundsOnOwnPatterns;
    for (size_t round = 0; round < rounds && !patterns.empty() && !shouldStop(); ++round) {
      for (size_t i = 0; i < patterns.size() && !shouldStop(); ++i) {
        const SavedCases::Pattern& own = patterns[i];
        Rng rng(rc::Random(rc::Random::Key{options_.seed, own.number, round, 1}));
        for (Batch& batch : batchesAround(own.pattern, round, target_.profile, rng))
          saved.run(std::move(batch), own);
        if (laws_ && round % 4 == 0) checkLaws(batchesAround(own.pattern, round, laws_->profile(), rng));
      }
    }
  }

  void runGenerated() {
    if (cases_ == 0) return;
    report_.outcomes.cases = source_.fingerprint();
    const Outcomes* before = options_.baseline ? &options_.baseline->outcomes : nullptr;
    const bool isSameRun = before != nullptr && before->cases == report_.outcomes.cases;
    // Only the baseline's own patterns can tell a new fault from a known one that looks like it.
    if (before != nullptr && !isSameRun && !options_.baseline->findings.empty()) {
      const CaseSource earlier = sourceFor(target_, options_.baselineSeed);
      if (earlier.fingerprint() == before->cases) {
        run({earlier, before->patterns, before, true});
      } else {
        tracker_.excuseLess();
        report_.addNote(
            "the baseline was made with other features or another rxcheck, so a new fault can more easily "
            "pass for a known one; update it");
      }
    }
    run({source_, cases_, isSameRun ? before : nullptr, false});
    catchUpOnLaws();
  }

  void catchUpOnLaws() {
    const size_t due = std::max(nextIndex_, report_.patterns) / kPatternsPerLaw;
    while (laws_ && !options_.exhaustive && lawCases_ < due && !shouldStop())
      checkLaws(source_.batchesForLaws(laws_->profile(), lawCases_++));
  }

  void checkLaws(std::vector<Batch> batches) {
    for (Batch& batch : batches)
      report_.checks += laws_ ? laws_->check(std::move(batch), *tracker_.steering()) : 0;
  }

  // It is brief, so it runs even when the time is up.
  void runGrowth() {
    if (options_.shard.number > 1 || failedFast() || interrupted()) return;
    const bool isWanted = cases_ > 0 && report_.raw.declared.has(Feature::Linear);
    Growth growth = isWanted ? judgeGrowth(target_, options_.arguments) : Growth();
    if (options_.baseline) compareGrowth(*options_.baseline, growth.finding, growth.wasJudged, report_);
    if (growth.wasJudged) report_.raw.bothWays |= {Feature::Linear};
    if (growth.finding) report_.raw.faults.push_back(*growth.finding);
  }

  void run(const Pass& pass) {
    if (shouldStop()) return;
    const auto isWanted = [&](size_t index) {
      return (owns(options_.shard, index) || isShared(index, target_.profile.processPerRequest)) &&
             (!pass.isRetrial || pass.before->passed(index) != 0);
    };
    const auto tryLot = [&](size_t worker, size_t first, size_t count) {
      std::vector<size_t> wanted;
      for (size_t index = first; index < first + count; ++index) {
        if (isWanted(index)) wanted.push_back(index);
      }
      std::vector<Trial> tried =
          tryPatterns(pass.source, wanted, *sessions_[worker], target_.profile, tracker_.steering());
      std::vector<Trial> lot(count);
      for (size_t i = 0; i < wanted.size(); ++i) lot[wanted[i] - first] = std::move(tried[i]);
      return lot;
    };
    InOrder<Trial> trials(pass.count, options_.jobs, tryLot, kLookAhead, kLargestLot);
    for (size_t index = 0; index < pass.count && !shouldStop(); ++index) {
      Trial trial = trials.next();
      // It was tried ahead of its turn, and something has been learned since.
      if (isWanted(index) && trial.steering != tracker_.steering()) trial = std::move(tryLot(0, index, 1)[0]);
      record(trial, index, pass);
      if (index + 1 >= source_.checklist().size() || isLate()) evidence_.catchUp();
      if (index % kLawsEvery == kLawsEvery - 1) catchUpOnLaws();
    }
    evidence_.catchUp();
  }

  void record(const Trial& trial, size_t index, const Pass& pass) {
    const bool isOwn = owns(options_.shard, index);
    if (isOwn && !pass.isRetrial) ++report_.patterns;
    // A run with no count of cases need not be repeatable, so it learns from every pattern.
    const RunPosition position{
        .index = index,
        .teaches = cases_ == SIZE_MAX || isShared(index, target_.profile.processPerRequest),
        .isOnChecklist = index < source_.checklist().size()};
    const Outcomes::Checks passedBefore = pass.before != nullptr ? pass.before->passed(index) : 0;
    Outcomes::Checks failed = 0;
    for (const Exchange& exchange : trial.exchanges) {
      const Verdict& verdict = exchange.verdict;
      (isOwn ? report_.checks : othersChecks_) += verdict.tally.checks();
      const Outcomes::Checks wrong = checksOf({exchange.batch, verdict.wrong});
      if (std::ranges::none_of(verdict.failures, &Failure::exhausted)) failed |= wrong;
      if (const std::optional<Exchange> worse = regressionIn(exchange, wrong & passedBefore)) {
        record(*worse, {index, position.teaches, true, position.isOnChecklist});
        if (!pass.isRetrial) evidence_.addProbe(exchange.probeOf, verdict);
      } else if (!pass.isRetrial && position.isOnChecklist) {
        evidence_.addCheck(exchange, position);
      } else if (!pass.isRetrial || std::ranges::any_of(verdict.failures, &Failure::costly)) {
        record(exchange, position);
      }
    }
    if (!pass.isRetrial && isOwn) cover(trial, index);
    if (!pass.isRetrial) nextIndex_ = index + 1;
    if (pass.isRetrial || index >= Outcomes::kMostPatterns) return;
    report_.outcomes.patterns = index + 1;
    if (isOwn && failed != 0) report_.outcomes.failed[index] = failed;
    if (isOwn && trial.unjudged != 0) report_.outcomes.unjudged[index] = trial.unjudged;
  }

  void cover(const Trial& trial, size_t index) {
    for (const Exchange& exchange : trial.exchanges) {
      const std::vector<Feature> features = (exchange.uses & report_.raw.declared).list();
      const Coverage::Tried tried{1, exchange.verdict.tally.judged[1], exchange.verdict.tally.judged[0]};
      for (size_t i = 0; i < features.size(); ++i) {
        for (size_t j = i; j < features.size(); ++j)
          report_.coverage.tried[{features[i], features[j]}] += tried;
      }
    }
    if (!firstGap_ && trial.unjudged != 0 && source_.isEnumerated(index)) firstGap_ = index;
  }

  // Asks only the subjects that passed in the baseline's run, so that the failure shown is on one of them.
  std::optional<Exchange> regressionIn(const Exchange& exchange, Outcomes::Checks worse) const {
    if (worse == 0) return std::nullopt;
    Batch batch = exchange.batch;
    std::erase_if(batch.subjects, [&](const std::string& subject) {
      return (checksOf({exchange.batch, {subject}}) & worse) == 0;
    });
    const Failure& first = exchange.verdict.failures.front();
    if (first.exhausted || batch.subjects.empty() || batch.subjects == exchange.batch.subjects)
      return exchange;
    const Exchange again = ask(batch);
    if (!again.verdict.failures.empty()) return again;
    // A whole request may have failed for a subject that was not asked then.
    return first.subjectKnown ? std::optional(exchange) : std::nullopt;
  }

  Exchange ask(const Batch& batch) const {
    return rxcheck::ask(batch, *sessions_[0], target_.profile, *tracker_.steering());
  }

  Exchange askAsTyped(const Batch& batch, const std::string& text) const {
    TypedSession typed(*sessions_[0], text, target_.profile.dialect);
    return rxcheck::ask(batch, typed, target_.profile, *tracker_.steering());
  }

  Exchange askAndCount(const Batch& batch, const RunPosition& position) {
    Exchange exchange = ask(batch);
    (owns(options_.shard, position.index) ? report_.checks : othersChecks_) +=
        exchange.verdict.tally.checks();
    return exchange;
  }

  // Returns false if it was only slow.
  bool record(const Exchange& exchange, const RunPosition& position = {}) {
    if (report_.errorOutput.empty()) report_.errorOutput = exchange.verdict.errorOutput;
    bool judged = true;
    for (const Failure& failure : exchange.verdict.failures) {
      if (!failedFast())
        judged = tracker_.record({position, failure, exchange.batch, exchange.before},
                                 deadline() + kTimeToFinishShrinking);
    }
    if (options_.onProgress)
      options_.onProgress({report_.patterns, cases_, report_.checks, tracker_.hasNewFault()});
    return judged;
  }

  bool isLate() const { return Clock::now() - start_ >= (deadline() - start_) / 3 * 2; }
  bool failedFast() const {
    return options_.failFast &&
           (tracker_.hasNewFault() || (laws_ && !std::ranges::all_of(laws_->findings(), &Finding::known)));
  }
  bool shouldStop() const { return failedFast() || interrupted() || Clock::now() >= deadline(); }
  Clock::time_point deadline() const {
    const bool owesChecklist = required_ > 0 && (nextIndex_ < required_ || evidence_.hasPutOff());
    return std::min(options_.latest,
                    start_ + (options_.time && !owesChecklist ? *options_.time : std::chrono::years(100)));
  }

  const Target& target_;
  const RunOptions& options_;
  Clock::time_point start_ = Clock::now();
  CaseSource source_;
  size_t required_;  // patterns that are tried whatever the count and the time
  size_t cases_;
  FaultTracker tracker_;
  std::vector<std::unique_ptr<Session>> sessions_;
  Evidence evidence_;
  std::optional<LawCheck> laws_;
  size_t lawCases_ = 0;
  size_t nextIndex_ = 0;
  std::optional<size_t> firstGap_;  // in the enumeration, where steering held something back
  size_t othersChecks_ = 0;         // made here, and counted by another shard
  TargetReport report_;
};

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
    judge(*session, target.profile, trivial, Patience::kFull);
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

TargetReport runTarget(const Target& target, const RunOptions& options) { return Run(target, options).run(); }

}  // namespace rxcheck
