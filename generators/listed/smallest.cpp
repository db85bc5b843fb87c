#include "generators/listed/smallest.h"

#include <algorithm>
#include <set>

#include "generators/listed/enumeration.h"
#include "regex/syntax/print.h"
#include "regex/syntax/walk.h"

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

}  // namespace

SmallestPatterns smallestPatterns(const Profile& profile) {
  std::vector<Regex> all;
  std::vector<size_t> ends;
  Enumerator enumerator(profile);
  for (size_t size = 1; size <= kLargestSize && all.size() < kEnoughPatterns; ++size) {
    std::ranges::copy(enumerator.nextSize(), std::back_inserter(all));
    ends.push_back(all.size());
    const std::vector<Regex> more = size == kSizeBeforeWords        ? alphabetPatterns(profile)
                                    : size == kSizeBeforeCharacters ? characterPatterns(profile)
                                                                    : std::vector<Regex>();
    for (const Regex& pattern : more) {
      if (const std::optional<Regex> fitted = profile.fit(pattern)) all.push_back(*fitted);
    }
  }

  SmallestPatterns smallest;
  std::set<std::string> listed;
  for (size_t i = 0; i < all.size(); ++i) {
    if (listed.insert(print(all[i])).second) smallest.patterns.push_back(all[i]);
    smallest.endOfSize.insert(smallest.endOfSize.end(), std::ranges::count(ends, i + 1),
                              smallest.patterns.size());
  }
  return smallest;
}

}  // namespace rxcheck
