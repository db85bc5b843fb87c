// The cases of a run. Pattern i and its subjects depend on the profile, the seed and i alone, so any thread
// can make any of them.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "generators/listed/ladder.h"
#include "generators/listed/smallest.h"
#include "generators/random/strategies.h"
#include "generators/schedule/checklist.h"
#include "regex/query/case.h"
#include "regex/screen/profile.h"

namespace rc {
class Random;
}

namespace rxcheck {

class CaseSource {
 public:
  // A mature engine that is slow to ask has few turns, and they are best spent on the sweep.
  CaseSource(const Profile& profile, uint64_t seed, bool sweepsEarly = false);
  // Just every pattern up to a size, on every subject up to a length. Throws an Error if they are too many.
  CaseSource(const Profile& profile, Extent extent);

  // The checklist comes first, and then the smallest patterns. Then those take turns with related pairs, the
  // ladder of sizes and random ones. A long run gives most of its turns to a sweep of short ones.
  Regex pattern(size_t index) const {
    return isOnChecklist(index) ? checklist_[index][0].batch.pattern : turn(index).pattern;
  }
  // The checks of step i are the first batches of pattern i. If an exhaustive source has fewer patterns than
  // steps, each step that is left is a pattern by itself.
  const std::vector<ChecklistStep>& checklist() const { return checklist_; }
  // A batch for each declared operation, and sometimes one of malformed text.
  std::vector<Batch> batches(size_t index) const;
  // Cheap cases to try laws on, for a profile that also takes open cases.
  std::vector<Batch> batchesForLaws(const Profile& profile, size_t number) const;

  // Declared, but of no use within the profile's other limits, as Escape is with the alphabet "ab".
  Untested outOfReach() const;
  // How many patterns an exhaustive source has.
  size_t size() const { return smallest_.patterns.size(); }
  bool isEnumerated(size_t index) const {
    return !isOnChecklist(index) && placeOf(index).origin == Strategy::Smallest;
  }
  // What the patterns before this index cover in full.
  Extent coveredBefore(size_t index) const;
  // Equal for two sources that give the same cases, to be judged alike.
  std::string fingerprint() const;

 private:
  // The number counts within the origin; for Random it is the size.
  struct Place {
    Strategy origin;
    size_t number;
  };
  struct Turn : SizedPattern {
    Strategy origin;
    Flags flags = {};
  };

  bool isOnChecklist(size_t index) const {
    return index < checklist_.size() && (!extent_ || index >= size());
  }
  // For the patterns after those.
  Place placeOf(size_t index) const;
  Turn turn(size_t index) const;
  Turn textbookTurn(size_t index) const;
  size_t shortcutsAt(size_t index) const;
  std::span<const Regex> previewsAt(size_t index) const;
  std::vector<Batch> generatedBatches(size_t index) const;
  std::vector<Batch> exhaustiveBatches(const Regex& regex) const;

  Profile profile_;
  uint64_t seed_ = 0;
  size_t sweepFrom_ = 0;
  std::optional<Extent> extent_;
  SmallestPatterns smallest_;
  std::vector<ChecklistStep> checklist_;
  std::vector<Regex> related_;
  std::vector<Malformation> malformations_;
  std::function<Regex(const rc::Random&, int size)> random_;
};

}  // namespace rxcheck
