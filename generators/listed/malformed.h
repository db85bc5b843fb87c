// Text that every parser must refuse: an unclosed ( or [, a trailing \, {2,1}, a reversed range, an unknown
// class. Anything else that looks wrong, such as *a or a{, is accepted by some correct engine.
#pragma once

#include <vector>

#include "regex/query/case.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// The kinds of malformation whose features the profile declares.
std::vector<Malformation> malformationsFor(const Profile& profile);

// Malformed text as a pattern and its malformation, or as the latter alone where it is of no kind at all. A
// reading that the profile allows comes first.
Query malformedQuery(const std::string& text, const Profile& profile);

// Whether the text is malformed and short enough. A pattern can mend its malformation, as [ab] does a [
// before it.
bool isMalformed(const Query& query, const Profile& profile);

}  // namespace rxcheck
