#include "harness/grading/credit.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "harness/grading/exam.h"
#include "harness/judge/oracle.h"
#include "harness/judge/properties.h"
#include "harness/judge/signature.h"
#include "harness/tester/steering.h"
#include "harness/triage/control.h"
#include "harness/verdict/finding.h"
#include "regex/screen/screen.h"

namespace rxcheck {
namespace {

using Clock = std::chrono::steady_clock;

constexpr double kMostWithAFault = 0.9;
constexpr double kLeastToEarn = 0.6;
constexpr double kStandardErrorsAboveGuessing = 3;
constexpr size_t kEnoughForAPattern = 2;
constexpr size_t kEnoughForAFeature = 40;
constexpr size_t kMostSlowCases = 20;

double rounded(double share) { return std::floor(share * 1e4 + 1e-6) / 1e4; }

// The weighted answers to cases that should match, or to those that should not.
struct Side {
  double rightShare() const { return weight > 0 ? right / weight : 0; }
  // Of rightShare(), for a program that guesses.
  double variance() const { return weight > 0 ? squares / (4 * weight * weight) : 1; }

  double weight = 0;
  double squares = 0;
  double right = 0;
};

class Examiner {
 public:
  Examiner(const Target& target, const TargetReport& run)
      : profile_(target.profile), tester_(target), experimenter_(tester_) {
    for (const Finding& finding : run.findings) {
      failing_ |= {finding.blame};
      if (faultOf(finding, run.dialect).costly())
        std::ranges::copy(everyFormOf(finding, run.dialect), std::back_inserter(costly_));
    }
  }

  // Its share is how far it is from guessing to always right.
  Credit examine(Feature feature, const std::vector<Batch>& exam, Clock::time_point deadline) {
    Credit credit;
    costlyInARow_ = 0;
    std::array<Side, 2> sides;
    for (const Batch& question : exam) {
      if ((credit.ranOutOfTime = Clock::now() >= deadline)) break;
      Batch batch = asThisTargetTakesIt(question);
      credit.avoided += avoidOtherFaults(batch, feature);
      for (const auto& [subject, answered] : ask(batch)) {
        const double weight = weightOf(question, subject);
        Side& side = sides[answered.matches ? 1 : 0];
        side = {side.weight + weight, side.squares + weight * weight,
                side.right + (answered.isRight ? weight : 0)};
        ++credit.cases;
        credit.wrong += answered.isRight ? 0 : 1;
      }
    }
    credit.onNonMatches = rounded(sides[0].rightShare());
    credit.onMatches = rounded(sides[1].rightShare());
    const double standardError = std::sqrt(sides[0].variance() + sides[1].variance()) / 2;
    credit.least = rounded(std::clamp(0.5 + kStandardErrorsAboveGuessing * standardError, kLeastToEarn, 1.0));
    const double accuracy = (credit.onMatches + credit.onNonMatches) / 2;
    if (accuracy > credit.least) credit.share = (accuracy - credit.least) / (1 - credit.least);
    return credit;
  }

 private:
  struct Answered {
    bool matches;
    bool isRight;
  };
  using Answers = std::map<std::string, Answered>;

  Batch asThisTargetTakesIt(const Batch& question) const {
    if (isCommandLine(question.op)) return question;
    Batch batch{asTheTargetReadsIt(question, profile_), question.subjects};
    const bool isAsked = mayAsk(batch, profile_);
    std::erase_if(batch.subjects, [&](const std::string& subject) {
      return !isAsked || (batch.malformation.empty() && !Screen(batch, profile_).allowsSubject(subject));
    });
    return batch;
  }

  // Returns how many subjects it took out. Each control is asked whatever the case's own answer is, or a coin
  // would be excused half of its misses.
  size_t avoidOtherFaults(Batch& batch, Feature feature) {
    const Features others = failing_ - Features{feature};
    size_t avoided = std::erase_if(batch.subjects, [&](const std::string& subject) {
      return profile_.asDeclared(Case{batch, subject}.features()).hasAny(others & kSyntax);
    });
    const Features beneath = {featureOf(coreOp(profile_)), searches(batch.op) ? Feature::Search : feature};
    if (!others.hasAny(beneath) || batch.subjects.empty()) return avoided;
    for (const std::string& subject : std::vector(batch.subjects)) {
      const std::optional<Control> control = controlFor({batch, {subject}}, {feature}, profile_);
      if (!control || !isValid(*control, experimenter_)) continue;
      const Answers answers = ask({*control, {control->subjects[0]}});
      if (!answers.empty() && !answers.begin()->second.isRight)
        avoided += std::erase(batch.subjects, subject);
    }
    return avoided;
  }

  // A large case on which it runs out is left out, as slow is not wrong.
  Answers ask(const Batch& batch) {
    Answers answers;
    if (batch.subjects.empty()) return answers;
    if (isCommandLine(batch.op)) return askEachDocument(batch);
    const std::vector<std::optional<bool>> expected =
        expectedAnswers(batch, batch.subjects, profile_.rules());
    const auto note = [&](size_t i, bool isRight) {
      if (expected[i])
        answers[batch.subjects[i]] = {batch.malformation.empty() && expected[i] == true, isRight};
    };
    const bool isExpensive =
        std::ranges::any_of(costly_, [&batch](const Fault& fault) { return contains(batch, fault); });
    if (!isExpensive && !profile_.processPerSubject && batch.subjects.size() > 1) {
      const Verdict verdict = judge(tester_.session(), profile_, screened(batch, profile_), Patience::kBrief);
      if (std::ranges::all_of(verdict.failures, &Failure::subjectKnown)) {
        for (size_t i = 0; i < expected.size(); ++i)
          note(i, std::ranges::count(verdict.wrong, batch.subjects[i]) == 0 &&
                      (verdict.failures.empty() || verdict.failures[0].mismatch != Mismatch::Other));
        return answers;
      }
    }
    costlyOnThisPattern_ = 0;
    for (size_t i = 0; i < expected.size(); ++i) {
      if (const std::optional<bool> isRight = askAlone({batch, batch.subjects[i]})) note(i, *isRight);
    }
    return answers;
  }

  // Each hang or crash takes long, so after several in a row, a case that is like them is taken to be one.
  std::optional<bool> askAlone(const Case& question) {
    const bool isFair = isSmall(question.pattern, question.subject);
    const auto fault = std::ranges::find_if(costly_, [&question](const Fault& one) {
      return contains(question, one) && contains(question.subject, one);
    });
    const bool isLikeOne = fault != costly_.end();
    if (isLikeOne && (costlyOnThisPattern_ >= kEnoughForAPattern || costlyInARow_ >= kEnoughForAFeature))
      return isFair || !fault->exhausted ? std::optional(false) : std::nullopt;
    if (!isFair && slow_ >= kMostSlowCases) return std::nullopt;

    const std::vector<Failure> failures =
        judge(tester_.session(), profile_, screened(alone(question), profile_), Patience::kBrief).failures;
    for (size_t* count : {&costlyOnThisPattern_, &costlyInARow_}) {
      if (isLikeOne) *count = std::ranges::any_of(failures, &Failure::costly) ? *count + 1 : 0;
    }
    if (isFair || std::ranges::none_of(failures, &Failure::exhausted)) return failures.empty();
    slow_ += failures[0].kind == FindingKind::Limit ? 0 : 1;
    return std::nullopt;
  }

  Answers askEachDocument(const Batch& batch) {
    Answers answers;
    for (const std::string& document : batch.subjects) {
      const Verdict verdict =
          judge(tester_.session(), profile_, screened({batch, {document}}, profile_), Patience::kBrief);
      if (verdict.tally.checks() > 0)
        answers[document] = {verdict.tally.judged[1] > 0, verdict.failures.empty()};
    }
    return answers;
  }

  const Profile& profile_;
  Tester tester_;
  Experimenter experimenter_;
  Features failing_;
  std::vector<Fault> costly_;
  size_t costlyOnThisPattern_ = 0;
  size_t costlyInARow_ = 0;
  size_t slow_ = 0;
};

}  // namespace

std::map<Feature, Credit> creditFor(const Target& target, const TargetReport& run, const ExamTerms& terms) {
  const Feature core = featureOf(coreOp(target.profile));
  const auto resultOf = [&run](Feature feature) { return run.features.at(feature); };
  std::vector<Feature> waiting = (terms.features - Features{core}).list();
  waiting.insert(waiting.begin(), core);
  std::erase_if(waiting, [&](Feature feature) { return resultOf(feature) == FeatureResult::Undeclared; });

  Examiner examiner(target, run);
  std::map<Feature, Credit> credits;
  bool mayBeGuessing = false;
  for (const Feature feature : waiting) {
    // A program that guesses passes a feature now and then.
    const bool isOpen = resultOf(feature) != FeatureResult::Pass || mayBeGuessing;
    const std::vector<Batch> exam =
        isOpen ? examFor(feature, terms.assigned, terms.seed) : std::vector<Batch>();
    if (exam.empty()) continue;
    Credit credit = examiner.examine(feature, exam, terms.deadline);
    if (feature == core) mayBeGuessing = credit.share == 0;
    const bool keepsItsPoints =
        resultOf(feature) == FeatureResult::Pass && (credit.share > 0 || credit.least >= 1);
    if (keepsItsPoints && !credit.ranOutOfTime) continue;

    if (resultOf(feature) == FeatureResult::Fail) credit.share *= kMostWithAFault;
    for (const Finding& finding : run.findings) {
      // To change nothing keeps every language.
      if (finding.blame == feature && finding.expected == kWantsSimplerRegex) credit.share = 0;
    }
    credit.share = rounded(credit.share);
    credits[feature] = credit;
  }
  return credits;
}

}  // namespace rxcheck
