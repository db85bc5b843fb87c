#pragma once

// The characters on which a flavor leaves the answer of a leaf open, or has a rule that rxcheck's matchers do
// not follow.

#include "regex/flavors/flavor.h"
#include "regex/query/case.h"

namespace rxcheck {

struct UnknownChars {
  const Flavor& flavor;

  // Those that the engine may put on the other side of this item, or of this leaf.
  CharSet ofItem(const BracketItem& item, Flags flags) const;
  CharSet ofLeaf(const Regex& leaf, Flags flags) const;
  // Those that are not one character to the engine.
  CharSet beyondReach() const;
  // All of these, for the whole pattern.
  CharSet ofQuery(const Query& query) const;
};

// A literal is one item.
std::vector<BracketItem> itemsOf(const Regex& leaf);

}  // namespace rxcheck
