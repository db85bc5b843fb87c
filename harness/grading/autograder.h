#pragma once

#include "harness/grading/assignment.h"

namespace rxcheck {

// A Gradescope autograder, as the bytes of its zip file. It holds this program with the libraries that it has
// loaded, so it runs on any Linux for this processor. It ends within `timeLimit`.
std::string autograderZip(const Assignment& assignment, std::chrono::milliseconds timeLimit);

}  // namespace rxcheck
