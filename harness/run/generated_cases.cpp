#include "harness/run/generated_cases.h"

#include <algorithm>

#include "generators/random/strategies.h"
#include "harness/gate/sharding.h"
#include "harness/tester/in_order.h"

namespace rxcheck {
namespace {

constexpr size_t kLookAhead = 8;
constexpr size_t kLargestLot = 128;
// A run that ends with its time may have millions of patterns, and a gate would have to ask them all again.
constexpr size_t kRecordedInATimedRun = 2000;

// One batch of a pattern, and what became of it.
struct Asked {
  Batch whole;
  size_t firstPlace;   // of its checks, among the pattern's
  const Check* check;  // if it is on the checklist
  ScreenedBatch sent;  // until it is asked, when the observation takes it over
  Observation observation = {};
  Features uses = {};  // its subjects' features too
};

// All that one pattern was asked, and the steering that it was asked under: none, if it is still to be tried.
struct Trial {
  std::shared_ptr<const Steering> steering;
  std::vector<Asked> batches;
  CheckSet wrong;
  CheckSet unanswered;
  std::vector<Case> changed;  // not right, though they were in the baseline's run
};

bool isAmong(const std::string& subject, const std::vector<std::string>& subjects) {
  return std::ranges::find(subjects, subject) != subjects.end();
}

Features featuresUsedBy(const Batch& batch, const Profile& profile) {
  Features uses = batch.features();
  // No subject adds more than this one, and those that add anything are mostly the last.
  const Features most = profile.features.hasAny(kRealText) ? batch.featuresWith("\né") : Features();
  for (size_t i = batch.subjects.size(); i-- > 0 && !uses.hasAll(most);)
    uses |= batch.featuresWith(batch.subjects[i]);
  if (profile.features.has(Feature::InvalidUtf8) && !batch.subjects.empty())
    uses |= batch.featuresWith(batch.subjects[0]);
  return uses;
}

// Asks patterns on any thread. It decides nothing.
class Asker {
 public:
  Asker(Tester& tester, const PatternRange& range) : tester_(tester), range_(range) {}

  // A trial for each index. Those after a crash or a hang are left untried, as steering may be about to
  // change.
  std::vector<Trial> tryAll(const std::vector<size_t>& indexes, Session& session) const {
    const std::shared_ptr<const Steering> steering = tester_.steering();
    std::vector<Trial> trials(indexes.size());
    std::vector<const Batch*> requests;
    for (size_t i = 0; i < indexes.size(); ++i) {
      trials[i].batches = plan(indexes[i], *steering);
      for (const Asked& asked : trials[i].batches) {
        if (!asked.sent->subjects.empty()) requests.push_back(&*asked.sent);
      }
    }
    if (requests.size() > 1) session.sendAhead(requests);
    for (size_t i = 0; i < trials.size(); ++i) {
      trials[i].steering = steering;
      if (!ask(trials[i], indexes[i], session)) break;
    }
    return trials;
  }

  std::atomic<bool> forcesBaselineChecks = true;

 private:
  bool wasRight(size_t index, size_t place) const {
    return range_.before != nullptr && forcesBaselineChecks && range_.before->wasRight(index, place);
  }

  std::vector<Asked> plan(size_t index, const Steering& steering) const {
    const std::vector<ChecklistStep>& checklist = range_.source.checklist();
    std::vector<Asked> planned;
    size_t place = 0;
    for (Batch& batch : range_.source.batches(index)) {
      const bool isCheck =
          !range_.isReplay && index < checklist.size() && planned.size() < checklist[index].size();
      Batch sent = batch;
      if (range_.isReplay || !steering.isIdle()) {
        Batch steered{batch, range_.isReplay ? std::vector<std::string>() : batch.subjects};
        isCheck ? steering.steerCheck(steered) : steering.steer(steered);
        sent.subjects.clear();
        for (size_t i = 0; i < batch.subjects.size(); ++i) {
          if (wasRight(index, place + i) || isAmong(batch.subjects[i], steered.subjects))
            sent.subjects.push_back(batch.subjects[i]);
        }
      }
      const size_t firstPlace = std::exchange(place, place + batch.subjects.size());
      planned.push_back({std::move(batch), firstPlace, isCheck ? &checklist[index][planned.size()] : nullptr,
                         screened(std::move(sent), tester_.profile())});
    }
    return planned;
  }

  // Returns false after a crash or a hang.
  bool ask(Trial& trial, size_t index, Session& session) const {
    bool wasCostly = false;
    std::optional<Regex> ranOutOn;
    for (Asked& asked : trial.batches) {
      Observation& seen = asked.observation;
      if (asked.check == nullptr && asked.whole.pattern == ranOutOn) {
        // The pattern's other requests would only run out as well.
        seen = {*asked.sent, {}, asked.sent->subjects};
      } else {
        seen = tester_.ask(session, std::move(asked.sent),
                           asked.check != nullptr ? Wait::Required : Wait::Usual);
      }
      asked.uses = featuresUsedBy(seen.batch, tester_.profile());
      wasCostly = wasCostly || seen.ranOut || std::ranges::any_of(seen.verdict.failures, &Failure::costly);
      if (std::ranges::any_of(seen.verdict.failures, &Failure::exhausted)) ranOutOn = seen.batch.pattern;
      if (!seen.isAllRight() || seen.ranOut || seen.batch.subjects.size() < asked.whole.subjects.size()) {
        noteWhatWasNotRight(asked, index, trial);
      } else {
        // Nothing reads these again, and memory is far cheaper to free on the thread that took it.
        asked.whole.subjects = seen.batch.subjects = std::vector<std::string>();
      }
    }
    return !wasCostly;
  }

  void noteWhatWasNotRight(const Asked& asked, size_t index, Trial& trial) const {
    const Observation& seen = asked.observation;
    // Parsing and simplifying are judged in steps, and a failure in one hides the later ones.
    const bool failsAsAWhole = !seen.verdict.wrong.empty()
                                   ? printsPattern(seen.batch.op)
                                   : !std::ranges::all_of(seen.verdict.failures, &Failure::subjectKnown);
    Screen screen(asked.whole, tester_.profile());
    for (size_t i = 0; i < asked.whole.subjects.size(); ++i) {
      const std::string& subject = asked.whole.subjects[i];
      const bool wasSent = isAmong(subject, seen.batch.subjects);
      // What the screen keeps back is no check.
      if (!wasSent && screen.batch({subject})->subjects.empty()) continue;
      const bool isWrong = wasSent && (failsAsAWhole || isAmong(subject, seen.verdict.wrong));
      const bool isUnanswered = !wasSent || isAmong(subject, seen.unanswered);
      // An answer that may only just have come in time must not count against a later run.
      const bool wasLate = seen.timedOut && !isSmall(seen.batch.pattern, subject);
      const size_t place = asked.firstPlace + i;
      if (isWrong || isUnanswered || wasLate) (isWrong ? trial.wrong : trial.unanswered).insert(place);
      if ((isWrong || isUnanswered) && wasRight(index, place))
        trial.changed.push_back({asked.whole, subject});
    }
  }

  Tester& tester_;
  const PatternRange& range_;
};

// Takes the trials in order, hands their failures to triage, and keeps the counts.
class Recorder {
 public:
  Recorder(Run& run, const PatternRange& range) : run_(run), range_(range), results_{{}, range.first} {}

  bool isOwn(size_t index) const { return owns(run_.options.shard, index); }
  // A run with no count of cases need not be repeatable, so it learns from every pattern.
  bool isSeenByEveryShard(size_t index) const {
    return range_.planned == SIZE_MAX || index < range_.source.checklist().size() ||
           isShared(index, run_.tester.profile().processPerRequest);
  }

  void record(Trial& trial, size_t index) {
    for (const Asked& asked : trial.batches) {
      const Observation& seen = asked.observation;
      if (part().errorOutput.empty()) part().errorOutput = seen.verdict.errorOutput;
      if (asked.check != nullptr) {
        recordCheck(*asked.check, seen);
      } else if (!seen.verdict.failures.empty() || seen.ranOut) {
        run_.triage.explain(seen, isSeenByEveryShard(index));
      }
    }
    run_.regressions.retry(std::move(trial.changed));
    results_.next = index + 1;
    if (isOwn(index)) count(trial, index);
  }

  PatternResults finish() && {
    part().raw.bothWays = part().raw.bothWays - hidden_;
    part().raw.oneWay = part().raw.oneWay - hidden_;
    return std::move(results_);
  }

 private:
  TargetReport& part() { return results_.part; }

  void recordCheck(const Check& check, Observation seen) {
    // It counts neither for the feature nor against it.
    if (seen.verdict.unsupported && seen.verdict.failures.empty()) return;
    // The cases that were packed into one are far quicker to shrink.
    if (check.unpacked && !seen.verdict.failures.empty()) {
      if (Observation apart = run_.tester.ask(*check.unpacked, Wait::Required);
          !apart.verdict.failures.empty())
        seen = std::move(apart);
    }
    run_.triage.explain(seen);
    const auto knowsAHang = [this] { return std::ranges::any_of(run_.triage.faults(), &Fault::exhausted); };
    // It may only have been late, or the machine busy for a moment.
    if (std::ranges::count(seen.verdict.failures, FindingKind::Timeout, &Failure::kind) > 0 &&
        !knowsAHang() && !run_.tester.shouldStop()) {
      seen = run_.tester.ask(seen.batch, Wait::Full);
      if (std::ranges::none_of(seen.verdict.failures, &Failure::exhausted)) run_.triage.explain(seen);
    }
    const bool wantsDetour =
        !seen.verdict.wrong.empty() && !run_.tester.shouldStop() && !isSkipped("detours");
    if (const std::optional<Batch> other = wantsDetour ? run_.triage.detour(seen.batch) : std::nullopt) {
      Observation again = run_.tester.ask(*other, Wait::Required);
      run_.triage.explain(again);
      if (again.unanswered.empty()) seen = std::move(again);
    }
    const Tally& tally = seen.verdict.tally;
    const bool isWrong = std::ranges::any_of(seen.verdict.failures, [&](const Failure& failure) {
      return !failure.exhausted || (knowsAHang() && !isOnlySlow(failure));
    });
    // After a crash, a hang or a refusal, that fault accounts for the subjects that were given up.
    const bool wasGivenUp = isWrong && std::ranges::any_of(seen.verdict.failures, [](const Failure& failure) {
                              return failure.kind != FindingKind::WrongAnswer && !isOnlySlow(failure);
                            });
    if ((!seen.unanswered.empty() && !wasGivenUp) || (!seen.isAllRight() && !isWrong))
      part().raw.unsettled |= check.features;
    if (!check.isProbe) return;
    // Where a yes need not be sure, one to everything is never wrong, and shows nothing.
    const bool neverSaidNo = check.batch.op == Op::Prefix && tally.judged[0] == 0;
    (isWrong || tally.checks() == 0 || neverSaidNo ? hidden_
     : tally.judged[0] > 0 && tally.judged[1] > 0  ? part().raw.bothWays
                                                   : part().raw.oneWay) |= check.features;
  }

  // Returns how many checks are unsupported.
  size_t listWhatWasNotJudged(const Observation& seen) {
    const Dialect dialect = run_.tester.profile().dialect;
    for (const Failure& failure : seen.verdict.failures) {
      if (isOnlySlow(failure)) part().addSlowCase(caseText(failure.text(dialect), failure.subject));
    }
    if (!seen.verdict.unsupported) return 0;
    part().addUnsupported(seen.verdict.unsupported->detail,
                          {seen.unanswered.size(), seen.batch.text(dialect)});
    return seen.unanswered.size();
  }

  void count(const Trial& trial, size_t index) {
    size_t unanswered = trial.unanswered.places().size();
    for (const Asked& asked : trial.batches) {
      if (!range_.isReplay) unanswered -= std::min(unanswered, listWhatWasNotJudged(asked.observation));
      const Tally& tally = asked.observation.verdict.tally;
      part().checks += tally.checks();
      if (range_.isReplay || tally.checks() == 0) continue;
      const std::vector<Feature> features = (asked.uses & run_.tester.profile().features).list();
      for (size_t i = 0; i < features.size(); ++i) {
        for (size_t j = i; j < features.size(); ++j)
          part().coverage.tried[{features[i], features[j]}] += {1, tally.judged[1], tally.judged[0]};
      }
    }
    if (range_.isReplay) return;
    ++part().patterns;
    part().unanswered += unanswered;
    if (!results_.firstGap && !trial.unanswered.empty() && range_.source.isEnumerated(index))
      results_.firstGap = index;
    if (index >= mostRecorded(range_.planned)) return;
    if (!trial.wrong.empty()) part().outcomes.failed[index] = trial.wrong;
    if (!trial.unanswered.empty()) part().outcomes.unjudged[index] = trial.unanswered;
  }

  Run& run_;
  const PatternRange& range_;
  PatternResults results_;
  Features hidden_;  // whose probes another fault made wrong
};

}  // namespace

size_t mostRecorded(size_t planned) {
  return planned == SIZE_MAX ? kRecordedInATimedRun : Outcomes::kMostPatterns;
}

PatternResults runPatterns(Run& run, const PatternRange& range) {
  Tester& tester = run.tester;
  Asker asker(tester, range);
  Recorder recorder(run, range);
  const auto isWanted = [&](size_t index) {
    return recorder.isOwn(index) || recorder.isSeenByEveryShard(index);
  };
  const auto tryLot = [&](size_t job, size_t offset, size_t count) {
    std::vector<size_t> wanted;
    for (size_t index = range.first + offset; index < range.first + offset + count; ++index) {
      if (isWanted(index)) wanted.push_back(index);
    }
    std::vector<Trial> tried = asker.tryAll(wanted, tester.session(job));
    std::vector<Trial> lot(count);
    for (size_t i = 0; i < wanted.size(); ++i) lot[wanted[i] - range.first - offset] = std::move(tried[i]);
    return lot;
  };
  tester.guard([&] {
    asker.forcesBaselineChecks = run.regressions.isLookingForMore();
    if (tester.shouldStop()) return;
    InOrder<Trial> trials(range.last - range.first, run.options.jobs, tryLot, kLookAhead, kLargestLot);
    for (size_t index = range.first; index < range.last && !tester.shouldStop(); ++index) {
      Trial trial = trials.next();
      // It was tried ahead of its turn, and something has been learned since.
      if (isWanted(index) && trial.steering != tester.steering())
        trial = std::move(tryLot(0, index - range.first, 1)[0]);
      recorder.record(trial, index);
      asker.forcesBaselineChecks = run.regressions.isLookingForMore();
      if (run.options.onProgress)
        run.options.onProgress({index + 1, range.planned, tester.checks(), run.triage.hasNewFault()});
    }
  });
  return std::move(recorder).finish();
}

}  // namespace rxcheck
