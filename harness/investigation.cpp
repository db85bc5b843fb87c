#include "harness/investigation.h"

#include <algorithm>

#include "harness/properties.h"
#include "harness/resemblance.h"
#include "harness/shrinker.h"
#include "impls/external/interrupt.h"
#include "impls/external/protocol.h"
#include "regex/text.h"

namespace rxcheck {
namespace {

// The budget of one attempt to shrink, in short requests, and what dearer events count as.
constexpr size_t kBudget = 3000;
constexpr size_t kCharactersPerRequest = 150;
constexpr size_t kRestartCost = 15;
constexpr size_t kNearTimeoutCost = 60;
constexpr size_t kTimeoutCost = 200;
constexpr int kTriesForFlakyFault = 40;

// How a case is put to the target.
struct Setting {
  bool freshProcess = false;
  std::vector<std::string> linesBefore = {};
  std::vector<std::string> subjectsBefore = {};  // in the same request
  int tries = 1;
  Patience patience = Patience::Brief;
};

Batch alone(const Case& c) { return {c, {c.subject}}; }

class Investigation {
 public:
  Investigation(const Sighting& sighting, const Laboratory& laboratory)
      : sighting_(sighting), symptom_(sighting.failure), lab_(laboratory) {}

  Diagnosis run() {
    Batch suspects = symptom_.subjectKnown ? alone(symptom_) : sighting_.batch;
    std::ranges::sort(suspects.subjects, plainer);
    const std::optional<Failure> seenAlone = test(suspects, {});
    if (seenAlone) {
      const Failure shrunk = shrinkIn({}, *seenAlone);
      if (knownAs(shrunk) != nullptr) return Guise{guise_};
      if (std::optional<Fault> fault = confirmAlone(shrunk)) return *fault;
      if (symptom_.exhausted && !isSmall(shrunk.pattern, shrunk.subject)) return SlowCase{shrunk};
    }
    if (std::optional<Fault> fault = withItsPast()) return *fault;
    if (symptom_.exhausted) return SlowCase{{symptom_, std::ranges::max(suspects.subjects, plainer)}};
    return asFlaky(suspects);
  }

 private:
  std::optional<Fault> confirmAlone(const Failure& shrunk) {
    if (shrunk.exhausted && !isSmall(shrunk.pattern, shrunk.subject)) return std::nullopt;
    const std::optional<Failure> again =
        test(alone(shrunk), {.freshProcess = true, .patience = Patience::Full});
    if (!again) return std::nullopt;
    for (int repeat = 0; repeat < (again->costly() ? 0 : 8); ++repeat) {
      if (!test(alone(shrunk), {})) return std::nullopt;
    }
    if (again->costly() && !again->exhausted && !test(alone(shrunk), {.freshProcess = true}))
      return std::nullopt;
    Fault fault{*again};
    const Case notEmpty{shrunk, lab_.target.profile.alphabet.substr(0, 1)};
    fault.needsEmptySubject = fault.costly() && fault.subject.empty() && !test(alone(notEmpty), {});
    return fault;
  }

  // Replays all that the process had been sent, and then drops what the failure does not need.
  std::optional<Fault> withItsPast() {
    Setting setting{
        .freshProcess = true, .linesBefore = split(sighting_.before.lines, '\n'), .patience = Patience::Full};
    setting.linesBefore.pop_back();
    Case failing = symptom_;
    if (symptom_.exhausted) {
      // Many subjects may fairly take long together.
      if (!isSmall(failing.pattern, failing.subject) || setting.linesBefore.empty()) return std::nullopt;
    } else {
      const std::vector<std::string>& subjects = sighting_.batch.subjects;
      if (!symptom_.subjectKnown) failing.subject = subjects.back();
      setting.subjectsBefore = {subjects.begin(), std::ranges::find(subjects, failing.subject)};
    }
    const std::optional<Failure> seen = test(alone(failing), setting);
    if (!seen || !test(alone(failing), setting)) return std::nullopt;

    setting.patience = Patience::Brief;
    spent_ = 0;
    dropUnneeded(setting.linesBefore, setting, failing);
    dropUnneeded(setting.subjectsBefore, setting, failing);
    const Failure shrunk = shrinkIn(setting, *seen);
    setting.patience = Patience::Full;
    const std::optional<Failure> again = test(alone(shrunk), setting);
    if (!again) return std::nullopt;
    if (setting.linesBefore.empty() && setting.subjectsBefore.empty()) return Fault{*again};
    setting.subjectsBefore.push_back(again->subject);
    const Dialect dialect = lab_.target.profile.dialect;
    setting.linesBefore.push_back(
        encode({again->op, again->pattern, again->text(dialect), setting.subjectsBefore}, dialect));
    return Fault{*again, Occurs::AfterOthers, setting.linesBefore};
  }

  Fault asFlaky(const Batch& suspects) {
    const Setting setting{.tries = kTriesForFlakyFault};
    const std::optional<Failure> seen = test(suspects, setting);
    const Failure failure = seen ? shrinkIn(setting, *seen) : symptom_;
    const Dialect dialect = lab_.target.profile.dialect;
    const std::vector<std::string> subjects = seen ? std::vector{failure.subject} : sighting_.batch.subjects;
    return {failure,
            Occurs::Sometimes,
            {encode({failure.op, failure.pattern, failure.text(dialect), subjects}, dialect)}};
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
    const auto steeredTest = [&](Batch batch) {
      if (!symptom_.costly()) lab_.steering.steer(batch);
      return test(batch, setting);
    };
    const auto shouldStop = [this](const Failure& best) {
      if (!lookalikeOf(best)) guise_ = best;
      return outOfBudget() || knownAs(best) != nullptr;
    };
    return shrink(failure, lab_.target.profile, {steeredTest, shouldStop});
  }

  // The failure on the first subject that shows the symptom by itself.
  std::optional<Failure> test(const Batch& batch, const Setting& setting) {
    // A time-out is paid only once by going straight to single subjects.
    if (batch.subjects.size() > 1 && !symptom_.exhausted) {
      const std::optional<Failure> together = attempt(batch, setting);
      if (!together) return std::nullopt;
      if (together->subjectKnown) return attempt(alone(*together), setting);
    }
    for (const std::string& subject : batch.subjects) {
      if (std::optional<Failure> failure = attempt({batch, {subject}}, setting)) return failure;
    }
    return std::nullopt;
  }

  std::optional<Failure> attempt(Batch batch, const Setting& setting) {
    if (interrupted()) throw Interrupted();
    const std::vector<std::string> asked = batch.subjects;
    batch.subjects.insert(batch.subjects.begin(), setting.subjectsBefore.begin(),
                          setting.subjectsBefore.end());
    const std::unique_ptr<Session> fresh = setting.freshProcess ? lab_.target.open() : nullptr;
    Session& session = fresh ? *fresh : lab_.session;
    for (const std::string& line : setting.linesBefore) session.replay(line);
    size_t characters = batch.pattern.length();
    for (const std::string& subject : batch.subjects) characters += subject.size();
    spent_ += (fresh ? kRestartCost : 0) + setting.linesBefore.size() / 4;

    for (int tried = 0; tried < setting.tries; ++tried) {
      spent_ += (asked.size() > 1 || !symptom_.exhausted ? 1 : 0) + characters / kCharactersPerRequest;
      // What is only a little smaller than a slow case is nearly as slow.
      if (symptom_.kind == FindingKind::Timeout && !isSmall(batch.pattern, asked.back()))
        spent_ += kNearTimeoutCost;
      for (Failure& failure : judge(session, lab_.target.profile, batch, setting.patience).failures) {
        if (failure.costly())
          spent_ += failure.exhausted && failure.kind != FindingKind::Limit ? kTimeoutCost : kRestartCost;
        if (!failure.subjectKnown && asked.size() == 1) {
          failure.subject = asked[0];
          failure.subjectKnown = true;
        }
        if (sameSymptomOrNegated(failure, symptom_)) return std::move(failure);
      }
    }
    return std::nullopt;
  }

  bool lookalikeOf(const Failure& failure) const {
    return std::ranges::any_of(lab_.known, [&](const Fault& fault) { return resembles(fault, failure); });
  }

  // Where each try costs a time-out or a restart, a resemblance is enough.
  const Fault* knownAs(const Failure& failure) const {
    const auto found = std::ranges::find_if(lab_.known, [&](const Fault& fault) {
      if (fault.occurs != Occurs::Always) return false;
      return failure.costly() ? resembles(fault, failure)
                              : static_cast<const Case&>(fault) == failure && sameSymptom(fault, failure);
    });
    return found == lab_.known.end() ? nullptr : &*found;
  }

  bool outOfBudget() const { return spent_ >= kBudget || std::chrono::steady_clock::now() >= lab_.deadline; }

  const Sighting& sighting_;
  const Failure& symptom_;
  const Laboratory& lab_;
  Failure guise_ = symptom_;
  size_t spent_ = 0;
};

}  // namespace

Diagnosis investigate(const Sighting& sighting, const Laboratory& laboratory) {
  return Investigation(sighting, laboratory).run();
}

}  // namespace rxcheck
