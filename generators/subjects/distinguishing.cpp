#include "generators/subjects/distinguishing.h"

#include <algorithm>

#include "generators/shrink/simpler_nodes.h"
#include "regex/automata/automaton.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

constexpr size_t kMostMisreadings = 40;
constexpr size_t kSteps = 20'000;

// The pattern with one node changed, and with either end anchored or not.
std::vector<Regex> misreadingsOf(const Batch& batch, const Profile& profile) {
  const Regex& pattern = batch.pattern;
  const std::vector<Regex> nodes = subtrees(pattern);
  std::vector<Regex> wrong = {pattern, anywhere(pattern), seq({pattern, star(dot())}),
                              seq({star(dot()), pattern})};
  for (size_t index = 0; index < nodes.size() && wrong.size() < kMostMisreadings; ++index) {
    std::vector<Regex> changes = simplerNodes(nodes[index], profile, "");
    changes.resize(std::min<size_t>(changes.size(), 3));
    changes.insert(changes.end(), {opt(nodes[index]), plus(nodes[index])});
    for (const Regex& change : changes)
      wrong.push_back(Query{batch.op, replaceAt(pattern, index, change)}.language(profile.rules()));
  }
  return wrong;
}

// Too large a regex is taken to match nothing; only the choice of subjects depends on it.
std::vector<bool> answers(const Regex& regex, const std::vector<std::string>& subjects) {
  std::vector<bool> matches(subjects.size());
  try {
    Automaton automaton(regex, kSteps);
    for (size_t i = 0; i < subjects.size(); ++i) matches[i] = automaton.matches(subjects[i]);
  } catch (const OverBudget&) {
    // The answers so far will do.
  }
  return matches;
}

}  // namespace

std::vector<std::string> mostDistinguishing(const Batch& batch, const Profile& profile, size_t count) {
  const std::vector<std::string>& subjects = batch.subjects;
  if (subjects.size() <= count) return subjects;
  const std::vector<bool> right = answers(batch.language(profile.rules()), subjects);
  std::vector<std::vector<bool>> unrefuted;
  for (const Regex& regex : misreadingsOf(batch, profile)) unrefuted.push_back(answers(regex, subjects));

  std::vector<size_t> left(subjects.size());
  for (size_t i = 0; i < left.size(); ++i) left[i] = i;
  std::vector<std::string> chosen;
  while (chosen.size() < count) {
    // Matches and refusals by turns. Among equals the later wins, as the long and the odd subjects come last.
    const auto worth = [&](size_t i) {
      const auto refuted =
          std::ranges::count_if(unrefuted, [&](const auto& given) { return given[i] != right[i]; });
      return std::tuple(right[i] == (chosen.size() % 2 == 0), refuted, i);
    };
    const size_t best = std::ranges::max(left, {}, worth);
    chosen.push_back(subjects[best]);
    std::erase(left, best);
    std::erase_if(unrefuted, [&](const auto& given) { return given[best] != right[best]; });
  }
  return chosen;
}

}  // namespace rxcheck
