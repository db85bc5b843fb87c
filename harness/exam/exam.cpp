#include "harness/exam/exam.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_set>
#include <utility>

#include "generators/schedule/case_source.h"
#include "harness/exam/mistakes.h"
#include "harness/judge/oracle.h"
#include "harness/judge/properties.h"
#include "harness/tester/steering.h"
#include "regex/limits/input_limits.h"
#include "regex/parser/parse.h"

namespace rxcheck {
namespace {

constexpr ScheduleOptions kOrdinaryCases = {.hasNestings = false};
// A sample is taken from this many of a source's patterns, in steps that are prime to every period of the
// schedule.
constexpr size_t kSampledPatterns = 1201;
constexpr size_t kSampleStep = 197;
constexpr size_t kFewestForATopic = 3;
constexpr size_t kMostForATopic = 150;

// Fixed, and not sized to a program's speed, so that every machine sets the same exam.
size_t defaultPatterns(const Cost& cost) {
  return cost.processPerSubject ? 300 : cost.processPerRequest ? 600 : 2000;
}

Features withParts(Features used, const Profile& profile) {
  return profile.asDeclared(used) | (used & kParts);
}

Features simplestUseIn(const std::vector<ChecklistStep>& checklist, Feature topic, const Profile& profile) {
  std::vector<Features> uses;
  for (const ChecklistStep& step : checklist) {
    for (const Check& check : step) {
      const Features used = withParts(check.batch.features(), profile);
      if (used.has(topic) || check.features.has(topic)) uses.push_back(used | Features{topic});
    }
  }
  const auto size = [](Features used) {
    return std::pair((used & kDeclarable).list().size(), used.list().size());
  };
  return uses.empty() ? Features{} : std::ranges::min(uses, {}, size);
}

Batch batchOf(const CorpusEntry& entry, const Profile& profile) {
  Batch batch{asTheTargetReadsIt(asFarAsDeclared(entry.query, profile), profile), entry.matching};
  batch.subjects.insert(batch.subjects.end(), entry.notMatching.begin(), entry.notMatching.end());
  return batch;
}

class ExamWriter {
 public:
  explicit ExamWriter(const ExamPlan& plan)
      : plan_(plan), source_(plan.profile, plan.seed, kOrdinaryCases), exam_{plan.profile, {}, {}} {
    addTopic(featureOf(coreOp(plan.profile)));
    for (const RubricItem& item : plan.rubric) {
      for (const Feature feature : item.features) {
        // An override may search where the assignment matches whole subjects, or the reverse.
        const bool isOtherMode =
            Features{Feature::Match, Feature::Search}.has(feature) && !plan.profile.features.has(feature);
        if (!isOtherMode && plan.profile.allowed().has(feature)) addTopic(feature);
        if (item.points > 0) exam_.scored |= {isOtherMode ? exam_.core() : feature};
      }
    }
    for (const Feature feature : plan.profile.features.list()) addTopic(feature);
  }

  Exam write() && {
    const Profile& profile = exam_.profile;
    for (const ChecklistStep& step : source_.checklist()) {
      for (const Check& check : step) add({check.batch, {}, {}, {}, true}, profile);
    }
    addWitnesses();
    addExamples();
    const size_t planned = plan_.patterns.value_or(defaultPatterns(profile));
    const size_t generated = planned - std::min(planned, source_.checklist().size());
    // Where each subject costs a process, the two kinds of pattern share the count.
    const size_t mixed = profile.processPerSubject ? generated / 4 : generated;
    const size_t own = (profile.processPerSubject ? generated - mixed : generated) / exam_.topics.size();
    for (const Feature topic : exam_.topics) addOwn(topic, std::clamp(own, kFewestForATopic, kMostForATopic));
    for (size_t turn = 0; turn < mixed; ++turn) {
      const size_t step = profile.processPerSubject && mixed < kSampledPatterns ? sampled(turn) : turn;
      for (const Batch& batch : source_.batches(source_.checklist().size() + step)) add({batch}, profile);
    }
    std::ranges::stable_sort(exam_.questions, std::greater(), &Question::isRequired);
    return std::move(exam_);
  }

 private:
  static size_t sampled(size_t turn) { return turn * kSampleStep % kSampledPatterns; }

  void addTopic(Feature topic) {
    if (std::ranges::count(exam_.topics, topic) == 0) exam_.topics.push_back(topic);
  }

  void addWitnesses() {
    for (const Mistake& mistake : mistakes()) {
      for (const auto& [text, subjects] : mistake.witnesses) {
        const std::optional<Regex> pattern = exam_.profile.fit(tryParse(text).value_or(nothing()));
        if (pattern)
          add({{{coreOp(exam_.profile), *pattern}, split(subjects, ',')}, {}, {}, {}, true}, exam_.profile);
      }
    }
  }

  void addExamples() {
    const Profile profile = profileForExamples(exam_.profile);
    for (const auto& [name, corpus] : plan_.examples) {
      const bool isOfAnItem = std::ranges::any_of(plan_.rubric, [&name = name](const RubricItem& item) {
        return std::ranges::count(item.examples, name) > 0;
      });
      for (const CorpusEntry& entry : corpus) {
        Batch batch = batchOf(entry, profile);
        if (isYesOrNo(batch.op) && !profile.features.has(featureOf(batch.op))) batch.op = coreOp(profile);
        add({batch, {}, {}, {}, true, true, isOfAnItem ? name : ""}, profile);
      }
    }
  }

  // An operator is examined by itself, so that a student who stopped there earns all of it. An operation is
  // examined with all the syntax.
  Profile profileFor(Feature topic) const {
    Profile narrowed = exam_.profile;
    if (topic != exam_.core() && kOperations.has(topic)) {
      narrowed.features = (narrowed.features & kPatternFeatures) | Features{exam_.core(), topic};
      return narrowed;
    }
    const Features needed =
        topic == exam_.core() ? Features{topic} : simplestUseIn(source_.checklist(), topic, exam_.profile);
    narrowed.features = (needed & kDeclarable) | prerequisitesOf(topic) | Features{exam_.core()};
    for (auto later = std::ranges::find(exam_.topics, topic); later != exam_.topics.end(); ++later)
      narrowed.without |= (Features{*later} & kParts) - needed;
    return narrowed;
  }

  // Ordinary cases, with as many subjects that match as do not.
  void addOwn(Feature topic, size_t count) {
    if (topic == Feature::Help || topic == Feature::Linear) return;
    const Profile profile = profileFor(topic);
    const CaseSource source(profile, plan_.seed, kOrdinaryCases);
    for (size_t turn = 0, made = 0; turn < kSampledPatterns && made < count; ++turn) {
      for (Batch& batch : source.batches(source.checklist().size() + sampled(turn))) {
        std::erase_if(batch.subjects, [&](const std::string& subject) {
          const Features uses = exam_.topicsOf({batch, subject});
          const bool isItsOwn = topic == exam_.core() ? uses.empty() : uses.has(topic);
          return !isItsOwn || (!isCommandLine(batch.op) && !isEasy({batch, subject}));
        });
        if (!isCommandLine(batch.op)) balance(batch, profile.processPerSubject ? 1 : 4, made % 2 == 1);
        if (made < count) made += add({batch, {}, {}, {}, made < kFewestForATopic}, profile, topic) ? 1 : 0;
      }
    }
  }

  void balance(Batch& batch, size_t mostOfEach, bool prefersLong) const {
    if (!batch.malformation.empty()) return;
    if (prefersLong) std::ranges::sort(batch.subjects.rbegin(), batch.subjects.rend(), plainer);
    const auto answers = expectedAnswers(batch, batch.subjects, exam_.profile.rules());
    std::array<std::vector<std::string>, 2> sides;
    for (size_t i = 0; i < answers.size(); ++i) {
      if (const std::optional<bool> matches = answers[i])
        sides[*matches ? 1 : 0].push_back(batch.subjects[i]);
    }
    batch.subjects.clear();
    for (size_t i = 0; i < std::min({mostOfEach, sides[0].size(), sides[1].size()}); ++i)
      batch.subjects.insert(batch.subjects.end(), {sides[0][i], sides[1][i]});
  }

  // Adds a question for each set of topics among the subjects. Returns whether any subject was new.
  bool add(Question whole, const Profile& profile, std::optional<Feature> topic = {}) {
    const bool hasVerdicts = whole.hasValidPattern();
    if (hasVerdicts) whole.subjects = screened(whole, profile)->subjects;
    if (hasVerdicts && !whole.isRequired) Steering(true).steer(whole);
    const uint64_t hash = hashOf(nameOf(whole.op, whole.flags) + '\t' + whole.text() + '\t');
    std::vector<std::string> subjects = std::exchange(whole.subjects, {});
    std::erase_if(subjects, [&](const std::string& subject) {
      return !whole.isExample && !asked_.insert(hashOf(subject, hash)).second;
    });
    std::ranges::sort(subjects, plainer);
    const auto answers = hasVerdicts ? expectedAnswers(whole, subjects, profile.rules())
                                     : std::vector(subjects.size(), std::optional(false));
    std::vector<Question> parts;
    for (size_t i = 0; i < subjects.size(); ++i) {
      if (!answers[i]) continue;
      whole.uses = exam_.topicsOf({whole, subjects[i]});
      // Somebody must pay for an example, whatever else it uses.
      if (whole.isExample) whole.uses = whole.uses & exam_.scored;
      whole.topic = topic.value_or(exam_.mainTopicOf(whole.uses));
      auto part = std::ranges::find(parts, whole.uses, &Question::uses);
      if (part == parts.end()) part = parts.insert(part, whole);
      part->subjects.push_back(subjects[i]);
      part->matches.push_back(answers[i] == true);
    }
    exam_.questions.insert(exam_.questions.end(), parts.begin(), parts.end());
    return !parts.empty();
  }

  const ExamPlan& plan_;
  CaseSource source_;
  Exam exam_;
  std::unordered_set<uint64_t> asked_;
};

}  // namespace

Features Exam::topicsOf(const Case& one) const {
  const Features used =
      withParts(isCommandLine(one.op) ? Features{featureOf(one.op)} : one.features(), profile);
  Features found;
  for (const Feature topic : topics) found |= used & Features{topic};
  return found - Features{core()};
}

Feature Exam::mainTopicOf(Features uses) const {
  if (uses.hasAny(kOperations)) uses = uses & kOperations;
  Feature last = core();
  for (const Feature topic : topics) last = uses.has(topic) ? topic : last;
  return last;
}

Exam examFor(const ExamPlan& plan) { return ExamWriter(plan).write(); }

Features simplestUseOf(Feature topic, const Profile& profile) {
  return simplestUseIn(checklistFor(profile), topic, profile);
}

Profile profileForExamples(Profile profile) {
  profile.without = {};
  profile.asksOpenCases = true;
  profile.alphabet = kPrintable;
  profile.otherCharacters.reset();
  profile.maxPattern = kPatternLengthLimit;
  profile.maxSubject = kSubjectLengthLimit;
  return profile;
}

std::string objectionToExample(const CorpusEntry& entry, const Profile& profile) {
  const Profile open = profileForExamples(profile);
  const Batch batch = batchOf(entry, open);
  if (!open.allowed().has(featureOf(batch.op))) {
    return fmt::format("its op is {}, which the assignment does not test; give it op: {}", nameOf(batch.op),
                       nameOf(coreOp(open)));
  }
  const auto answers = expectedAnswers(batch, batch.subjects, open.rules());
  for (size_t i = 0; i < batch.subjects.size(); ++i) {
    if (std::string objection = objectionTo(batch, batch.subjects[i], open); !objection.empty())
      return objection;
    if (isMatching(batch.op) && answers[i] != (i < entry.matching.size()))
      return fmt::format("engines differ on {}; give the target a flavor that has your answer",
                         inQuotes(clipped(batch.subjects[i], 60)));
  }
  return "";
}

}  // namespace rxcheck
