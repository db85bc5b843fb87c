#pragma once

// Decides which generated pattern has each index of a run, and which batches are asked at that index.
//
// Each index has one main pattern, from the table of sources in schedule.cpp. The table of extras there adds
// cheap batches on other patterns. Extras have no index of their own, so --cases does not count them.

#include <cstdint>
#include <vector>

#include "generators/listed/smallest.h"
#include "generators/random/strategies.h"
#include "regex/query/case.h"
#include "regex/screen/profile.h"

namespace rxcheck {

// This many of the smallest patterns come before any other source has a turn.
constexpr size_t kSmallestFirst = 120;
// Each of the smallest patterns is tried on every subject up to this length.
constexpr size_t kShortSubject = 2;
// The index from which a run normally gives most of its turns to the sweep.
constexpr size_t kSweepFrom = 2000;

struct ScheduleOptions {
  // For a mature engine that is slow to ask: its few turns are best spent on the sweep.
  bool sweepsEarly = false;
  // They are no ordinary cases, so an exam has none. Nor has a gate whose baseline's run had none, or it
  // would turn red on old faults.
  bool hasNestings = true;
};

// All that generated cases depend on, apart from their index.
struct Schedule {
  Profile profile;
  uint64_t seed;
  size_t firstIndex;  // the indexes before it belong to the checklist
  ScheduleOptions options;
  SmallestPatterns smallest;
  std::vector<Regex> related;
  std::vector<Malformation> malformations;
};

Schedule scheduleFor(const Profile& profile, uint64_t seed, size_t firstIndex, ScheduleOptions options);

// For these three, the index must be at least `firstIndex`.
Regex scheduledPattern(const Schedule& schedule, size_t index);
bool isAmongSmallest(const Schedule& schedule, size_t index);
std::vector<Batch> scheduledBatches(const Schedule& schedule, size_t index);

// Cheap batches to check laws on. `profile` is the schedule's, but also allows open cases.
std::vector<Batch> lawBatches(const Schedule& schedule, const Profile& profile, size_t number);

// The rows of every table of strategies.
std::vector<Strategy> allStrategies();

}  // namespace rxcheck
