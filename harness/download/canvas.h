#pragma once

// Canvas's downloads, in which the name of each loose file says whose it is:
//
//   doejane_LATE_41_907_main-1.py         an assignment: name, user id, file id, the file's own name
//   anon_aB3xZ_907_main.py                the same, graded anonymously
//   doe_jane41_question_555_907_main.py   a quiz

#include "harness/download/layouts.h"

namespace rxcheck {

std::optional<Download> asCanvas(const Entries& entries, const Clues& clues);

// Whether the id is one that Canvas makes up to hide a student.
bool isAnonymous(const Student& student);

}  // namespace rxcheck
