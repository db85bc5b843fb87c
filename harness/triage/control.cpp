#include "harness/triage/control.h"

#include <algorithm>

#include "generators/shrink/candidates.h"
#include "harness/judge/oracle.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// Enough that the subject is longer than the pattern.
constexpr size_t kPadding = 8;

std::vector<Query> queriesWithout(Feature feature, const Case& question, const Profile& profile) {
  std::vector<Query> queries;
  for (const Candidate& candidate : shrinkCandidates(question, profile)) {
    const std::optional<SmallerCase> smaller = candidate.make();
    if (smaller && smaller->op == question.op) queries.push_back(*smaller);
  }
  // Where nothing else has the same answer, a plain word does.
  for (const std::string& text : {question.subject, question.subject + profile.letters()[0]}) {
    if (const std::optional<Regex> fitted = profile.fit(word(text)))
      queries.push_back({question.op, *fitted});
  }
  std::erase_if(queries, [&](const Query& query) {
    return profile.asDeclared(Case{query, question.subject}.features()).has(feature);
  });
  return queries;
}

}  // namespace

std::vector<Batch> controlsFor(const Batch& batch, Feature feature, const Profile& profile) {
  if (feature == featureOf(coreOp(profile)) || isCommandLine(batch.op) || !batch.malformation.empty())
    return {};
  if (kOperations.has(feature)) {
    const Op basic = searches(batch.op) && feature != Feature::Search && profile.features.has(Feature::Search)
                         ? Op::Search
                         : coreOp(profile);
    Batch control{{basic, batch.pattern, {}, batch.flags}, batch.subjects};
    std::erase_if(control.subjects, [&](const std::string& subject) {
      return !Screen(control, profile).allowsSubject(subject);
    });
    return mayAsk(control, profile) ? std::vector{control} : std::vector<Batch>();
  }
  std::vector<Batch> controls;
  for (std::vector<std::string> left = batch.subjects; !left.empty();) {
    const std::vector<std::optional<bool>> answers = expectedAnswers(batch, left, profile.rules());
    // The nearest is the one that has the same answer most often, and then the longest.
    Batch best;
    for (const Query& query : queriesWithout(feature, {batch, left[0]}, profile)) {
      const std::vector<std::optional<bool>> own = expectedAnswers(query, left, profile.rules());
      Batch control{query};
      for (size_t i = 0; i < left.size() && own[0] == answers[0]; ++i) {
        if (own[i] == answers[i] && !query.featuresWith(left[i]).has(feature) &&
            Screen(query, profile).allowsSubject(left[i]))
          control.subjects.push_back(left[i]);
      }
      if (std::pair(control.subjects.size(), query.pattern.length()) >
          std::pair(best.subjects.size(), best.pattern.length()))
        best = control;
    }
    left.erase(left.begin());
    std::erase_if(
        left, [&best](const std::string& subject) { return std::ranges::count(best.subjects, subject) > 0; });
    if (!best.subjects.empty()) controls.push_back(std::move(best));
  }
  return controls;
}

std::optional<char> spareLetter(const Regex& pattern, const Profile& profile) {
  const std::string letters = profile.letters();
  const size_t place = letters.find_first_not_of(lettersOf(pattern) + "abcd");
  return place == std::string::npos ? std::nullopt : std::optional(letters[place]);
}

std::optional<Batch> padded(const Batch& batch, Padding way, const Profile& profile) {
  const std::optional<char> spare = spareLetter(batch.pattern, profile);
  if (batch.op > Op::Search || !batch.malformation.empty() || !spare) return std::nullopt;
  std::vector<Regex> parts = {batch.pattern};
  if (batch.op == Op::Match && way.before) parts.insert(parts.begin(), star(literal(*spare)));
  if (batch.op == Op::Match && way.after) parts.push_back(star(literal(*spare)));
  const std::optional<Regex> pattern = profile.fit(seq(parts));
  if (!pattern) return std::nullopt;
  Batch other = batch;
  other.pattern = *pattern;
  for (std::string& subject : other.subjects) {
    subject.insert(0, way.before ? kPadding : 0, *spare).append(way.after ? kPadding : 0, *spare);
    if (!Screen(other, profile).allowsSubject(subject)) return std::nullopt;
  }
  const Flavor rules = profile.rules();
  if (expectedAnswers(other, other.subjects, rules) != expectedAnswers(batch, batch.subjects, rules))
    return std::nullopt;
  return other;
}

}  // namespace rxcheck
