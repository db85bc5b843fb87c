#include "harness/runner.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>

#include "generators/case_source.h"
#include "harness/in_order.h"
#include "harness/jury.h"
#include "harness/ledger.h"
#include "harness/suite_run.h"
#include "impls/external/interrupt.h"
#include "impls/external/keeper.h"
#include "regex/error.h"
#include "regex/text.h"

namespace rxcheck {
namespace {

using Clock = std::chrono::steady_clock;

// A fault found as the time runs out is still worth shrinking.
constexpr std::chrono::seconds kTimeToFinishShrinking{3};

struct Exchange {
  Batch batch;
  Transcript before;
  Verdict verdict;
  bool isProbe = false;
};

// All that one pattern was asked, and the steering that it was asked under.
struct Trial {
  std::shared_ptr<const Steering> steering;
  std::vector<Exchange> exchanges;
};

class Run {
 public:
  Run(const Target& target, const RunOptions& options)
      : target_(target),
        options_(options),
        deadline_(options.time ? start_ + *options.time : start_ + std::chrono::years(100)),
        source_(target.profile, options.seed),
        ledger_(target, deadline_ + kTimeToFinishShrinking) {
    for (size_t worker = 0; worker < options.jobs; ++worker) sessions_.push_back(target.open());
  }

  TargetReport run() && {
    try {
      for (const CorpusEntry& entry : options_.corpus) runSaved(entry);
      runSuite(options_.suite, target_, *sessions_[0], options_.arguments, report_, evidence_);
      runGenerated();
      if (report_.checks == 0 && ledger_.faults().empty() && report_.findings.empty() && !interrupted())
        report_.error = "no case was judged";
    } catch (const Interrupted&) {
      // The report says how far the run got.
    } catch (const Error& error) {
      report_.error = error.what();
      report_.errorIsTargets = dynamic_cast<const CannotStart*>(&error) != nullptr;
    }
    const std::vector<BlamedFault> faults = assignBlame(ledger_.faults(), target_.profile);
    for (const BlamedFault& fault : faults)
      report_.findings.push_back(findingOf(fault, target_, options_.arguments));
    std::ranges::stable_sort(report_.findings, {}, [](const Finding& finding) {
      return finding.pattern.size() + finding.subject.size();
    });
    report_.features =
        featureResults(target_.profile.features - source_.outOfReach(), report_.findings, evidence_);
    report_.name = target_.name;
    report_.version = target_.version;
    report_.dialect = target_.profile.dialect;
    if (options_.cases != SIZE_MAX) report_.cases = options_.cases;
    report_.slow = ledger_.slowCases();
    report_.seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    return std::move(report_);
  }

 private:
  void runGenerated() {
    if (shouldStop()) return;
    std::atomic<std::shared_ptr<const Steering>> latest = ledger_.steering();
    InOrder<Trial> trials(options_.cases, options_.jobs, [&](size_t worker, size_t index) {
      return tryPattern(index, *sessions_[worker], latest);
    });
    for (size_t index = 0; index < options_.cases && !shouldStop(); ++index) {
      Trial trial = trials.next();
      // It was tried ahead of its turn, and something has been learned since.
      if (trial.steering != ledger_.steering()) trial = tryPattern(index, *sessions_[0], ledger_.steering());
      ++report_.patterns;
      for (const Exchange& exchange : trial.exchanges) {
        if (exchange.isProbe) evidence_.add(probedBy(exchange.batch, target_.profile), exchange.verdict);
        record(exchange);
      }
      latest = ledger_.steering();
    }
  }

  Trial tryPattern(size_t index, Session& session, std::shared_ptr<const Steering> steering) const {
    Trial trial{std::move(steering), {}};
    // Gives false after a failure that the pattern's other requests would only repeat, at a cost.
    const auto put = [&](Batch batch, bool isProbe) {
      trial.exchanges.push_back(ask(std::move(batch), session, *trial.steering));
      trial.exchanges.back().isProbe = isProbe;
      return std::ranges::none_of(trial.exchanges.back().verdict.failures, &Failure::exhausted);
    };
    // Probes decide whether a feature is blocked, so they are always asked.
    for (Batch& probe : source_.probes(index)) {
      if (!put(std::move(probe), true)) return trial;
    }
    for (Batch& batch : source_.batches(index)) {
      for (Batch& part : trial.steering->requestsFor(std::move(batch))) {
        if (!put(std::move(part), false)) return trial;
      }
    }
    return trial;
  }

  Exchange ask(Batch batch, Session& session, const Steering& steering) const {
    Transcript before = session.transcript();
    Verdict verdict = judge(session, target_.profile, batch, steering.patienceFor(batch));
    if (verdict.failures.empty()) before = {};
    return {std::move(batch), std::move(before), std::move(verdict)};
  }

  // Returns false if it was only slow.
  bool record(const Exchange& exchange) {
    report_.checks += exchange.verdict.tally.checks();
    if (report_.errorOutput.empty()) report_.errorOutput = exchange.verdict.errorOutput;
    bool judged = true;
    for (const Failure& failure : exchange.verdict.failures) {
      if (!failedFast()) judged = ledger_.record({failure, exchange.batch, exchange.before});
    }
    if (options_.onProgress)
      options_.onProgress({report_.patterns, report_.checks, !ledger_.faults().empty()});
    return judged;
  }

  void runSaved(const CorpusEntry& entry) {
    const Profile& profile = target_.profile;
    Batch batch{asFarAsDeclared(entry.query, profile)};
    const std::string objection = profile.objection(batch);
    for (const auto* subjects : {&entry.matching, &entry.notMatching}) {
      for (const std::string& subject : *subjects) {
        const std::string reason = objection.empty() ? profile.objection(batch.pattern, subject) : objection;
        reason.empty() ? batch.subjects.push_back(subject) : skipSaved(reason, 1);
      }
    }
    runSaved(batch);
  }

  // A batch that fails is run again one subject at a time, to count each.
  void runSaved(Batch batch) {
    if (shouldStop()) return skipSaved("the run ended first", batch.subjects.size());
    const size_t before = batch.subjects.size();
    ledger_.steering()->steer(batch);
    skipSaved("it is like a case that was slow or crashed", before - batch.subjects.size());
    if (batch.subjects.empty()) return;

    const Exchange exchange = ask(batch, *sessions_[0], *ledger_.steering());
    const Verdict& verdict = exchange.verdict;
    if (!verdict.failures.empty() && batch.subjects.size() > 1) {
      const size_t failedBefore = report_.corpus.failed;
      for (const std::string& subject : batch.subjects) runSaved(Batch{batch, {subject}});
      if (report_.corpus.failed == failedBefore) record(exchange);
      return;
    }
    if (!record(exchange) || (verdict.failures.empty() && verdict.tally.checks() == 0)) {
      return skipSaved("it is too slow", batch.subjects.size());
    }
    (verdict.failures.empty() ? report_.corpus.passed : report_.corpus.failed) += batch.subjects.size();
    if (options_.cases > 0) return;
    evidence_.add(batch.features(), verdict);
  }

  void skipSaved(const std::string& reason, size_t count) {
    if (count > 0) report_.corpus.skippedFor[reason] += count;
  }

  bool failedFast() const { return options_.failFast && !ledger_.faults().empty(); }
  bool shouldStop() const { return failedFast() || interrupted() || Clock::now() >= deadline_; }

  const Target& target_;
  const RunOptions& options_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point deadline_;
  CaseSource source_;
  Ledger ledger_;
  std::vector<std::unique_ptr<Session>> sessions_;
  Evidence evidence_;
  TargetReport report_;
};

}  // namespace

void checkTestable(const Target& target) {
  if (!target.profile.features.hasAny(kOperations)) {
    throw Error(fmt::format(
        "there is nothing to ask {}: its features, from its hello and --features, must include one of {}",
        target.name, join(namesOf(kOperations), ", ")));
  }
  if (target.profile.letters().empty()) {
    throw Error(fmt::format("the alphabet leaves {} no character to use as a literal", target.name));
  }
}

size_t casesForSpeedOf(const Target& target) {
  if (!target.processPerRequest) return RunOptions::kDefaultCases;
  const Batch trivial{{coreOp(target.profile), literal(target.profile.letters()[0])},
                      {target.profile.letters().substr(0, 1)}};
  const std::unique_ptr<Session> session = target.open();
  Clock::duration quickest = Clock::duration::max();
  for (int tries = 0; tries < 3; ++tries) {
    const Clock::time_point start = Clock::now();
    judge(*session, target.profile, trivial, Patience::Full);
    quickest = std::min(quickest, Clock::now() - start);
  }
  // A few round numbers, so that most runs on one machine get the same.
  for (const int cases : {2000, 1000, 500, 300}) {
    if (quickest * cases * (target.profile.processPerSubject ? 5 : 1) <= std::chrono::seconds(40))
      return cases;
  }
  return 200;
}

void checkAnswers(const Corpus& corpus) {
  for (const CorpusEntry& entry : corpus) {
    for (const bool saved : {true, false}) {
      const std::vector<std::string>& subjects = saved ? entry.matching : entry.notMatching;
      const std::vector<std::optional<bool>> answers = expectedAnswers(entry.query, subjects);
      for (size_t i = 0; i < subjects.size(); ++i) {
        if (answers[i] != !saved || !std::ranges::all_of(subjects[i], isPrintable)) continue;
        confirmedAnswer({entry.query, subjects[i]});
        throw Error(fmt::format("{}: {} is listed under {} for {}, but the right answer is {}", entry.place,
                                inQuotes(clipped(subjects[i], 60)), saved ? "match" : "no-match",
                                clipped(entry.query.text(), 60), verdictText(!saved)));
      }
    }
  }
}

TargetReport runTarget(const Target& target, const RunOptions& options) { return Run(target, options).run(); }

}  // namespace rxcheck
