#include "harness/exam/answers.h"

#include <algorithm>

#include "harness/judge/properties.h"
#include "harness/tester/steering.h"

namespace rxcheck {
namespace {

// Each hang costs a time-out, and each crash of a server a restart. These limits are counts and not times,
// so they fall on the same case on every machine.
constexpr size_t kHangsWaitedOut = 2;
constexpr size_t kMostCostlyOnAPattern = 3;
constexpr size_t kMostCostlyOnATopic = 20;
constexpr size_t kMostSlowCases = 5;
constexpr size_t kMostSilentAtFirst = 10;

class ExamAsker {
 public:
  explicit ExamAsker(const Target& target)
      : profile_(target.profile), forExamples_(profileForExamples(profile_)), session_(target.open()) {}

  AnsweredQuestion ask(const Question& question) {
    const Profile& profile = question.isExample ? forExamples_ : profile_;
    const bool hasPattern = question.hasValidPattern();
    AnsweredQuestion answered{
        isCommandLine(question.op) ? Query(question) : asTheTargetReadsIt(question, profile), &question};
    for (size_t i = 0; i < question.subjects.size(); ++i)
      answered.responses.push_back({question.subjects[i], question.matches[i]});
    if (!question.isExample && abandoned_.hasAny(question.uses | Features{question.topic})) return answered;

    const ScreenedBatch batch = screened({answered, question.subjects}, profile);
    std::vector<Response*> open;
    for (Response& response : answered.responses) {
      if (std::ranges::count(batch->subjects, response.subject) == 0) {
        if (question.isExample) failUnasked(answered, response, profile);
      } else if (slow_ < kMostSlowCases || !hasPattern || mustAnswer(answered, response)) {
        open.push_back(&response);
      }
    }
    const bool goesTogether = open.size() > 1 && hasPattern && !profile.processPerSubject;
    goesTogether ? askTogether(answered, open, batch, profile) : askEach(answered, open, batch, profile);
    return answered;
  }

  bool isSilent() const { return !hasAnswered_ && failures_ >= kMostSilentAtFirst; }

 private:
  using Outcome = Response::Outcome;

  static bool mustAnswer(const AnsweredQuestion& answered, const Response& response) {
    return answered.question->isExample || isCommandLine(answered.op) || isEasy({answered, response.subject});
  }

  // The submission's hello lacks something that the example needs.
  static void failUnasked(AnsweredQuestion& answered, Response& response, const Profile& profile) {
    response.outcome = Outcome::Wrong;
    answered.failures.push_back({{answered, response.subject},
                                 {},
                                 FindingKind::Rejected,
                                 true,
                                 std::string(verdictText(response.matches)),
                                 "not asked: " + objectionTo(answered, response.subject, profile)});
  }

  void askTogether(AnsweredQuestion& answered, const std::vector<Response*>& open, const ScreenedBatch& batch,
                   const Profile& profile) {
    std::vector<std::string> subjects(open.size());
    std::ranges::transform(open, subjects.begin(), &Response::subject);
    const Verdict verdict = judge(*session_, profile, batch.only(subjects), Patience::kBrief);
    if (std::ranges::all_of(verdict.failures, &Failure::subjectKnown)) {
      for (Response* response : open) record(verdict, *response);
      answered.failures.insert(answered.failures.end(), verdict.failures.begin(), verdict.failures.end());
      return;
    }
    askEach(answered, open, batch, profile);
    // Many subjects may fairly be too much together, but they may not make the target crash.
    if (!answered.failures.empty() || verdict.failures.back().exhausted) return;
    open[0]->outcome = Outcome::Wrong;
    answered.failures.push_back(verdict.failures.back());
  }

  void askEach(AnsweredQuestion& answered, const std::vector<Response*>& open, const ScreenedBatch& batch,
               const Profile& profile) {
    const Question& question = *answered.question;
    size_t costly = 0;
    for (Response* response : open) {
      const bool isDue = mustAnswer(answered, *response);
      if (!isDue && slow_ >= kMostSlowCases) continue;
      if (costly >= kMostCostlyOnAPattern && !question.isExample) {
        response->outcome = isDue ? Outcome::Presumed : Outcome::LeftOut;
        continue;
      }
      const Patience patience = !isDue                     ? Patience::kFull
                                : hangs_ < kHangsWaitedOut ? Patience::kLearning
                                                           : Patience::kBrief;
      const Verdict verdict = judge(*session_, profile, batch.only({response->subject}), patience);
      if (!isDue && std::ranges::any_of(verdict.failures, &Failure::exhausted)) {
        slow_ += verdict.failures[0].kind == FindingKind::Limit ? 0 : 1;
        continue;
      }
      if (isCommandLine(answered.op)) response->matches = verdict.tally.judged[1] > 0;
      record(verdict, *response);
      for (const Failure& failure : verdict.failures) {
        answered.failures.push_back(failure);
        hangs_ += failure.kind == FindingKind::Timeout ? 1 : 0;
        if (profile.processPerSubject ? failure.kind != FindingKind::Timeout : !failure.costly()) continue;
        ++costly;
        if (!question.isExample && ++costly_[question.topic] >= kMostCostlyOnATopic)
          abandoned_ |= {question.topic};
      }
    }
  }

  void record(const Verdict& verdict, Response& response) {
    hasAnswered_ = hasAnswered_ || verdict.tally.checks() > 0;
    failures_ += verdict.failures.empty() ? 0 : 1;
    // A wrong print, or a refusal, is about the pattern and so about each of its subjects.
    const bool isWrong = std::ranges::count(verdict.wrong, response.subject) > 0 ||
                         std::ranges::count(verdict.failures, Mismatch::Other, &Failure::mismatch) > 0;
    if (isWrong) {
      response.outcome =
          std::ranges::all_of(verdict.failures, isVerdict) ? Outcome::Opposite : Outcome::Wrong;
    } else if (verdict.tally.checks() > 0) {
      response.outcome = Outcome::Right;
    }
  }

  const Profile& profile_;
  Profile forExamples_;
  std::unique_ptr<Session> session_;
  std::map<Feature, size_t> costly_;
  Features abandoned_;
  size_t hangs_ = 0;
  size_t slow_ = 0;
  size_t failures_ = 0;
  bool hasAnswered_ = false;
};

}  // namespace

AnswerSheet answersTo(const Exam& exam, const Target& target, const Deadlines& deadlines) {
  ExamAsker asker(target);
  AnswerSheet sheet;
  for (const Question& question : exam.questions) {
    const auto now = std::chrono::steady_clock::now();
    if (now >= deadlines.hard || (now >= deadlines.soft && !question.isRequired)) break;
    const AnsweredQuestion& answered = sheet.answered.emplace_back(asker.ask(question));
    if (!asker.isSilent()) continue;
    sheet.neverAnswered = answered.failures.at(0);
    break;
  }
  return sheet;
}

}  // namespace rxcheck
