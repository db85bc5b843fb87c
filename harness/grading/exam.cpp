#include "harness/grading/exam.h"

#include <algorithm>
#include <array>

#include "generators/schedule/case_source.h"
#include "harness/judge/oracle.h"
#include "harness/tester/steering.h"

namespace rxcheck {
namespace {

constexpr size_t kSeededEvery = 5;
constexpr size_t kFirstSeeded = 200;
constexpr size_t kPatternsScanned = 1800;
constexpr size_t kSeededStride = 7;
constexpr size_t kPlainLength = 5;

// Syntax is examined with what its plainest use needs, and an operation with all the syntax that was
// assigned.
Profile profileToExamine(Feature feature, const Profile& assigned) {
  const Feature core = featureOf(coreOp(assigned));
  Profile narrowed = assigned;
  narrowed.features = prerequisitesOf(feature) | Features{core, feature};
  if (feature != core && kOperations.has(feature)) narrowed.features |= assigned.features & kSyntax;
  for (const ChecklistStep& step :
       kSyntax.has(feature) ? checklistFor(assigned) : std::vector<ChecklistStep>()) {
    if (!step[0].features.has(feature)) continue;
    narrowed.features |= assigned.asDeclared(step[0].batch.features());
    break;
  }
  return narrowed;
}

// Empty if the batch is not about the feature.
Batch questionFrom(Batch batch, Feature feature, const Profile& profile) {
  std::erase_if(batch.subjects, [&](const std::string& subject) {
    const bool isOfItsOp =
        kSyntax.has(feature) ? batch.op == coreOp(profile) : featureOf(batch.op) == feature;
    return !isOfItsOp || !profile.asDeclared(Case{batch, subject}.features()).has(feature);
  });
  if (isCommandLine(batch.op) || !batch.malformation.empty()) return batch;
  Steering(true).steer(batch);
  const std::vector<std::optional<bool>> answers = expectedAnswers(batch, batch.subjects, profile.rules());
  std::array<std::vector<std::string>, 2> sides;
  for (size_t i = 0; i < answers.size(); ++i) {
    if (const std::optional<bool> matches = answers[i]) sides[*matches ? 1 : 0].push_back(batch.subjects[i]);
  }
  const size_t each =
      std::clamp<size_t>(std::min(sides[0].size(), sides[1].size()), 1, profile.processPerSubject ? 2 : 5);
  batch.subjects.clear();
  for (std::vector<std::string>& side : sides) {
    // A long subject comes last, and must not be lost.
    if (side.size() > each && std::ranges::max(side, plainer).size() > 4 * kPlainLength)
      side[each - 1] = std::ranges::max(side, plainer);
    batch.subjects.insert(batch.subjects.end(), side.begin(),
                          side.begin() + static_cast<ptrdiff_t>(std::min(each, side.size())));
  }
  return batch;
}

std::vector<Batch> questionsFrom(const CaseSource& source, size_t first, size_t stride, size_t count,
                                 Feature feature, const Profile& profile) {
  std::vector<Batch> questions;
  for (size_t turn = 0; turn < kPatternsScanned && questions.size() < count; ++turn) {
    for (const Batch& batch : source.batches(first + turn * stride % (kPatternsScanned + 1))) {
      if (Batch question = questionFrom(batch, feature, profile); !question.subjects.empty())
        questions.push_back(std::move(question));
    }
  }
  return questions;
}

}  // namespace

std::vector<Batch> examFor(Feature feature, const Profile& assigned, uint64_t seed) {
  if (feature == Feature::Help || feature == Feature::Linear) return {};
  const Profile profile = profileToExamine(feature, assigned);
  const size_t size = (profile.processPerSubject || kCommandLine.has(feature) ? 50 : 150) *
                      (feature == featureOf(coreOp(profile)) ? 2 : 1);
  const size_t seededSize = size / kSeededEvery;
  std::vector<Batch> exam = questionsFrom(CaseSource(profile, 0), 0, 1, size - seededSize, feature, profile);
  size_t place = 0;
  for (const Batch& seeded :
       questionsFrom(CaseSource(profile, seed), kFirstSeeded, kSeededStride, seededSize, feature, profile)) {
    place = std::min(place + kSeededEvery, exam.size());
    exam.insert(exam.begin() + static_cast<ptrdiff_t>(place), seeded);
  }
  return exam;
}

double weightOf(const Query& query, std::string_view subject) {
  if (query.pattern.length() <= kPlainLength + 2 && lengthOf(subject) <= kPlainLength) return 8;
  return isShort(query.pattern, subject) ? 3 : 1;
}

}  // namespace rxcheck
