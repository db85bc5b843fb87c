#include "generators/subjects/distinguishing.h"

#include <algorithm>

#include "generators/shrink/simpler_nodes.h"
#include "regex/query/recognizer.h"
#include "regex/syntax/references.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

constexpr size_t kMostMisreadings = 40;
constexpr size_t kSteps = 20'000;

// The pattern with one node changed, and with either end anchored or not.
std::vector<Query> misreadingsOf(const Batch& batch, const Profile& profile) {
  const Regex& pattern = batch.pattern;
  const std::vector<Regex> nodes = subtrees(pattern);
  std::vector<Query> wrong;
  const auto add = [&wrong](Op op, const Regex& changed) {
    if (const std::optional<Regex> whole = renumbered(changed)) wrong.push_back({op, *whole});
  };
  for (const Regex& anchored :
       {pattern, anywhere(pattern), seq({pattern, star(dot())}), seq({star(dot()), pattern})})
    add(Op::Match, anchored);
  for (size_t index = 0; index < nodes.size() && wrong.size() < kMostMisreadings; ++index) {
    std::vector<Regex> changes = simplerNodes(nodes[index], profile, "");
    changes.resize(std::min<size_t>(changes.size(), 3));
    changes.insert(changes.end(), {opt(nodes[index]), plus(nodes[index])});
    for (const Regex& change : changes) add(batch.op, replaceAt(pattern, index, change));
  }
  return wrong;
}

// Too large a regex is taken to match nothing; only the choice of subjects depends on it.
std::vector<bool> answers(const Query& query, const Flavor& rules, const std::vector<std::string>& subjects) {
  std::vector<bool> matches(subjects.size());
  try {
    const Recognizer recognizes = recognizerOf(query, rules, kSteps);
    for (size_t i = 0; i < subjects.size(); ++i) matches[i] = recognizes(subjects[i]);
  } catch (const OverBudget&) {
    // The answers so far will do.
  }
  return matches;
}

}  // namespace

std::vector<std::string> mostDistinguishing(const Batch& batch, const Profile& profile, size_t count) {
  const std::vector<std::string>& subjects = batch.subjects;
  if (subjects.size() <= count) return subjects;
  const std::vector<bool> right = answers(batch, profile.rules(), subjects);
  std::vector<std::vector<bool>> unrefuted;
  for (const Query& wrong : misreadingsOf(batch, profile))
    unrefuted.push_back(answers(wrong, profile.rules(), subjects));

  std::vector<size_t> left(subjects.size());
  for (size_t i = 0; i < left.size(); ++i) left[i] = i;
  std::vector<std::string> chosen;
  while (chosen.size() < count) {
    // Matches and non-matches take turns. In a tie the later wins, as long and unusual subjects come last.
    const auto score = [&](size_t i) {
      const auto refuted =
          std::ranges::count_if(unrefuted, [&](const auto& given) { return given[i] != right[i]; });
      return std::tuple(right[i] == (chosen.size() % 2 == 0), refuted, i);
    };
    const size_t best = std::ranges::max(left, {}, score);
    chosen.push_back(subjects[best]);
    std::erase(left, best);
    std::erase_if(unrefuted, [&](const auto& given) { return given[best] != right[best]; });
  }
  return chosen;
}

}  // namespace rxcheck
