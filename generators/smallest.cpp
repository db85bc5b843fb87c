#include "generators/smallest.h"

#include <algorithm>
#include <set>
#include <utility>

#include "generators/enumeration.h"
#include "regex/equivalence.h"
#include "regex/print.h"
#include "regex/walk.h"

namespace rxcheck {
namespace {

constexpr size_t kEnoughPatterns = 300;
constexpr size_t kLargestSize = 8;
constexpr size_t kSizeBeforeWords = 2;
constexpr size_t kSizeBeforeCharacters = 3;

// Every character as a literal, every awkward one at each place in a set, and every class.
std::vector<Regex> characterPatterns(const Profile& profile) {
  const std::string letters = profile.letters();
  const char plain = letters[0];
  std::vector<Regex> patterns;
  for (const BracketItem& named : characterClasses()) patterns.push_back(oneOf({false, {named}}));
  for (const BracketItem& item : shorthands()) patterns.push_back(oneOf({false, {item}}));
  for (auto c = letters.rbegin(); c != letters.rend(); ++c) {
    if (isLetter(*c) || isDigit(*c)) continue;
    patterns.push_back(literal(*c));
    if (contains("]-^\\[.", *c)) {
      for (const std::string& listed : {std::string{*c}, {*c, plain}, {plain, *c}}) {
        patterns.push_back(oneOf(Bracket::listing(listed)));
      }
      patterns.push_back(oneOf({true, {BracketItem::single(*c)}}));
    }
  }
  return patterns;
}

// The whole alphabet in a few words and sets, so that even a short run tries each character.
std::vector<Regex> alphabetPatterns(const Profile& profile) {
  const std::string letters = profile.letters();
  std::vector<Regex> patterns;
  for (size_t first = 0; first < letters.size(); first += 8) {
    patterns.push_back(word(letters.substr(first, 8)));
    patterns.push_back(oneOf(Bracket::listing(letters.substr(first, 8))));
  }
  return patterns;
}

// Whether a yes and a no are each right for some subject that is not empty, in matching and in searching.
bool hasBothAnswers(const Regex& pattern, const Profile& profile) {
  const auto hasMember = [&profile](const Regex& regex) {
    return shortestMember(both({regex, plus(dot())}), profile.alphabet).has_value();
  };
  return hasMember(pattern) && hasMember(complement(anywhere(pattern)));
}

// The first pattern that needs just this syntax, and the first that also has both answers.
void addSimplest(Features syntax, const std::vector<Regex>& all, const Profile& profile,
                 std::vector<Regex>& out) {
  bool first = true;
  for (const Regex& pattern : all) {
    if ((pattern.features() & kSyntax) != syntax) continue;
    const bool telling = hasBothAnswers(pattern, profile);
    if (std::exchange(first, false) || telling) out.push_back(pattern);
    if (telling) return;
  }
}

}  // namespace

SmallestPatterns smallestPatterns(const Profile& profile) {
  std::vector<Regex> all;
  std::vector<size_t> ends;
  Enumerator enumerator(profile);
  for (size_t size = 1; size <= kLargestSize && all.size() < kEnoughPatterns; ++size) {
    std::ranges::copy(enumerator.nextSize(), std::back_inserter(all));
    ends.push_back(all.size());
    const auto fits = [&profile](const Regex& pattern) { return profile.objection(pattern).empty(); };
    if (size == kSizeBeforeWords)
      std::ranges::copy_if(alphabetPatterns(profile), std::back_inserter(all), fits);
    if (size == kSizeBeforeCharacters)
      std::ranges::copy_if(characterPatterns(profile), std::back_inserter(all), fits);
  }

  SmallestPatterns smallest;
  addSimplest({}, all, profile, smallest.patterns);
  const char first = profile.letters()[0];
  if (!isLetter(first) || !contains(profile.alphabet, otherCase(first)))
    smallest.outOfReach |= profile.features & Features{Feature::IgnoreCase};
  for (const Feature feature : (profile.allowed() & (kSyntax - Features{Feature::IgnoreCase})).list()) {
    const size_t before = smallest.patterns.size();
    addSimplest({feature}, all, profile, smallest.patterns);
    if (smallest.patterns.size() == before) smallest.outOfReach |= {feature};
  }
  smallest.simplestCount = smallest.patterns.size();

  std::set<std::string> listed;
  for (const Regex& pattern : smallest.patterns) listed.insert(print(pattern));
  for (size_t i = 0; i < all.size(); ++i) {
    if (listed.insert(print(all[i])).second) smallest.patterns.push_back(all[i]);
    smallest.endOfSize.insert(smallest.endOfSize.end(), std::ranges::count(ends, i + 1),
                              smallest.patterns.size());
  }
  return smallest;
}

}  // namespace rxcheck
