#pragma once

// Grades one submission at a time, on any thread, and keeps the files of each of its students in OUT/NAME.

#include "harness/grading/confinement.h"

namespace rxcheck {

class Grader {
 public:
  // One for each student of a submission.
  using Grades = std::vector<Grade>;

  // Both must outlive it. Throws an Error if a tool that the assignment needs is missing.
  Grader(const Assignment& assignment, const Confinement& confinement, std::filesystem::path out,
         std::string version);

  // A stored result is kept if `mayResume` and nothing that it depends on has changed. Pending means that
  // rxcheck or the machine failed, or was interrupted.
  Grades grade(const Submission& submission, bool mayResume) const;

  // The stored result whatever has changed, or else a pending one.
  Grades stored(const Submission& submission) const;
  // The same without touching its files, and nothing if there is none.
  Grades finishedElsewhere(const Submission& submission) const;

 private:
  struct Outcome {
    Standing standing;
    Report report;
    std::string fingerprint;
    std::string manifest = {};  // if it was probed
  };

  void checkTools(const Settings& settings) const;
  std::string fingerprintOf(const Settings& settings, uint64_t contents) const;
  Outcome examine(const Submission& submission, bool mayResume) const;
  Outcome buildAndTest(const Submission& submission, const std::shared_ptr<Workplace>& workplace) const;
  Outcome test(const Submission& submission, const Settings& settings,
               const std::shared_ptr<Workplace>& workplace,
               std::chrono::steady_clock::time_point latest) const;
  Outcome notTested(Standing standing, const std::string& reason) const;
  std::optional<Outcome> load(const Submission& submission) const;
  Grades save(const Submission& submission, Outcome outcome) const;
  Grades gradesFrom(const Submission& submission, const Outcome& outcome) const;

  const Assignment& assignment_;
  const Confinement& confinement_;
  std::filesystem::path out_;
  std::string version_;
};

// The names that the assignment's commands may need to find among a student's files.
std::vector<std::string> filesExpectedBy(const Settings& settings);

}  // namespace rxcheck
