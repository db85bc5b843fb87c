// Patterns are built up by cost. A letter, |, &, and a one-character postfix operator cost 1; any other leaf
// and a count cost 2; concatenation and parentheses are free.
#include "generators/smallest.h"

#include <algorithm>
#include <set>
#include <utility>

#include "regex/equivalence.h"
#include "regex/print.h"
#include "regex/walk.h"

namespace rxcheck {
namespace {

constexpr size_t kEnoughPatterns = 900;
constexpr size_t kHighestCost = 8;
constexpr size_t kCostBeforeWords = 2;
constexpr size_t kCostBeforeCharacters = 3;

class Enumerator {
 public:
  explicit Enumerator(const Profile& profile) : profile_(profile), letters_(profile.letters().substr(0, 2)) {}

  // Must be called with 1, 2, 3 and so on.
  std::vector<Regex> ofCost(size_t cost) {
    byCost_.emplace_back();
    if (cost == 1) std::ranges::for_each(letters_, [this](char c) { add(literal(c)); });
    if (cost == 2) addLeaves();
    for (const Regex& body : byCost_[cost - 1]) {
      for (const auto postfix : {star, plus, opt, complement}) add(postfix(body));
    }
    if (cost > 2) {
      for (const Regex& body : byCost_[cost - 2]) {
        for (const auto repeat : {star, plus}) add(lazily(repeat(body)));
      }
    }
    if (cost > 2) std::ranges::for_each(byCost_[cost - 2], [this](const Regex& body) { addCounts(body); });
    addPairs(Kind::Seq, cost);
    addPairs(Kind::Alt, cost - 1);
    addPairs(Kind::And, cost - 1);

    std::vector<Regex> patterns;
    for (const Regex& regex : byCost_[cost]) {
      const std::string used = lettersOf(regex);
      const auto fitted = used.empty() || used[0] == letters_[0] ? profile_.fit(regex) : std::nullopt;
      if (fitted) patterns.push_back(*fitted);
    }
    std::ranges::stable_sort(patterns, {}, &Regex::length);
    return patterns;
  }

 private:
  // BareAlt is left for Profile::fit, since a part may yet end up in parentheses.
  void add(const Regex& regex) {
    const bool allowed = (profile_.allowed() | Features{Feature::BareAlt}).hasAll(regex.features());
    if (allowed && regex.length() <= profile_.maxPattern) byCost_.back().push_back(regex);
  }

  void addLeaves() {
    const auto [low, high] = std::minmax(letters_.front(), letters_.back());
    for (const Regex& leaf :
         {dot(), oneOf(Bracket::listing(letters_)), oneOf({true, {BracketItem::single(letters_[0])}}),
          oneOf({false, {BracketItem::range(low, high)}}), oneOf({false, {characterClasses()[0]}}),
          oneOf({false, {shorthands()[1]}}), Regex(), nothing(), assertion(Form::Begin), assertion(Form::End),
          assertion(Form::Boundary), assertion(Form::NonBoundary)}) {
      add(leaf);
    }
  }

  void addCounts(const Regex& body) {
    for (const int count : {2, 0, 1, 3}) add(exactly(body, count));
    for (const auto& [min, max] : {std::pair{1, 2}, {0, 1}, {0, 2}, {2, 3}, {2, 2}, {0, 0}})
      add(between(body, min, max));
    for (const int min : {2, 0, 1}) add(between(body, min, kUnbounded));
  }

  void addPairs(Kind kind, size_t cost) {
    for (size_t leftCost = 1; leftCost < cost; ++leftCost) {
      for (const Regex& left : byCost_[leftCost]) {
        if (left.kind() == kind) continue;
        for (const Regex& right : byCost_[cost - leftCost]) add(combine(kind, {left, right}));
      }
    }
  }

  const Profile& profile_;
  std::string letters_;
  std::vector<std::vector<Regex>> byCost_ = {{}};
};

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
  Enumerator enumerator(profile);
  for (size_t cost = 1; cost <= kHighestCost && all.size() < kEnoughPatterns; ++cost) {
    std::ranges::copy(enumerator.ofCost(cost), std::back_inserter(all));
    const auto fits = [&profile](const Regex& pattern) { return profile.objection(pattern).empty(); };
    if (cost == kCostBeforeWords)
      std::ranges::copy_if(alphabetPatterns(profile), std::back_inserter(all), fits);
    if (cost == kCostBeforeCharacters)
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
  for (const Regex& pattern : all) {
    if (listed.insert(print(pattern)).second) smallest.patterns.push_back(pattern);
  }
  return smallest;
}

}  // namespace rxcheck
