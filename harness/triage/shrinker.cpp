#include "harness/triage/shrinker.h"

#include <algorithm>
#include <set>

#include "generators/random/strategies.h"
#include "generators/shrink/candidates.h"
#include "generators/shrink/smaller_subjects.h"
#include "generators/subjects/cheap_subjects.h"
#include "generators/subjects/subjects.h"
#include "generators/subjects/variations.h"
#include "harness/judge/oracle.h"
#include "harness/tester/steering.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

constexpr size_t kSubjectsAtOnce = 12;
constexpr size_t kShortSubject = 24;

void sortAndDropRepeats(std::vector<std::string>& subjects) {
  std::ranges::sort(subjects, plainer);
  subjects.erase(std::unique(subjects.begin(), subjects.end()), subjects.end());
}

class Shrinker {
 public:
  Shrinker(Failure failure, const Profile& profile, const ShrinkTask& task)
      : best_(std::move(failure)), profile_(profile), task_(task) {}

  Failure run() && {
    if (best_.op == Op::Help) return std::move(best_);
    tryItsPrint();
    descend();
    if (tryItsPrint()) descend();
    if (best_.kind == FindingKind::WrongAnswer && !best_.subject.empty() && !task_.shouldStop(best_)) {
      triesEmpty_ = true;
      tried_.clear();
      descend();
    }
    return std::move(best_);
  }

 private:
  // What the target printed may be matched wrongly however it was come by.
  bool tryItsPrint() {
    const std::optional<Regex> print = best_.print ? profile_.fit(*best_.print) : std::nullopt;
    return print && profile_.features.has(Feature::Match) && !task_.shouldStop(best_) &&
           tryBatch("print", {{Op::Match, *print}, {best_.subject}});
  }

  // After a success the scan goes on from the same place, as what failed just before would mostly fail again.
  void descend() {
    shrinkSubject(best_.subject.size() <= kShortSubject);
    for (bool improved = true; std::exchange(improved, false);) {
      std::vector<Candidate> candidates = shrinkCandidates(best_, profile_);
      for (size_t i = 0; i < candidates.size() && !task_.shouldStop(best_);) {
        const std::optional<SmallerCase> candidate = candidates[i].make();
        if (candidate &&
            tried_
                .emplace(candidate->op, candidate->flags.text() + candidate->replacement,
                         candidate->text(profile_.dialect))
                .second &&
            tryBatch(candidates[i].pass, batchFor(*candidate))) {
          improved = true;
          candidates = shrinkCandidates(best_, profile_);
        } else {
          ++i;
        }
      }
      // A long subject has thousands of smaller ones, which would leave no budget for the pattern.
      improved = shrinkSubject(!improved || best_.subject.size() <= kShortSubject) || improved;
    }
  }

  bool shrinkSubject(bool thorough) {
    const auto candidates = [&] {
      std::vector<std::string> subjects = smallerSubjects(best_.subject, profile_);
      if (thorough) return subjects;
      std::erase_if(subjects,
                    [this](const std::string& subject) { return subject.size() == best_.subject.size(); });
      subjects.resize(std::min(subjects.size(), 3 * kSubjectsAtOnce));
      return subjects;
    };
    bool improved = false;
    std::vector<std::string> subjects = candidates();
    for (size_t first = 0; first < subjects.size() && !task_.shouldStop(best_);) {
      Batch batch{best_};
      while (first < subjects.size() && batch.subjects.size() < kSubjectsAtOnce)
        batch.subjects.push_back(subjects[first++]);
      if (tryBatch("subject", std::move(batch))) {
        improved = true;
        subjects = candidates();
        first = 0;
      }
    }
    return improved;
  }

  Batch batchFor(const SmallerCase& candidate) const {
    if (!candidate.malformation.empty() || best_.kind == FindingKind::Rejected)
      return {candidate, {candidate.subject}};
    Rng rng{rc::Random(0)};
    const size_t length = lengthOf(best_.subject);
    const bool isShort = candidate.pattern.length() <= kShortSubject;
    Batch batch{candidate, subjectsFor(candidate, profile_, rng,
                                       {isShort ? 24U : 6U, length > kShortSubject ? length + 2 : 0})};
    batch.subjects.push_back(candidate.subject);
    if (needsSpans(candidate.op) && isShort)
      std::ranges::copy(sweepSubjects(candidate, profile_, rng), std::back_inserter(batch.subjects));
    for (size_t at = 0; at < length && length <= kShortSubject; ++at) {
      batch.subjects.push_back(encoded(decoded(best_.subject).erase(at, 1)));
    }
    if (isShort && best_.features().hasAny(kRealText)) addVariations(batch, profile_, rng, kSubjectsAtOnce);
    if (isShort && best_.features().has(Feature::InvalidUtf8))
      addInvalidVariations(batch, profile_, rng, kSubjectsAtOnce);
    if (isShort && candidate.op == Op::Prefix) addPrefixes(batch);
    if (length > kShortSubject) {
      const char a = profile_.alphabet.front();
      const char b = profile_.alphabet.substr(0, 2).back();
      batch.subjects.push_back(std::string(length - 1, a) + b);
      batch.subjects.push_back(std::string(length - 1, b) + a);
    }
    const std::vector<std::string> cut = subjectsAfterCut(candidate);
    const std::vector<std::optional<bool>> answers = expectedAnswers(candidate, cut, profile_.rules());
    for (size_t i = 0, most = batch.subjects.size() + 4; i < cut.size() && batch.subjects.size() < most;
         ++i) {
      if (answers[i] == (best_.mismatch != Mismatch::FalseYes)) batch.subjects.push_back(cut[i]);
    }
    // A feature that is needed on other subjects has a fault of its own, whatever happens on the empty one.
    const bool dropsFeature =
        (candidate.Query::features() & kPatternFeatures) != (best_.Query::features() & kPatternFeatures);
    // A long pattern has hundreds of candidates, which are not worth asking about a second time.
    const bool mayGoEmpty =
        best_.kind != FindingKind::WrongAnswer || length == 0 || (triesEmpty_ && isShort && !dropsFeature);
    if (!mayGoEmpty) std::erase(batch.subjects, "");
    return profile_.processPerSubject ? likeliest(std::move(batch), candidate.subject) : batch;
  }

  // Where each subject costs a process: the old one, and the plainest few that could go wrong in the same
  // way.
  Batch likeliest(Batch batch, const std::string& oldSubject) const {
    sortAndDropRepeats(batch.subjects);
    const std::vector<std::optional<bool>> answers = expectedAnswers(batch, batch.subjects, profile_.rules());
    const bool eitherWay = best_.kind != FindingKind::WrongAnswer;
    Batch few{batch, {}};
    for (size_t i = 0; i < answers.size(); ++i) {
      const bool couldFail = eitherWay || answers[i] == (best_.mismatch != Mismatch::FalseYes);
      if (couldFail && (few.subjects.size() < 3 || batch.subjects[i] == oldSubject))
        few.subjects.push_back(batch.subjects[i]);
    }
    return few;
  }

  bool tryBatch(std::string_view pass, Batch batch) {
    if (isSkipped(pass)) return false;
    // What runs out must end up small to be a finding, so it is never made larger.
    const bool small = isSmall(best_.pattern, best_.subject);
    std::erase_if(batch.subjects, [&](const std::string& subject) {
      const bool grows = !isSmall(batch.pattern, subject) && (small || subject.size() > best_.subject.size());
      return (best_.exhausted && grows) || !Screen(batch, profile_).allowsSubject(subject);
    });
    sortAndDropRepeats(batch.subjects);
    if (profile_.processPerSubject && isVerdict(best_) && !isCommandLine(batch.op) && pass == "subject")
      std::erase_if(batch.subjects, [&](const std::string& subject) {
        return expectedAnswers(batch, {subject}, profile_.rules())[0] !=
               (best_.mismatch == Mismatch::FalseNo);
      });
    std::optional<Failure> failure = task_.test(batch);
    if (!failure || !smaller(*failure, best_)) return false;
    best_ = std::move(*failure);
    ++task_.gains[std::string(pass)];
    return true;
  }

  Failure best_;
  const Profile& profile_;
  const ShrinkTask& task_;
  bool triesEmpty_ = false;
  std::set<std::tuple<Op, std::string, std::string>> tried_;
};

}  // namespace

Failure shrink(Failure failure, const Profile& profile, const ShrinkTask& task) {
  return Shrinker(std::move(failure), profile, task).run();
}

}  // namespace rxcheck
