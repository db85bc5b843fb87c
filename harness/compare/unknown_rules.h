#pragma once

// Where rxcheck's idea of a flavor is not exact. Generated patterns keep clear of these, but a typed one may
// have anything.

#include <string>

#include "regex/screen/typed.h"

namespace rxcheck {

// The name of its flavor, or "ecma-u", "c++" or "java-unicode" if its features show that mode. Empty for
// none.
std::string modeOf(const Profile& profile);
// A flavor that is only named is in its default mode.
std::string modeOf(const Flavor& flavor);

// An engine of that flavor with every feature, by which to look up the open cases.
Profile engineOf(const Flavor& flavor);

// Why engines of this mode may refuse the text, or read it otherwise. Empty if they read it as rxcheck does.
std::string unknownSyntaxIn(const TypedPattern& typed, std::string_view mode);

// Whether an objection is an open case, and not something that the target lacks.
bool isOpenCase(std::string_view objection);

struct UnknownChars {
  const Flavor& rules;
  std::string mode;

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
