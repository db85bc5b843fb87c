#pragma once

// Short patterns in which two or three constructs lie directly inside one another. Every declared construct
// is as likely as any other, so that rare ones meet too: (?>a+?)b, (a&aa)a*, (?i)[à-å].

#include <optional>

#include "generators/patterns/real_text.h"
#include "generators/random/rng.h"
#include "regex/screen/profile.h"

namespace rxcheck {

std::optional<FlaggedPattern> nestedPattern(const Profile& profile, Rng& rng);

}  // namespace rxcheck
