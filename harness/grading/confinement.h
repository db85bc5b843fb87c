#pragma once

// What keeps a student's code from other people's files, the network and other processes.

#include "harness/grading/assignment.h"
#include "impls/process/work_dir.h"
#include "impls/sandbox/file_view.h"

namespace rxcheck {

struct ConfinementOptions {
  std::vector<std::filesystem::path> hidden;
  std::optional<std::string> user = {};
  // Goes on with less than a sandbox, or with the user alone, where there is no more.
  bool takesAnySandbox = false;
};

class Confinement {
 public:
  // Tries each method in turn. Throws an Error that says why, if none will do, or if code cannot be run as
  // that user. The assignment must outlive it.
  Confinement(const Assignment& assignment, ConfinementOptions options);

  bool isSandboxed() const { return method_ <= Method::Landlock; }
  // The method and the user, as in "Landlock as nobody".
  std::string description() const;
  // What a submission can reach for want of a sandbox; empty if there is one.
  std::string warning() const;

  std::shared_ptr<TemporaryFolder> newScratch() const;
  // Hands `folder`, which is inside `scratch`, over to the code that these settings run.
  std::shared_ptr<WorkDir> workDirIn(const std::filesystem::path& folder,
                                     const std::shared_ptr<TemporaryFolder>& scratch,
                                     const Settings& settings) const;
  // The same for a new folder, in which to run something of our own as a submission would be run.
  std::shared_ptr<WorkDir> trialWorkDir(
      const Settings& settings, const std::function<void(const std::filesystem::path&)>& fill = {}) const;

 private:
  // In the order in which they are tried. Seccomp alone closes the network, and leaves files to the user's
  // rights.
  enum class Method : uint8_t { Bubblewrap, BubblewrapBefore07, Landlock, Seccomp, None };

  void chooseMethod();
  // Why a program cannot run under the present method; empty if it can.
  std::string obstacle() const;
  FileView viewFor(const Settings& settings) const;

  const Assignment& assignment_;
  ConfinementOptions options_;
  TemporaryFolder copies_;
  std::optional<User> user_;
  Method method_ = Method::None;
};

}  // namespace rxcheck
