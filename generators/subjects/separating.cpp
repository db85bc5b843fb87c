#include "generators/subjects/separating.h"

#include <algorithm>

#include "generators/subjects/sampler.h"
#include "regex/query/recognizer.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

constexpr size_t kShortStrings = 100'000;
constexpr size_t kSamples = 20'000;
constexpr size_t kStepsForEach = 20'000;
constexpr size_t kMostTooLong = 2'000;

// Two characters from each class that the patterns distinguish. One would not do, because a back-reference
// distinguishes any two characters.
CodePoints representativeCharacters(const Regex& both, std::optional<std::string_view> alphabet) {
  std::vector<Regex> leaves = subtrees(both);
  std::erase_if(leaves,
                [](const Regex& node) { return node.kind() != Kind::Chars && node.kind() != Kind::Assert; });
  const Automaton automaton(seq(leaves));
  const CodePoints all = alphabet ? decoded(*alphabet) : automaton.wholeAlphabet();
  CodePoints chosen;
  for (const CodePoints& members : automaton.classesOf(all)) chosen += members.substr(0, 2);
  const auto folds = [](const Regex& node) { return node.node().conventions.folding != Folding::None; };
  for (const CodePoint c : std::ranges::any_of(subtrees(both), folds) ? CodePoints(chosen) : U"") {
    const CodePoint otherCased = c ^ 0x20;
    if (isLetter(c) && contains(all, otherCased) && !contains(chosen, otherCased)) chosen += otherCased;
  }
  return chosen;
}

}  // namespace

Separation separate(const Regex& left, const Regex& right, const Flavor& rules,
                    std::optional<std::string_view> alphabet) {
  const std::array sides = {resolved(left, {}, rules), resolved(right, {}, rules)};
  const CodePoints letters = representativeCharacters(alt({sides[0], sides[1]}), alphabet);
  const std::array matches = {recognizerOf({Op::Match, left}, rules, kStepsForEach),
                              recognizerOf({Op::Match, right}, rules, kStepsForEach)};
  const Profile anyText{{.features = kRegexFeatures}};
  Separation found;
  size_t tooLong = 0;
  const auto separates = [&](const std::string& subject) {
    try {
      if (matches[0](subject) != matches[1](subject)) found.subject = subject;
      ++found.tried;
    } catch (const OverBudget&) {
      ++tooLong;
    }
    return found.subject || tooLong > kMostTooLong;
  };
  for (size_t number = 0;
       number < (letters.size() > 1 ? kShortStrings : 1 + letters.size() * anyText.maxSubject); ++number) {
    CodePoints text;
    for (size_t rest = number; rest > 0; rest = (rest - 1) / letters.size())
      text.insert(0, 1, letters[(rest - 1) % letters.size()]);
    if (separates(encoded(text))) return found;
  }
  Rng rng{rc::Random(0)};
  for (size_t side = 0; side < sides.size() && !letters.empty(); ++side) {
    Sampler sampler(sides[side], sides[side], letters, anyText, rng);
    for (size_t turn = 0; turn < kSamples; ++turn) {
      const std::string subject = turn % 2 == 0 ? sampler.member() : sampler.nearMember();
      const auto isAllowed = [&](CodePoint c) { return contains(decoded(*alphabet), c); };
      if ((!alphabet || std::ranges::all_of(decoded(subject), isAllowed)) && separates(subject)) return found;
    }
  }
  return found;
}

}  // namespace rxcheck
