#pragma once

// Grades one submission at a time, on any thread. A mark is given only if it rests on the submission alone.
// If the machine, a time cap or a doubt about its files could have changed it, it is pending.

#include "harness/grading/adjustments.h"
#include "harness/grading/result_keys.h"
#include "harness/grading/result_store.h"
#include "harness/toolchains/program_builder.h"

namespace rxcheck {

class Grader {
 public:
  // One for each student of a submission.
  using Grades = std::vector<Grade>;

  // The first two must outlive it. Throws an Error if a tool that the assignment needs is missing.
  Grader(const Assignment& assignment, const Confinement& confinement,
         const std::filesystem::path& submissions, const std::filesystem::path& out, Adjustments adjustments);

  // Empty unless the assignment has {program}.
  const BrokenLanguages& brokenLanguages() const { return broken_; }

  // A stored mark that is up to date is kept if `mayResume`, or if it cannot be worked out again.
  Grades grade(const Submission& submission, bool mayResume) const;

  // The stored mark if it is up to date, and otherwise a pending one.
  Grades stored(const Submission& submission) const;
  // The same without touching its files, and nothing in place of a pending one.
  Grades finishedElsewhere(const Submission& submission) const;

 private:
  using Time = std::chrono::steady_clock::time_point;

  Grades orPending(const Submission& submission, const std::function<Grades()>& work) const;
  Grades gradeOrThrow(const Submission& submission, bool mayResume) const;
  Grades storedOrThrow(const Submission& submission) const;
  std::optional<Result> upToDate(const Submission& submission, const std::string& key) const;
  Result examine(const Submission& submission) const;
  Result buildAndTest(const Submission& submission, const std::shared_ptr<WorkDir>& workDir) const;
  Result probeAndTest(const Submission& submission, const Settings& settings,
                      const std::shared_ptr<WorkDir>& workDir, Time latest) const;
  Exam examUnder(const Settings& settings) const;
  Result test(const Submission& submission, const Settings& settings, const std::shared_ptr<WorkDir>& workDir,
              Time latest) const;
  Result notTested(Standing standing, const std::string& reason) const;
  Grades save(const Submission& submission, Result result) const;
  Grades gradesFrom(const Submission& submission, const Result& result) const;

  const Assignment& assignment_;
  const Confinement& confinement_;
  std::filesystem::path out_;
  ResultKeys keys_;
  Adjustments adjustments_;
  Exam exam_;
  BrokenLanguages broken_;
};

}  // namespace rxcheck
