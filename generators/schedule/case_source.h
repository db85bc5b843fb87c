// The cases of a run. Pattern i and its subjects depend on the profile, the seed and i alone, so any thread
// can make any of them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "generators/schedule/checklist.h"
#include "generators/schedule/schedule.h"
#include "regex/query/case.h"
#include "regex/screen/profile.h"

namespace rxcheck {

class CaseSource {
 public:
  CaseSource(const Profile& profile, uint64_t seed, ScheduleOptions options = {});
  // An exhaustive source: every pattern up to a size, on every subject up to a length. Throws an Error if
  // there are too many.
  CaseSource(const Profile& profile, Extent extent);

  // The checklist comes first, and then the smallest patterns. Then those take turns with related pairs, the
  // ladder of sizes and random ones. A long run gives most of its turns to a sweep of short ones.
  Regex pattern(size_t index) const;
  // The checks of step i are the first batches of pattern i. If an exhaustive source has fewer patterns than
  // steps, each step that is left is a pattern by itself.
  const std::vector<ChecklistStep>& checklist() const { return checklist_; }
  // A batch for each declared operation, and sometimes one of malformed text.
  std::vector<Batch> batches(size_t index) const;
  // Cheap cases to try laws on, for a profile that also takes open cases.
  std::vector<Batch> batchesForLaws(const Profile& profile, size_t number) const;

  // Declared features that the profile's other limits make untestable, such as Escape with the alphabet "ab".
  Untested outOfReach() const;
  // How many patterns an exhaustive source has.
  size_t size() const { return schedule_.smallest.patterns.size(); }
  bool isEnumerated(size_t index) const {
    return !isOnChecklist(index) && (extent_ || isAmongSmallest(schedule_, index));
  }
  // What the patterns before this index cover in full.
  Extent coveredBefore(size_t index) const;
  // Equal for two sources that give the same cases and have them judged by the same rules.
  std::string fingerprint() const;

 private:
  bool isOnChecklist(size_t index) const {
    return index < checklist_.size() && (!extent_ || index >= size());
  }
  std::vector<Batch> exhaustiveBatches(const Regex& regex) const;

  std::vector<ChecklistStep> checklist_;
  Schedule schedule_;
  std::optional<Extent> extent_;  // set for an exhaustive source
};

}  // namespace rxcheck
