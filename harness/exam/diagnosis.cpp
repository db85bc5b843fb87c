#include "harness/exam/diagnosis.h"

#include <algorithm>
#include <array>
#include <set>

namespace rxcheck {
namespace {

constexpr size_t kMostMistakes = 3;
constexpr size_t kHypothesesExtended = 4;
// One answer can agree with a mistake by chance.
constexpr size_t kLeastEvidence = 2;
// The search goes by a sample, and its result is then checked against every answer.
constexpr size_t kQuestionsSampled = 700;
constexpr size_t kSubjectsSampled = 12;

struct Way {
  const Mistake* mistake;
  Mistake::Change change;
};

const std::vector<Way>& everyWay() {
  static const std::vector<Way> kWays = [] {
    std::vector<Way> ways;
    for (const Mistake& mistake : mistakes()) {
      for (const Mistake::Change change : mistake.ways) ways.push_back({&mistake, change});
    }
    return ways;
  }();
  return kWays;
}

// Places in everyWay(), which a set keeps in the order in which they apply.
using Hypothesis = std::set<size_t>;

Hypothesis without(Hypothesis all, size_t way) {
  all.erase(way);
  return all;
}

// A submission's answers of yes or no, against which a hypothesis is tried.
class Evidence {
 public:
  // For each answer, whether it should be wrong. Nothing where that takes too many steps to tell.
  using Prediction = std::vector<std::optional<bool>>;

  Evidence(const AnswerSheet& sheet, Op core, bool isSample) {
    const size_t step = isSample ? 1 + sheet.answered.size() / kQuestionsSampled : 1;
    for (size_t i = 0; i < sheet.answered.size(); ++i) {
      const AnsweredQuestion& answered = sheet.answered[i];
      const bool isRequired = answered.question->isRequired;
      if (answered.op == core && (isRequired || i % step == 0))
        add(answered, isSample && !isRequired ? kSubjectsSampled : SIZE_MAX);
    }
  }

  const std::vector<const Response*>& responses() const { return responses_; }

  const Prediction& predictionOf(const Hypothesis& hypothesis) {
    const auto [known, isNew] = predictions_.try_emplace(hypothesis);
    Prediction& prediction = known->second;
    if (!isNew) return prediction;
    for (const Batch& batch : batches_) {
      MistakenMatcher matcher(batch);
      for (const size_t way : hypothesis) everyWay()[way].change(matcher);
      if (matcher == MistakenMatcher(batch)) {
        prediction.insert(prediction.end(), batch.subjects.size(), false);
        continue;
      }
      for (const std::optional<bool> answer : matcher.answers(batch.subjects))
        prediction.push_back(answer ? std::optional(*answer != responses_[prediction.size()]->matches)
                                    : answer);
    }
    return prediction;
  }

  // How many answers it fails to predict.
  size_t distanceOf(const Hypothesis& hypothesis) {
    const Prediction& prediction = predictionOf(hypothesis);
    size_t misses = 0;
    for (size_t i = 0; i < responses_.size(); ++i)
      misses += prediction[i] == !responses_[i]->isWrong() ? 1 : 0;
    return misses;
  }

  // A topic with a wrong answer that is not predicted has some other fault, so it can neither support the
  // hypothesis nor refute it. On every other topic the prediction must be exact. Where another fault is
  // present, a mistake must also account for both a yes and a no: one that only ever loses matches is easily
  // imitated by a larger fault.
  bool supports(const Hypothesis& hypothesis) {
    const Prediction& prediction = predictionOf(hypothesis);
    const std::set<Group> disturbed = disturbedUnder(hypothesis);
    for (size_t i = 0; i < responses_.size(); ++i) {
      if (prediction[i] == true && !responses_[i]->isWrong() && !disturbed.contains(groups_[i])) return false;
    }
    return disturbed.empty() || std::ranges::all_of(hypothesis, [&](size_t way) {
             size_t exact = 0;
             std::array<size_t, 2> sides{};
             for (const size_t i : answersThatNeed(way, hypothesis)) {
               exact += disturbed.contains(groups_[i]) ? 0 : 1;
               ++sides[responses_[i]->matches ? 1 : 0];
             }
             return std::min({exact, sides[0], sides[1]}) >= kLeastEvidence;
           });
  }

  // The wrong answers that the hypothesis predicts only with this way in it.
  std::vector<size_t> answersThatNeed(size_t way, const Hypothesis& hypothesis) {
    const Prediction& prediction = predictionOf(hypothesis);
    const Prediction& others = predictionOf(without(hypothesis, way));
    std::vector<size_t> found;
    for (size_t i = 0; i < responses_.size(); ++i) {
      if (responses_[i]->isWrong() && prediction[i] == true && others[i] == false) found.push_back(i);
    }
    return found;
  }

 private:
  // A topic, and whether the case uses others too.
  using Group = std::pair<Feature, bool>;

  std::set<Group> disturbedUnder(const Hypothesis& hypothesis) {
    const Prediction& prediction = predictionOf(hypothesis);
    std::set<Group> disturbed;
    for (size_t i = 0; i < responses_.size(); ++i) {
      if (prediction[i] == false && responses_[i]->isWrong()) disturbed.insert(groups_[i]);
    }
    return disturbed;
  }

  void add(const AnsweredQuestion& answered, size_t mostSubjects) {
    const Question& question = *answered.question;
    // Where a flavor decides the answer, the plain backtracker may have another.
    const std::vector<std::optional<bool>> plain = MistakenMatcher(question).answers(question.subjects);
    Batch batch{static_cast<const Query&>(question)};
    for (size_t i = 0; i < plain.size() && batch.subjects.size() < mostSubjects; ++i) {
      const Response& response = answered.responses[i];
      if (response.outcome > Response::Outcome::Opposite || plain[i] != response.matches) continue;
      batch.subjects.push_back(response.subject);
      responses_.push_back(&response);
      groups_.emplace_back(question.topic, !(question.uses - Features{question.topic}).empty());
    }
    if (!batch.subjects.empty()) batches_.push_back(std::move(batch));
  }

  std::vector<Batch> batches_;
  std::vector<const Response*> responses_;  // for the subjects of those, in order
  std::vector<Group> groups_;
  std::map<Hypothesis, Prediction> predictions_;
};

// Those that change some answer of this exam, and not just as an earlier one does.
std::vector<size_t> distinctWays(Evidence& evidence) {
  std::set<Evidence::Prediction> seen = {evidence.predictionOf({})};
  std::vector<size_t> ways;
  for (size_t way = 0; way < everyWay().size(); ++way) {
    if (seen.insert(evidence.predictionOf({way})).second) ways.push_back(way);
  }
  return ways;
}

// A beam search. Gives the supported hypotheses that come nearest, and of those the smallest.
std::vector<Hypothesis> bestHypotheses(Evidence& evidence) {
  std::vector<Hypothesis> best;
  size_t nearest = evidence.distanceOf({});
  const std::vector<size_t> ways = nearest > 0 ? distinctWays(evidence) : std::vector<size_t>();
  std::vector<Hypothesis> beam(1);
  for (size_t size = 1; size <= kMostMistakes && nearest > 0; ++size) {
    std::set<std::pair<size_t, Hypothesis>> tried;
    for (const Hypothesis& base : beam) {
      for (const size_t way : ways) {
        const auto isSameMistake = [way](size_t old) {
          return everyWay()[old].mistake == everyWay()[way].mistake;
        };
        Hypothesis larger = base;
        larger.insert(way);
        if (std::ranges::none_of(base, isSameMistake)) tried.emplace(evidence.distanceOf(larger), larger);
      }
    }
    beam.clear();
    for (const auto& [distance, hypothesis] : tried) {
      if (beam.size() < kHypothesesExtended) beam.push_back(hypothesis);
      const bool isTied = distance == nearest && !best.empty() && best[0].size() == size;
      if ((distance >= nearest && !isTied) || !evidence.supports(hypothesis)) continue;
      if (!isTied) best.clear();
      best.push_back(hypothesis);
      nearest = distance;
    }
  }
  return best;
}

// The first mistake that makes the answer wrong by itself, or else the first that is needed for that.
size_t wayBehind(size_t answer, const Hypothesis& hypothesis, Evidence& evidence) {
  auto way = std::ranges::find_if(hypothesis,
                                  [&](size_t one) { return evidence.predictionOf({one})[answer] == true; });
  if (way != hypothesis.end()) return *way;
  way = std::ranges::find_if(hypothesis, [&](size_t one) {
    return evidence.predictionOf(without(hypothesis, one))[answer] != true;
  });
  return way != hypothesis.end() ? *way : *hypothesis.begin();
}

}  // namespace

bool Diagnosis::predictsWrongAnswer(const Case& one) const {
  MistakenMatcher matcher(one);
  for (const Mistake::Change change : changes) change(matcher);
  return !changes.empty() && matcher.answers({one.subject}) != MistakenMatcher(one).answers({one.subject});
}

Diagnosis diagnose(const AnswerSheet& sheet, Op core) {
  Evidence sample(sheet, core, true);
  std::vector<Hypothesis> best = bestHypotheses(sample);
  if (best.empty()) return {};
  Evidence all(sheet, core, false);
  std::erase_if(best, [&all](const Hypothesis& hypothesis) { return !all.supports(hypothesis); });
  if (best.empty()) return {};

  Diagnosis diagnosis;
  const Evidence::Prediction& prediction = all.predictionOf(best[0]);
  for (const size_t way : best[0]) {
    diagnosis.changes.push_back(everyWay()[way].change);
    Diagnosis::Cause cause{everyWay()[way].mistake, {}};
    const auto hasIt = [&cause](const Hypothesis& rival) {
      return std::ranges::any_of(rival,
                                 [&cause](size_t one) { return everyWay()[one].mistake == cause.mistake; });
    };
    // If another explanation does as well without this mistake, the answers do not show it.
    if (!std::ranges::all_of(best, hasIt) || all.answersThatNeed(way, best[0]).size() < kLeastEvidence)
      continue;
    for (size_t i = 0; i < prediction.size(); ++i) {
      if (prediction[i] == true && all.responses()[i]->isWrong() && wayBehind(i, best[0], all) == way)
        cause.wrongAnswers.push_back(all.responses()[i]);
    }
    if (!cause.wrongAnswers.empty()) diagnosis.causes.push_back(std::move(cause));
  }
  return diagnosis;
}

}  // namespace rxcheck
