#include "harness/triage/investigation.h"

#include <algorithm>
#include <utility>

#include "harness/judge/properties.h"
#include "harness/triage/control.h"
#include "harness/triage/cures.h"
#include "harness/triage/same_fault.h"
#include "harness/triage/shrinker.h"
#include "impls/process/interrupt.h"
#include "impls/protocol/protocol.h"
#include "regex/automata/equivalence.h"
#include "regex/syntax/walk.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

// The budget of one attempt to shrink, in short requests, and what dearer events count as.
constexpr size_t kBudget = 3000;
constexpr size_t kCharactersPerRequest = 150;
constexpr size_t kProcessCost = 8;
constexpr size_t kRestartCost = 15;
constexpr size_t kNearTimeoutCost = 60;
constexpr size_t kTimeoutCost = 200;
constexpr size_t kLongSubject = 16;
constexpr size_t kLongPattern = 100;
constexpr size_t kLargeFinding = 10;

enum class Where : uint8_t {
  SharedProcess,  // with all investigations, so what it has been sent differs between shards
  OwnProcess,     // started for this shrinking
  FreshProcess,   // for each try
};

// How a case is put to the target.
struct Setting {
  Where where = Where::SharedProcess;
  std::vector<std::string> linesBefore = {};
  // In the same request.
  std::vector<std::string> subjectsBefore = {};
  std::vector<std::string> subjectsAfter = {};
  bool trustsMemo = false;
  bool eitherVerdict = false;
  int tries = 1;
  Patience patience = Patience::kBrief;
};

Batch alone(const Case& c) { return {c, {c.subject}}; }

std::vector<std::string> inCompany(std::vector<std::string> subjects, const Setting& setting) {
  subjects.insert(subjects.begin(), setting.subjectsBefore.begin(), setting.subjectsBefore.end());
  subjects.insert(subjects.end(), setting.subjectsAfter.begin(), setting.subjectsAfter.end());
  return subjects;
}

// Adds the setting's other subjects to each request, and drops their answers, which are not in question.
class Accompanied : public Session {
 public:
  Accompanied(Session& session, const Setting& setting) : session_(session), setting_(setting) {}

  Answer ask(const Request& request, Patience patience) override {
    Answer answer = session_.ask(
        {request.op, request.pattern, request.text, inCompany(request.subjects, setting_), request.flags},
        patience);
    if (answer.matches.empty()) return answer;
    const auto keepAsked = [&](auto& answers) {
      answers.erase(answers.begin(), answers.begin() + std::ssize(setting_.subjectsBefore));
      answers.resize(request.subjects.size());
    };
    keepAsked(answer.matches);
    if (hasSpans(request.op)) keepAsked(answer.spans);
    return answer;
  }

 private:
  Session& session_;
  const Setting& setting_;
};

class Investigation {
 public:
  Investigation(const ObservedFailure& observed, const InvestigationContext& context, bool waitsInFull)
      : observed_(observed), symptom_(observed.failure), context_(context), waitsInFull_(waitsInFull) {}

  Diagnosis run() {
    Batch suspects = symptom_.subjectKnown ? alone(symptom_) : observed_.batch;
    std::ranges::sort(suspects.subjects, plainer);
    const std::optional<Failure> seenAlone = test(suspects, {});
    Failure shrunk = symptom_;
    if (seenAlone) {
      shrunk = shrinkIn({.trustsMemo = true}, *seenAlone);
      // One fault often gives both a wrong yes and a wrong no, and only one of them on a small case. Once
      // another fault is known, though, this would mostly slide into that.
      if (isVerdict(shrunk) && context_.known.empty() && context_.shunned.empty() &&
          shrunk.pattern.length() + lengthOf(shrunk.subject) > kLargeFinding)
        symptom_ = shrunk = shrinkIn({.trustsMemo = true, .eitherVerdict = true}, shrunk);
      if (isKnown(shrunk)) return FaultVariant{variant_};
      for (const Fault& confirmed : context_.confirmed) {
        if (isSameFault(confirmed, {shrunk}, Likeness::Identical)) return confirmed;
      }
      if (std::optional<Fault> fault = confirmAlone(shrunk)) return *fault;
      if (symptom_.exhausted && !isSmall(shrunk.pattern, shrunk.subject)) return SlowCase{shrunk};
    }
    if (const std::optional<ObservedFailure> late = lateFailure(shrunk))
      return Investigation(*late, context_, true).run();
    if (const Fault* unsteady = unsteadyOnLess()) return *unsteady;
    if (std::optional<Fault> fault = withItsPast()) return *fault;
    if (symptom_.exhausted && hasCutShort_ && isSmall(shrunk.pattern, shrunk.subject)) return LateAnswer{};
    if (symptom_.exhausted) return SlowCase{{symptom_, std::ranges::max(suspects.subjects, plainer)}};
    return asFlaky(suspects);
  }

 private:
  // A crash or a wrong answer that comes only after the brief wait looks like a time-out.
  std::optional<ObservedFailure> lateFailure(const Case& smallest) {
    if (!hasCutShort_) return std::nullopt;
    for (const Batch& batch : {alone(smallest), observed_.batch}) {
      const bool isYardstick = batch.subjects.size() == 1 && isSmall(batch.pattern, batch.subjects[0]);
      const Setting setting{.patience = isYardstick ? Patience::kLearning : Patience::kFull};
      for (const Failure& failure : failuresOf(batch, context_.session, setting)) {
        if (!failure.exhausted) return ObservedFailure{observed_, failure, batch, observed_.before};
      }
    }
    return std::nullopt;
  }

  // All that do not show alone are one finding, and each takes hundreds of processes to shrink. So another is
  // worth that only if it may need fewer features.
  const Fault* unsteadyOnLess() const {
    const auto found = std::ranges::find_if(context_.confirmed, [this](const Fault& fault) {
      return fault.occurs != Occurs::Always && !symptom_.exhausted && fault.costly() == symptom_.costly() &&
             (symptom_.features() & kSyntax).hasAll(fault.features() & kSyntax) && fault.op <= symptom_.op;
    });
    return found != context_.confirmed.end() && !observed_.passedInBaseline ? &*found : nullptr;
  }

  std::optional<Fault> confirmAlone(const Failure& shrunk) {
    if (shrunk.exhausted && !isSmall(shrunk.pattern, shrunk.subject)) return std::nullopt;
    const std::optional<Failure> again =
        test(alone(shrunk), {.where = Where::FreshProcess, .patience = Patience::kFull});
    if (!again) return std::nullopt;
    for (int repeat = 0; repeat < (again->costly()                             ? 0
                                   : context_.target.profile.processPerRequest ? 2
                                                                               : 8);
         ++repeat) {
      if (!test(alone(shrunk), {})) return std::nullopt;
    }
    if (again->costly() && !again->exhausted && !test(alone(shrunk), {.where = Where::FreshProcess}))
      return std::nullopt;
    Fault fault{*again};
    const Case notEmpty{shrunk, context_.target.profile.alphabet.substr(0, 1)};
    const std::optional<Batch> control =
        fault.costly() ? alone(notEmpty) : padded(alone(shrunk), {}, context_.target.profile);
    fault.needsEmptySubject = fault.subject.empty() && control && !test(*control, {});
    fault.needsItsCounts = fault.costly() && !fault.exhausted && sparesOtherCounts(shrunk);
    if (!fault.costly()) tryRemedies(fault);
    if (fault.costly() && !fault.exhausted && fault.malformation.empty() && isSmall(shrunk.pattern, "") &&
        !fault.features().hasAny(kBeyondTextbook)) {
      const Case member{shrunk,
                        shortestMember(shrunk.pattern, context_.target.profile.alphabet).value_or("")};
      fault.sparesSomeSubjects = isSmall(member.pattern, member.subject) && !test(alone(member), {});
    }
    return fault;
  }

  bool sparesOtherCounts(Case changed) {
    const Regex pattern = changed.pattern;
    changed.pattern = rewrite(pattern, [](const Regex& node) {
      if (!node.isCount()) return node;
      return node.form() == Form::Exactly ? exactly(node.body(), 2) : between(node.body(), 2, 3);
    });
    return changed.pattern != pattern && isSmall(pattern, "") && !test(alone(changed), {});
  }

  // Any wrong answer counts, as a fault may turn round under a change.
  void tryRemedies(Fault& fault) {
    for (const Remedy& remedy : remediesFor(fault, context_.target.profile)) {
      for (const Batch& batch : context_.steering.requestsFor(alone(remedy.changed))) {
        if (interrupted()) throw Interrupted();
        const std::vector<Failure> failures = failuresOf(batch, context_.session, {});
        // Another crash or hang would be dear.
        if (std::ranges::any_of(failures, &Failure::costly)) return;
        (failures.empty() ? fault.curedBy : fault.notCuredBy).emplace_back(remedy.name);
      }
    }
  }

  // Replays all that the process had been sent, and then drops what the failure does not need.
  std::optional<Fault> withItsPast() {
    Setting setting{.where = Where::FreshProcess,
                    .linesBefore = split(observed_.before.lines, '\n'),
                    .patience = Patience::kFull};
    setting.linesBefore.resize(context_.target.profile.processPerRequest ? 0
                                                                         : setting.linesBefore.size() - 1);
    Case failing = symptom_;
    if (isCommandLine(failing.op)) return std::nullopt;
    if (symptom_.exhausted) {
      // Many subjects may fairly take long together.
      if (!isSmall(failing.pattern, failing.subject) || setting.linesBefore.empty()) return std::nullopt;
    } else {
      const std::vector<std::string>& subjects = observed_.batch.subjects;
      if (!symptom_.subjectKnown) failing.subject = subjects.back();
      const auto place = std::ranges::find(subjects, failing.subject);
      setting.subjectsBefore = {subjects.begin(), place};
      if (place != subjects.end()) setting.subjectsAfter = {place + 1, subjects.end()};
    }
    // A long past is slow to replay, and the other subjects of the request are often enough.
    std::vector<std::string> past = std::exchange(setting.linesBefore, {});
    if (symptom_.exhausted || !test(alone(failing), setting)) setting.linesBefore = std::move(past);
    const std::optional<Failure> seen = test(alone(failing), setting);
    if (!seen || !test(alone(failing), setting)) return std::nullopt;

    // Mostly no state outlasts a request, and then one process will do for all of the shrinking.
    if (setting.linesBefore.empty() && !symptom_.costly() && !context_.target.profile.processPerRequest) {
      if (std::optional<Fault> fault = shrinkWithPast(*seen, setting, Where::OwnProcess)) return fault;
    }
    return shrinkWithPast(*seen, setting, Where::FreshProcess);
  }

  // Wherever it is shrunk, the result must show in a fresh process.
  std::optional<Fault> shrinkWithPast(const Failure& failing, Setting setting, Where where) {
    own_ = context_.target.open();
    setting.where = where;
    setting.patience = Patience::kBrief;
    spent_ = 0;
    dropUnneeded(setting.linesBefore, setting, failing);
    dropUnneeded(setting.subjectsAfter, setting, failing);
    dropUnneeded(setting.subjectsBefore, setting, failing);
    const Failure shrunk = shrinkIn(setting, failing);
    setting.where = Where::FreshProcess;
    setting.patience = Patience::kFull;
    const std::optional<Failure> again = test(alone(shrunk), setting);
    if (!again) return std::nullopt;
    const Batch last{*again, inCompany({again->subject}, setting)};
    if (setting.linesBefore.empty() && last.subjects.size() == 1) return confirmAlone(*again);
    setting.linesBefore.push_back(requestLine(last, context_.target.profile));
    return Fault{*again, Occurs::AfterOthers, setting.linesBefore};
  }

  Fault asFlaky(const Batch& suspects) {
    const Setting setting{.tries = kTriesForFlakyFault};
    const std::optional<Failure> seen = test(suspects, setting);
    const Failure failure = seen ? shrinkIn(setting, *seen) : symptom_;
    return {failure,
            Occurs::Sometimes,
            {requestLine(seen ? alone(failure) : observed_.batch, context_.target.profile)}};
  }

  void dropUnneeded(std::vector<std::string>& items, const Setting& setting, const Case& failing) {
    for (size_t chunk = items.size(); chunk > 0; chunk /= 2) {
      for (size_t first = 0; first < items.size() && !outOfBudget();) {
        const std::vector<std::string> all = items;
        const auto from = items.begin() + static_cast<ptrdiff_t>(first);
        items.erase(from, from + static_cast<ptrdiff_t>(std::min(chunk, items.size() - first)));
        if (test(alone(failing), setting)) continue;
        items = all;
        first += chunk;
      }
    }
  }

  Failure shrinkIn(const Setting& setting, const Failure& failure) {
    spent_ = 0;
    // Most candidates pass, and that does not take a process for each to see.
    const bool sifts = startsProcesses(setting) && !symptom_.costly();
    Setting sieve = setting;
    sieve.where = Where::OwnProcess;
    const auto steeredTest = [&](const Batch& batch) -> std::optional<Failure> {
      for (const Batch& part :
           symptom_.costly() ? std::vector{batch} : context_.steering.requestsFor(batch)) {
        if (sifts && !attempt(part, sieve)) continue;
        if (std::optional<Failure> failure = test(part, setting); failure && !isShunned(*failure))
          return failure;
      }
      return std::nullopt;
    };
    const auto shouldStop = [this](const Failure& best) {
      if (!lookalikeOf(best)) variant_ = best;
      return outOfBudget() || isKnown(best);
    };
    return shrink(failure, context_.target.profile.forOp(failure.op),
                  {steeredTest, shouldStop, context_.gains});
  }

  // The failure on the first subject that shows the symptom by itself.
  std::optional<Failure> test(const Batch& batch, const Setting& setting) {
    // A time-out is paid only once by going straight to single subjects.
    if (batch.subjects.size() > 1 && !symptom_.exhausted && !context_.target.profile.processPerSubject &&
        !isCommandLine(batch.op)) {
      const std::optional<Failure> together = attempt(batch, setting);
      if (!together) return std::nullopt;
      if (together->subjectKnown) return attempt(alone(*together), setting);
    }
    for (const std::string& subject : batch.subjects) {
      if (std::optional<Failure> failure = attempt({batch, {subject}}, setting)) return failure;
    }
    return std::nullopt;
  }

  std::optional<Failure> attempt(const Batch& batch, const Setting& setting) {
    if (interrupted()) throw Interrupted();
    const std::unique_ptr<Session> fresh = startsProcesses(setting) ? context_.target.open() : nullptr;
    Session& session = fresh ? *fresh : setting.where == Where::OwnProcess ? *own_ : context_.session;
    for (const std::string& line : setting.linesBefore) session.replay(line);
    spent_ += (fresh ? kRestartCost : 0) + setting.linesBefore.size() / 4;

    for (int tried = 0; tried < setting.tries; ++tried) {
      for (Failure& failure : failuresOf(batch, session, setting)) {
        if (!failure.subjectKnown && batch.subjects.size() == 1) {
          failure.subject = batch.subjects[0];
          failure.subjectKnown = true;
        }
        if (sameSymptomOrNegated(failure, symptom_) || (setting.eitherVerdict && isVerdict(failure)))
          return std::move(failure);
      }
    }
    return std::nullopt;
  }

  std::vector<Failure> failuresOf(const Batch& batch, Session& session, const Setting& setting) {
    const Profile& profile = context_.target.profile;
    const std::string line = requestLine({batch, inCompany(batch.subjects, setting)}, profile);
    const Patience patience = waitsInFull_ ? Patience::kFull : setting.patience;
    const uint64_t key = hashOf(line) + 2 * static_cast<uint64_t>(batch.op) + (waitsInFull_ ? 1 : 0);
    Accompanied accompanied(session, setting);
    std::vector<Failure> failures = setting.trustsMemo && context_.memo.contains(key)
                                        ? context_.memo[key]
                                        : judge(accompanied, profile, batch, patience).failures;
    if (setting.trustsMemo) context_.memo[key] = failures;
    // What the memo had is charged too, or where shrinking ends would depend on what went before.
    spent_ += context_.target.profile.processPerRequest
                  ? kProcessCost
                  : (symptom_.exhausted ? 0 : 1) + line.size() / kCharactersPerRequest;
    // What is only a little smaller than a slow case is nearly as slow.
    if (symptom_.kind == FindingKind::Timeout && !isSmall(batch.pattern, batch.subjects.back()))
      spent_ += kNearTimeoutCost;
    // A limit on steps is reached only after long work, and one on size at once.
    const bool wasSlow =
        !profile.isBuiltIn && batch.pattern.unrolledLength() < kLongPattern && repeatDepth(batch.pattern) > 1;
    for (const Failure& failure : failures) {
      hasCutShort_ |= failure.kind == FindingKind::Timeout && patience.isBrief();
      if (failure.costly())
        spent_ += failure.exhausted && (failure.kind != FindingKind::Limit || wasSlow) ? kTimeoutCost
                                                                                       : kRestartCost;
      // A time-out that keeps needing a long subject is slowness, and will not shrink to a finding.
      if (failure.kind == FindingKind::Timeout && batch.subjects.back().size() > kLongSubject)
        spent_ += 3 * kTimeoutCost;
    }
    return failures;
  }

  bool startsProcesses(const Setting& setting) const {
    return setting.where == Where::FreshProcess && !context_.target.profile.processPerRequest;
  }

  bool lookalikeOf(const Failure& failure) const {
    return std::ranges::any_of(context_.known, [&](const Fault& fault) { return recursIn(fault, failure); });
  }

  bool isShunned(const Failure& failure) const {
    return failure.pattern != symptom_.pattern &&
           std::ranges::any_of(context_.shunned,
                               [&](const Fault& fault) { return recursIn(fault, failure); });
  }

  // Where each try costs a time-out or a restart, a likeness is enough.
  bool isKnown(const Failure& failure) const {
    return std::ranges::any_of(context_.known, [found = Fault{failure}](const Fault& known) {
      return isSameFault(known, found, found.costly() ? Likeness::Contains : Likeness::Identical);
    });
  }

  bool outOfBudget() const {
    return spent_ >= kBudget || std::chrono::steady_clock::now() >= context_.deadline;
  }

  const ObservedFailure& observed_;
  Failure symptom_;
  const InvestigationContext& context_;
  const bool waitsInFull_;  // whatever the setting says
  bool hasCutShort_ = false;
  std::unique_ptr<Session> own_;
  Failure variant_ = symptom_;
  size_t spent_ = 0;
};

}  // namespace

Diagnosis investigate(const ObservedFailure& observed, const InvestigationContext& context) {
  // How long a crash takes varies, as when a sanitizer writes its report, so one in time says little of the
  // next.
  const bool isTrueCrash = observed.failure.kind == FindingKind::Crash && !observed.failure.exhausted;
  return Investigation(observed, context, isTrueCrash).run();
}

}  // namespace rxcheck
