// Text that every parser must refuse: an unclosed ( or [, a trailing \, {2,1}, a reversed range, an unknown
// class. Anything else that looks wrong, such as *a or a{, is accepted by some correct engine.
#pragma once

#include <vector>

#include "regex/query/case.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// The kinds of malformation whose features the profile declares.
std::vector<Malformation> malformationsFor(const Profile& profile);

// Splits malformed text into a pattern and a known malformation, preferring a split that the profile allows.
// If no known malformation fits, the whole text is the malformation.
Query malformedQuery(const std::string& text, const Profile& profile);

// Whether the text is malformed and short enough. A pattern can cancel its malformation: [ followed by [ab]
// is a valid set.
bool isMalformed(const Query& query, const Profile& profile);

}  // namespace rxcheck
