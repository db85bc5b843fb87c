#pragma once

// The conditions of open cases that are too long to stand in their rows of the table.

#include <algorithm>

#include "regex/screen/open_cases.h"

namespace rxcheck::open_conditions {

using LeafContext = OpenCase::LeafContext;

template <typename Test>
bool someItem(const Regex& node, const Test& test) {
  return std::ranges::any_of(node.bracket().items, test);
}

bool foldsOddly(const BracketItem& item);
bool hasProperty(const Regex& node, UnicodeProperty::Sort sort);
bool isWideRange(const BracketItem& item);
bool needsOneFlavor(const Regex& node, const Profile& profile);
bool isBeyondItsFlavor(const Regex& node, const Profile& profile);
bool setsFlagsMidway(const Regex& pattern, const Profile& profile);
bool seesLineEnds(const Regex& leaf, const Profile& profile);
bool differOnALineEnd(const LeafContext& at);
bool hasWide(CodePointView text);
bool foldsVariously(const LeafContext& at);
// Whether a branch with no group can match the very text that a later one with a group does.
bool tiesWithAGroup(const Regex& node);
bool isNotBasicSyntax(const Regex& pattern, const Profile& profile);

}  // namespace rxcheck::open_conditions
