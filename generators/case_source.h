// The cases of a run. Pattern i and its subjects depend on the profile, the seed and i alone, so any thread
// can make any of them.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "generators/smallest.h"
#include "regex/case.h"
#include "regex/profile.h"

namespace rc {
class Random;
}

namespace rxcheck {

// Declared, but of no use within the profile's other limits, as Escape is with the alphabet "ab".
Features outOfReach(const Profile& profile);

class CaseSource {
 public:
  // A mature engine that is slow to ask has few turns, and they are best spent on the sweep.
  CaseSource(const Profile& profile, uint64_t seed, bool sweepsEarly = false);

  // The smallest patterns come first, and then take every third turn among random ones of growing size. A
  // long run then gives most of its turns to a sweep of short ones.
  Regex pattern(size_t index) const;
  // If the pattern is one of the simplest uses of a feature: for each operation, the two plainest subjects
  // that match and the two that do not. They are the same on every seed, and none is empty.
  std::vector<Batch> probes(size_t index) const;
  // A batch for each declared operation, and sometimes one of malformed text.
  std::vector<Batch> batches(size_t index) const;
  // Equal for two sources that give the same cases, to be judged alike.
  std::string fingerprint() const;

 private:
  std::optional<Regex> swept(size_t index) const;
  Regex unswept(size_t index) const;
  std::vector<Batch> sweepBatches(const Regex& regex, size_t index) const;
  std::vector<Batch> usualBatches(const Regex& regex, size_t index) const;

  Profile profile_;
  uint64_t seed_;
  size_t sweepFrom_;
  SmallestPatterns smallest_;
  std::vector<Damage> damages_;
  std::function<Regex(const rc::Random&, int size)> random_;
};

}  // namespace rxcheck
