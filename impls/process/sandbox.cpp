#include "impls/process/sandbox.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <map>

#include "impls/process/process.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

// The same for every submission, so that a traceback reads the same in each run.
constexpr const char* kCopy = "/tmp/submission";
constexpr const char* kTemporaryBytes = "268435456";

enum class Mount : uint8_t { Empty, Temporary, Shared };

// Compilers are often installed in a home folder: ~/.ghcup/bin needs all of ~/.ghcup.
std::vector<fs::path> toolFolders(const fs::path& home) {
  std::vector<fs::path> folders;
  for (const std::string& entry : split(environment("PATH"), ':')) {
    const fs::path folder = (fs::path(entry) / "").parent_path();
    if (!folder.is_absolute()) continue;
    const bool isInstallation = folder.filename() == "bin" || folder.filename() == "shims";
    folders.push_back(isInstallation && folder.parent_path() != home ? folder.parent_path() : folder);
  }
  return folders;
}

}  // namespace

Sandbox::Sandbox(std::vector<fs::path> hidden, std::vector<fs::path> shared,
                 std::vector<std::string> launcher)
    : launcher_(std::move(launcher)) {
  const fs::path home = environment("HOME");
  for (const char* path : {"/home", "/root", "/media", "/mnt", "/run", "/srv", "/var/tmp", "/var/mail",
                           "/etc/ssh", "/etc/ssl/private", "/etc/shadow", "/etc/gshadow"}) {
    if (std::error_code unreadable; !fs::is_empty(path, unreadable)) hidden.emplace_back(path);
  }
  std::ranges::copy(toolFolders(home), std::back_inserter(shared));

  // In the order of paths, each mount comes before those inside it.
  std::map<fs::path, Mount> mounts;
  for (const auto& [paths, mount] : {std::pair{shared, Mount::Shared},
                                     {hidden, Mount::Empty},
                                     {{"/tmp", "/dev/shm", home}, Mount::Temporary}}) {
    for (const fs::path& path : paths) {
      std::error_code missing;
      const fs::path real = fs::canonical(path, missing);
      if (!missing && real != "/") mounts[real] = mount;
    }
  }

  // Each mount slows every start, so those that would change nothing are left out.
  std::vector<std::string> readOnly = {"--remount-ro", "/dev"};
  std::vector<std::pair<std::string, Mount>> enclosing = {{"/", Mount::Shared}};
  for (const auto& [path, mount] : mounts) {
    while (!path.string().starts_with(enclosing.back().first)) enclosing.pop_back();
    if (mount != Mount::Temporary && (mount == Mount::Shared) == (enclosing.back().second == Mount::Shared))
      continue;
    enclosing.emplace_back(path / "", mount);
    if (mount == Mount::Shared || !fs::is_directory(path)) {
      mounts_.insert(mounts_.end(), {"--ro-bind", mount == Mount::Shared ? path : "/dev/null", path});
      continue;
    }
    mounts_.insert(mounts_.end(), {"--size", kTemporaryBytes, "--tmpfs", path});
    if (mount == Mount::Empty) readOnly.insert(readOnly.end(), {"--remount-ro", path});
  }
  mounts_.insert(mounts_.end(), readOnly.begin(), readOnly.end());
}

std::string Sandbox::prepare(const fs::path& emptyFolder) {
  std::string why = obstacle(emptyFolder);
  const auto says = [&why](std::string_view words) { return why.find(words) != std::string::npos; };
  // That option came with 0.7, and Ubuntu 22.04 has 0.6.
  if (says("--size")) {
    for (auto size = mounts_.begin(); (size = std::find(size, mounts_.end(), "--size")) != mounts_.end();)
      size = mounts_.erase(size, size + 2);
    why = obstacle(emptyFolder);
  }
  int isRestricted = 0;
  std::ifstream("/proc/sys/kernel/apparmor_restrict_unprivileged_userns") >> isRestricted;
  if (!why.empty() && (isRestricted != 0 || says("uid map: Permission denied") || says("RTM_NEWADDR"))) {
    why +=
        "; where AppArmor refuses it, as on Ubuntu 24.04, this allows it: sudo sysctl -w "
        "kernel.apparmor_restrict_unprivileged_userns=0";
  }
  return why;
}

std::string Sandbox::obstacle(const fs::path& emptyFolder) const {
  Workplace workplace{emptyFolder, targetEnvironment(false), words(emptyFolder)};
  try {
    Process process({"true"}, workplace, Limits().memory);
    if (process.finish("", {std::chrono::seconds(20)}) == Process::Event::Ended && process.waitStatus() == 0)
      return "";
    return "bubblewrap " + describeEnd(process.waitStatus());
  } catch (const CannotStart& error) {
    return error.what();
  }
}

std::vector<std::string> Sandbox::words(const fs::path& folder) const {
  // Root keeps its capabilities unless they are dropped.
  std::vector<std::string> words = {"bwrap",
                                    "--unshare-all",
                                    "--die-with-parent",
                                    "--cap-drop",
                                    "ALL",
                                    "--ro-bind",
                                    "/",
                                    "/",
                                    "--dev",
                                    "/dev",
                                    "--proc",
                                    "/proc"};
  words.insert(words.begin(), launcher_.begin(), launcher_.end());
  words.insert(words.end(), mounts_.begin(), mounts_.end());
  words.insert(words.end(), {"--bind", folder, kCopy, "--chdir", kCopy, "--"});
  return words;
}

}  // namespace rxcheck
