#pragma once

// What keeps a student's code from the instructor's files: bubblewrap, another user's id, both or neither.

#include <sys/types.h>

#include "harness/grading/assignment.h"
#include "impls/process/sandbox.h"
#include "impls/process/workplace.h"

namespace rxcheck {

class Confinement {
 public:
  // Throws an Error if a sandbox is required and cannot run, or if code cannot be run as that user.
  Confinement(const Assignment& assignment, std::vector<std::filesystem::path> hidden,
              const std::optional<std::string>& user);

  bool isSandboxed() const { return sandbox_.has_value(); }
  // What a submission can reach for want of a sandbox; empty if there is one.
  const std::string& warning() const { return warning_; }

  std::shared_ptr<TemporaryFolder> newScratch() const;
  // Hands `folder`, which is inside `scratch`, over to the student's code.
  std::shared_ptr<Workplace> workplaceIn(const std::filesystem::path& folder,
                                         const std::shared_ptr<TemporaryFolder>& scratch) const;

 private:
  void runAs(const std::string& user);

  TemporaryFolder copies_;
  std::optional<std::pair<uid_t, gid_t>> owner_;
  std::vector<std::string> asOwner_;
  std::optional<Sandbox> sandbox_;
  std::string warning_;
};

// Any word of a command may name a file that the command needs.
std::vector<std::string> wordsOfCommands(const Settings& settings);

}  // namespace rxcheck
