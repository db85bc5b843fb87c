// Random trees from a random subset of the features, over few letters.
//
// With every feature on, each would be rare in any one pattern, and one common fault would break every
// pattern. With many letters, parts seldom compete for the same character, and that competition is where
// matchers go wrong.
#pragma once

#include <string>
#include <vector>

#include "generators/random/rng.h"
#include "regex/screen/profile.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// The result nearly always fits the profile, but the caller must still pass it through Profile::fit.
class PatternBuilder {
 public:
  PatternBuilder(const Profile& profile, Rng& rng);

  void useWholeAlphabet() { letters_ = alphabet_; }

  // A tree of about `size` nodes, that can be an operand of `parent`.
  Regex tree(int size, Kind parent = Kind::Group);
  // The pattern, often with ^ first or $ last where anchors are in use.
  Regex anchored(const Regex& pattern);

 private:
  bool uses(Feature feature) const { return features_.has(feature); }
  char letter() { return rng_.pick(letters_); }
  Regex atom();
  // Returns the body under a postfix operator, or unchanged if no such operator is in use.
  Regex postfixed(const Regex& body);
  Regex leaf(Kind parent);
  Regex set();
  Regex greedilyPostfixed(const Regex& body);
  Regex counted(const Regex& body);
  Regex list(Kind kind, int size);
  Regex relativeOf(const Regex& regex);
  Regex mutatedSomewhere(const Regex& regex);
  Regex mutated(const Regex& node);
  Regex mutatedCount(const Regex& node);
  Regex widened(const Regex& regex);
  bool fitsUnder(Kind parent, Kind child) const {
    return uses(Feature::Parens) || !needsParens(parent, child);
  }
  template <typename Option>
  Option pickUsed(std::initializer_list<std::pair<Feature, Option>> options, Option otherwise);

  Rng& rng_;
  Features features_;
  std::string alphabet_;
  std::string letters_;
  bool addsGroups_;
  bool bracketsEscape_;
};

}  // namespace rxcheck
