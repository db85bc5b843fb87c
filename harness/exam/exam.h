#pragma once

// The cases on which every submission is marked. They depend on the assignment alone.

#include <map>

#include "corpora/readers/corpus.h"
#include "reports/grades/rubric.h"

namespace rxcheck {

// A pattern with its subjects, shortest first. All of them use the same topics.
struct Question : Batch {
  std::vector<bool> matches = {};  // the right answer for each subject
  Feature topic = Feature::Match;  // toward which it counts
  Features uses = {};              // all of its topics but the core
  bool isRequired = false;         // it is asked whatever `time` is
  bool isExample = false;
  std::string file = {};  // for an example of a rubric's item; it then counts toward that item alone
};

// The instructor's corpus files, by the names that the assignment gives them.
using Examples = std::map<std::string, Corpus>;

struct ExamPlan {
  Profile profile;  // what is known of a submission before it is started
  Rubric rubric;
  Examples examples;
  uint64_t seed;
  std::optional<size_t> patterns;
};

// A *topic* is a feature that is tested, or a part of the core that the rubric names, such as Star.
struct Exam {
  Feature core() const { return topics.front(); }
  // Without the core.
  Features topicsOf(const Case& one) const;
  // The topic toward which a case counts: its operation, or else the last topic that it uses.
  Feature mainTopicOf(Features uses) const;

  Profile profile;
  std::vector<Feature> topics;  // the core, then those of the rubric in its order, then the rest
  Features scored;              // the topics that earn points
  std::vector<Question> questions = {};
};

Exam examFor(const ExamPlan& plan);

// The features and parts of the simplest case that uses the topic. Empty if the profile allows no such case.
Features simplestUseOf(Feature topic, const Profile& profile);

// The profile without the limits on generated cases, since the instructor has vouched for each example.
Profile profileForExamples(Profile profile);

// Why the example cannot be asked; empty if it can.
std::string objectionToExample(const CorpusEntry& entry, const Profile& profile);

}  // namespace rxcheck
