#pragma once

// Works out how a program's answer is read: proposes keys from what it printed, and keeps the first that read
// every observation rightly.

#include "harness/probe/observation.h"

namespace rxcheck {

struct Observations {
  // By turns, a subject that matches and one that does not, for one pattern after another.
  std::vector<Sighting> singles = {};
  std::vector<Sighting> batches = {};  // none if it is called with one subject
  // With operators, which it may lack. It shows how a tree or a table grows.
  Sighting larger;
  // On subjects that do not match, and that a line of a tree could be taken for.
  Sighting decoys;
  bool isDialogue = false;
  bool readsFile = false;
};

// Whether the two differ by more than their subjects, and their numbers.
bool differ(const Sighting& yes, const Sighting& no);

std::optional<Settings> readingOf(const Observations& seen);

// The key for the line with which it refuses malformed text, if it prints one.
Settings errorLineIn(const Sighting& refusal, const Sighting& ordinary);

}  // namespace rxcheck
