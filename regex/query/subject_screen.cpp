#include "regex/query/subject_screen.h"

#include <algorithm>

#include "regex/syntax/walk.h"

namespace rxcheck {

void SubjectScreen::listHazards() {
  flavors_ = profile_.possibleFlavors();
  std::vector<std::pair<const Regex*, Flags>> leaves;
  forEachLeaf(query_.pattern, query_.flags, [&](const Regex& leaf, Flags flags) {
    // What can arise at a plain literal arises at any other leaf too, unless case is ignored.
    const bool isRepeat = std::ranges::any_of(leaves, [&](const auto& known) {
      return known.second == flags &&
             ((isPlainLiteral(leaf) && (!flags.has('i') || isPlainLiteral(*known.first))) ||
              *known.first == leaf);
    });
    if (isRepeat) return;
    leaves.emplace_back(&leaf, flags);
    for (const OpenCase* open : casesOfExtent(OpenCase::Extent::Subject)) {
      if (open->applies == nullptr || open->applies(leaf, profile_)) hazards_.push_back({open, &leaf, flags});
    }
  });
}

const OpenCase* SubjectScreen::openCaseOn(std::string_view subject) {
  if (flavors_.empty()) listHazards();
  if (room_.size() < subject.size()) room_.resize(2 * subject.size());
  const CodePointView text = decodedInto(room_.data(), subject);
  for (const auto& [open, leaf, flags] : hazards_) {
    if (open->arisesIn({query_, *leaf, flags, text, flavors_, profile_})) return open;
  }
  return nullptr;
}

const OpenCase* SubjectScreen::openStepOn(std::string_view subject) {
  constexpr size_t kSteps = 20'000;
  constexpr Features kMayDoubt = {Feature::Backref, Feature::Conditional, Feature::Atomic,
                                  Feature::Possessive};
  if (!query_.pattern.features().hasAny(kMayDoubt)) return nullptr;
  const Flavor rules = profile_.rules();
  if (!meaning_) meaning_ = Meaning::withoutCaptures(query_.resolved(rules));
  const CodePoints text = decoded(subject);
  Backtracker backtracker(*meaning_, rules.backtracking, text, {kSteps});
  Doubts doubts = {true, true, true, true};
  try {
    const bool needsEveryWay =
        findsMany(query_.op) || (finds(query_.op) && profile_.spans == SpanRule::Longest);
    for (size_t start = 0; needsEveryWay && start <= text.size(); ++start)
      backtracker.matchFrom(start, [](size_t /*end*/) { return false; });
    if (!needsEveryWay) backtracker.search(searches(query_.op) ? Goal::First : Goal::Whole);
    doubts = backtracker.doubts();
  } catch (const OverBudget&) {
    // Any of them may lie in the rest of the search.
  }
  for (const OpenCase* open : casesOfExtent(OpenCase::Extent::Steps)) {
    if (open->follows(doubts, profile_)) return open;
  }
  return nullptr;
}

}  // namespace rxcheck
