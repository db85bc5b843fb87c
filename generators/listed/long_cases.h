#pragma once

// Cases whose subjects grow by repeating a part.

#include "generators/random/rng.h"
#include "regex/screen/profile.h"
#include "support/text/stretch.h"

namespace rxcheck {

constexpr size_t kLongestSubject = 1'000'000;

struct LongCase : Query {
  LongCase repeated(size_t times) const;
  // The longest that is no longer than that.
  LongCase ofLength(size_t length) const;

  Stretch subject;
};

// One case at several lengths, the shortest first.
struct LongLadder {
  LongCase base;
  std::vector<size_t> lengths;
};

// A loop of each sort that the target has, under each of its operations, and a match at the far end of a
// subject.
std::vector<LongLadder> listedLadders(const Profile& profile);

// The batch's query, with a piece of one of its subjects repeated, or with a letter repeated before or after
// one.
LongLadder randomLadder(const Batch& batch, const Profile& profile, Rng& rng);

}  // namespace rxcheck
