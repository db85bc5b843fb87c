#pragma once

// Where a target's processes run, and what they inherit.

#include <chrono>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "impls/process/restrictions.h"

namespace rxcheck {

// TMPDIR, or else /tmp.
std::filesystem::path temporaryRoot();

// A new folder, which is removed with all that is in it.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(const std::filesystem::path& parent = temporaryRoot());
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

struct WorkDir {
  static constexpr size_t kMaxBytes = size_t{1} << 30;
  static constexpr size_t kMaxFiles = 100'000;

  // Whether more than that is in the scratch folder. It looks only a few times a second.
  bool isOverfull();

  std::filesystem::path folder;
  std::vector<std::string> environment;
  std::shared_ptr<TemporaryFolder> scratch = {};  // holds `folder`, unless that is the user's own
  std::vector<std::string> bubblewrap = {};       // the words that go before a command, if it runs under that
  std::vector<sock_filter> bubblewrapFilter = {};  // for seccomp, which bubblewrap installs
  std::shared_ptr<const Restrictions> restrictions = {};
  std::chrono::steady_clock::time_point measuredAt = std::chrono::steady_clock::now();
};

// Gives each session a working directory.
using WorkDirFactory = std::function<std::shared_ptr<WorkDir>()>;

// A scratch folder for each session, with a link to each entry of `home`. Relative paths then work as they do
// there, and new files do not end up there.
WorkDirFactory scratchWorkDirs(const std::filesystem::path& home = std::filesystem::current_path());

// Ranges depend on the locale, and GHC's programs die on text that is not ASCII under plain C. A reproducer
// sets it too, since some faults show in one locale only.
constexpr const char* kTargetLocale = "LC_ALL=C.UTF-8";

// Ours, with RXCHECK=1 and that locale. For a program that is not trusted, only what finds its tools.
std::vector<std::string> targetEnvironment(bool trusted);

}  // namespace rxcheck
