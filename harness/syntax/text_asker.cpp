#include "harness/syntax/text_asker.h"

#include <algorithm>
#include <deque>

#include "generators/texts/texts.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kSubjectsForAProcess = 4;

TextRequest plannedFor(const TextJudge& judge, const TextCase& asked, const Steering& steering) {
  Batch batch{{asked.op, asked.pattern, {}, asked.flags}, {"a"}};
  if (asked.sort == TextCase::Sort::Valid) {
    batch.subjects = subjectsForText(asked.text, batch, judge.profile());
    steering.steer(batch);
    if (judge.profile().processPerSubject) {
      std::ranges::sort(batch.subjects, plainer);
      batch.subjects.resize(std::min(batch.subjects.size(), kSubjectsForAProcess));
    }
  }
  return judge.requestOn(asked, std::move(batch.subjects));
}

Verdict verdictOn(const TextJudge& judge, const TextRequest& request, Session& session, Patience patience) {
  Verdict verdict = judge.judge(session, request, patience);
  if (verdict.failures.empty() || verdict.failures[0].subjectKnown) return verdict;
  // A request that fails as a whole says nothing about any one subject.
  std::vector<std::string> subjects = request.subjects();
  std::ranges::sort(subjects, plainer);
  for (const std::string& subject : subjects) {
    Verdict alone = judge.judge(session, *request.asked, {subject}, patience);
    if (!alone.failures.empty()) return alone;
  }
  return {};
}

}  // namespace

Verdict askText(const TextJudge& judge, const TextCase& asked, const Steering& steering, Session& session,
                Patience patience) {
  return verdictOn(judge, plannedFor(judge, asked, steering), session, patience);
}

std::vector<TextTrial> tryTexts(const TextJudge& judge, std::span<const TextCase> texts,
                                const std::shared_ptr<const Steering>& steering, Session& session) {
  std::vector<TextRequest> requests;
  std::deque<Batch> typed;
  std::vector<const Batch*> ahead;
  for (const TextCase& asked : texts) {
    const TextRequest& request = requests.emplace_back(plannedFor(judge, asked, *steering));
    // A query sends the text of its malformation as it is.
    if (!request.subjects().empty())
      ahead.push_back(
          &typed.emplace_back(Batch{{asked.op, {}, {asked.text, "", {}}, asked.flags}, request.subjects()}));
  }
  if (ahead.size() > 1) session.sendAhead(ahead);
  std::vector<TextTrial> trials(texts.size());
  for (size_t i = 0; i < trials.size(); ++i) {
    trials[i] = {steering, verdictOn(judge, requests[i], session, Patience::kBrief)};
    if (std::ranges::any_of(trials[i].verdict.failures, &Failure::costly)) break;
  }
  return trials;
}

}  // namespace rxcheck
