#pragma once

// Keeps the batches that reached new code in an engine, and makes more like them.

#include <vector>

#include "generators/random/rng.h"
#include "regex/query/profile.h"

namespace rxcheck {

class Breeder {
 public:
  // The profile must outlive it.
  Breeder(const Profile& profile, uint64_t seed) : profile_(profile), rng_(rc::Random(seed)) {}

  void keep(const Batch& batch);
  // A few changes away from one that was kept. None, if nothing was or the profile objects.
  std::vector<Batch> offspring();

 private:
  const Batch& parent();

  const Profile& profile_;
  Rng rng_;
  std::vector<Batch> kept_;
};

}  // namespace rxcheck
