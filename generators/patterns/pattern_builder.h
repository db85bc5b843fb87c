// Random trees from a random subset of the features, over few letters.
//
// With every feature on, each is rare in any one pattern and a common fault spoils them all. With many
// letters, parts seldom compete for the same character, and that competition is where matchers go wrong.
#pragma once

#include <string>
#include <vector>

#include "generators/random/rng.h"
#include "regex/screen/profile.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// What it builds nearly always fits the profile. Profile::fit has the last word.
class PatternBuilder {
 public:
  PatternBuilder(const Profile& profile, Rng& rng);

  void useWholeAlphabet() { letters_ = alphabet_; }

  // A tree of about `size` nodes, fit to be an operand of `parent`.
  Regex tree(int size, Kind parent = Kind::Group);
  // The pattern, often with ^ first or $ last where anchors are in use.
  Regex anchored(const Regex& pattern);

 private:
  bool uses(Feature feature) const { return palette_.has(feature); }
  char letter() { return rng_.pick(letters_); }
  Regex atom();
  // The body under a postfix operator, if there is one to use.
  Regex postfixed(const Regex& body);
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
