#pragma once

// A control is a case that is like another but for one thing. Whether a target is wrong on it too tells
// whether that thing has a part in the fault.

#include <optional>

#include "regex/screen/profile.h"

namespace rxcheck {

// Without one feature: aa* for a+, on the same subjects. Each subject is in one at most, and one that cannot
// do without the feature, as é cannot, is in none.
std::vector<Batch> controlsFor(const Batch& batch, Feature feature, const Profile& profile);

// One that is not in the pattern, and that shrinking does not turn others into.
std::optional<char> spareLetter(const Regex& pattern, const Profile& profile);

struct Padding {
  bool before = true;
  bool after = true;
};

// Away from the edges of the subject: e*(a|b)e* on "eeaee" for a|b on "a". Nothing if that would change an
// answer.
std::optional<Batch> padded(const Batch& batch, Padding way, const Profile& profile);

}  // namespace rxcheck
