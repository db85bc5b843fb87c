// Decides what a target may be asked about a case from a public suite, and what the file says of each answer.
#pragma once

#include "corpora/readers/suite.h"
#include "impls/target/target.h"

namespace rxcheck {

struct SavedQuestion : Case {
  Spans expected = {};              // in the form that recordedPartOf() returns
  size_t spansCompared = SIZE_MAX;  // 0 if only yes or no is compared
  Texts texts = {};                 // for Replace
};

struct SavedCasePlan {
  std::string skipReason = {};  // if there are no questions
  std::vector<SavedQuestion> questions = {};
};

// The target is asked for as much of the file's answer as it can give: every match, the first match, or
// whether there is one. A case from another engine's tests is asked only if the target's rules answer it as
// that engine's do.
SavedCasePlan planFor(const SavedCase& saved, const Target& target);

// Whether the target is an outside program that reads the POSIX dialect in which the case is written.
bool readsPosixText(const Target& target, const SavedCase& saved);

// Removes from an answer, in code points, whatever the case's file does not record.
Spans recordedPartOf(Spans answer, Op op, const SavedCase& saved);

}  // namespace rxcheck
