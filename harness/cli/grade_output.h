#pragma once

// What `rxcheck grade` prints.

#include <mutex>

#include "harness/cli/progress_line.h"
#include "reports/grades/grade.h"
#include "reports/writers/terminal.h"

namespace rxcheck {

// A line for each submission as it ends, above a bar. Any thread may call it.
class GradeTracker {
 public:
  explicit GradeTracker(size_t total) : total_(total) { draw(); }

  void finished(const std::vector<Grade>& grades);

 private:
  void draw();

  std::mutex mutex_;
  ProgressLine bar_;
  Painter paint_ = Painter::of(stdout);
  size_t total_;
  size_t done_ = 0;
};

// What needs a person before the upload; empty if nothing does.
std::string reviewText(const std::vector<Grade>& grades);

// For a student's own check: the score, each item, and what to fix.
std::string ownGradeText(const Grade& grade);

}  // namespace rxcheck
