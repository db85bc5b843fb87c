// Subjects for comparing engines. A divider is a character on which correct engines differ.
#pragma once

#include <string>
#include <vector>

#include "regex/screen/profile.h"

namespace rxcheck {

// Each is a line end, a space, a digit, a letter or another case of one to some engines, and not to others.
constexpr CodePointView kControls = U"\n\r\v\f\x1c";
constexpr CodePointView kWide = U"\u00e9\u0663\u00a0\u00b2\u0301\u017f\u212a\u0131\U00010428";
// A tool that reads lines may take the last for a byte-order mark.
constexpr CodePointView kWideControls = U"\u0085\u2028\ufeff";
// A digit from each of Unicode 12 to 16, and a letter from 14 and 15.
constexpr CodePointView kRecent = U"\U0001e140\U00011950\U00016ac0\U00011f50\U00010d40\U00010570\U00011f04";

// Returns copies of some of the members with a divider at one position, either inserted or replacing a
// character. Every position gets every divider that the profile allows. The plainest members come first.
std::vector<std::string> withDividers(std::vector<std::string> members, const Profile& profile);

}  // namespace rxcheck
