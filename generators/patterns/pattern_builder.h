// Random trees from a random subset of the features, over few letters.
//
// With every feature on, each is rare in any one pattern and a common fault spoils them all. With many
// letters, parts seldom compete for the same character, and that competition is where matchers go wrong.
#pragma once

#include <string>
#include <vector>

#include "generators/random/rng.h"
#include "regex/query/profile.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// What it builds nearly always fits the profile. Profile::fit has the last word.
class PatternBuilder {
 public:
  PatternBuilder(const Profile& profile, Rng& rng);

  bool uses(Feature feature) const { return palette_.has(feature); }
  void useWholeAlphabet() { letters_ = alphabet_; }
  void alsoUse(Features features) { palette_ |= features; }

  // A tree of about `size` nodes, fit to be an operand of `parent`.
  Regex tree(int size, Kind parent = Kind::Group);
  Regex atom();
  char letter() { return rng_.pick(letters_); }
  // A row of atoms, many of them repeated, as most patterns that people write are: a*b*a.
  Regex row();
  // Two postfix operators that meet, where a rule may merge them wrongly: (a{2})?, (a|b*){3}.
  Regex stacked();
  // The regex beside one that differs from it in a single detail, where a careless test of equality slips.
  Regex twins(const Regex& regex);
  // The body under a postfix operator, if there is one to use.
  Regex postfixed(const Regex& body);
  // The pattern, often with ^ first or $ last where anchors are in use.
  Regex anchored(const Regex& pattern);

 private:
  Regex leaf(Kind parent);
  Regex set();
  Regex greedilyPostfixed(const Regex& body);
  Regex counted(const Regex& body);
  Regex list(Kind kind, int size);
  Regex relativeOf(const Regex& regex);
  Regex nudgedSomewhere(const Regex& regex);
  Regex nudged(const Regex& node);
  Regex nudgedCount(const Regex& node);
  Regex widened(const Regex& regex);
  bool fitsUnder(Kind parent, Kind child) const {
    return uses(Feature::Parens) || !needsParens(parent, child);
  }
  template <typename Option>
  Option pickUsed(std::initializer_list<std::pair<Feature, Option>> options, Option otherwise);

  Rng& rng_;
  Features palette_;
  std::string alphabet_;
  std::string letters_;
  bool addsGroups_;
  bool bracketsEscape_;
};

}  // namespace rxcheck
