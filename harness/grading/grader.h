#pragma once

// Grades one submission at a time, on any thread, and keeps its files in OUT/NAME.

#include "harness/grading/assignment.h"
#include "harness/grading/submission.h"
#include "impls/process/sandbox.h"
#include "impls/process/workplace.h"

namespace rxcheck {

class Grader {
 public:
  // Throws an Error if a sandbox is required and cannot run, or a tool that the assignment needs is missing.
  Grader(Assignment assignment, const std::vector<Submission>& submissions, const std::filesystem::path& out,
         std::string version);

  // Why there is no sandbox; empty if there is one.
  const std::string& sandboxWarning() const { return sandboxWarning_; }

  // A stored result is kept if `mayResume` and nothing that it depends on has changed. Pending means that
  // rxcheck or the machine failed, or was interrupted.
  Grade grade(const Submission& submission, bool mayResume) const;

  // The stored result whatever has changed, or else a pending one.
  Grade stored(const Submission& submission) const;
  // The same without touching its files, and nothing if there is none.
  std::optional<Grade> finishedElsewhere(const Submission& submission) const;

 private:
  struct Outcome {
    Standing standing;
    Report report;
    std::string fingerprint;
  };

  void checkTools(const Settings& settings) const;
  Workplace workplaceIn(const std::filesystem::path& folder) const;
  std::string fingerprintOf(const Settings& settings, uint64_t contents) const;
  Outcome examine(const Submission& submission, bool mayResume) const;
  Outcome test(const std::string& name, const std::shared_ptr<Workplace>& workplace) const;
  Outcome notTested(const std::string& name, Standing standing, const std::string& reason) const;
  std::optional<Outcome> load(const std::string& name) const;
  Grade save(const std::string& name, const Outcome& outcome) const;
  Grade gradeFrom(const Outcome& outcome) const;

  Assignment assignment_;
  std::filesystem::path out_;
  std::string version_;
  TemporaryFolder copies_;
  std::optional<Sandbox> sandbox_;
  std::string sandboxWarning_;
};

}  // namespace rxcheck
