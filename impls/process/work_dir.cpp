#include "impls/process/work_dir.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>
#include <system_error>

#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

// Links to each entry of `home`, but for one that the caller will make itself.
void mirror(const fs::path& home, const fs::path& folder, const fs::path& except = {}) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(home, ignored)) {
    if (entry.path().filename() != except)
      fs::create_symlink(entry.path(), folder / entry.path().filename(), ignored);
  }
}

// So that ../tool works too, each folder above `home` is mirrored above the scratch folder.
fs::path mirrorWithParents(const fs::path& home, const fs::path& root) {
  constexpr int kParents = 3;
  fs::path top = home;
  for (int up = 0; up < kParents && top != temporaryRoot(); ++up) top = top.parent_path();
  fs::path folder = root;
  for (const fs::path& name : home.lexically_relative(top)) {
    if (name == ".") break;
    mirror(top, folder, name);
    top /= name;
    fs::create_directory(folder /= name);
  }
  mirror(home, folder, root.filename());
  return folder;
}

bool findsTools(std::string_view name) {
  return name == "HOME" || name.ends_with("PATH") || name.ends_with("_HOME") || name.ends_with("_ROOT") ||
         name.ends_with("_VERSION");
}

}  // namespace

fs::path temporaryRoot() { return environment("TMPDIR").empty() ? "/tmp" : environment("TMPDIR"); }

TemporaryFolder::TemporaryFolder(const fs::path& parent) {
  std::string name = parent / "rxcheck-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw Error(fmt::format("cannot make a folder in {}: {}", visible(parent.string()),
                            std::generic_category().message(errno)));
  }
  path_ = fs::canonical(name);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code failed;
  fs::remove_all(path_, failed);
  if (!failed) return;
  // The target may have locked its folders.
  fs::permissions(path_, fs::perms::owner_all, failed);
  for (fs::recursive_directory_iterator entry(path_, failed); entry != end(entry); entry.increment(failed)) {
    if (fs::is_directory(entry->symlink_status(failed)))
      fs::permissions(*entry, fs::perms::owner_all, failed);
  }
  fs::remove_all(path_, failed);
}

bool WorkDir::isOverfull() {
  if (!scratch || std::chrono::steady_clock::now() - measuredAt < std::chrono::milliseconds(250))
    return false;
  size_t bytes = 0;
  size_t files = 0;
  std::error_code gone;
  for (fs::recursive_directory_iterator entry(scratch->path(), gone);
       entry != end(entry) && files <= kMaxFiles; entry.increment(gone)) {
    if (entry->is_symlink(gone)) continue;
    ++files;
    if (const uintmax_t size = entry->file_size(gone); !gone) bytes += size;
  }
  measuredAt = std::chrono::steady_clock::now();
  return bytes > kMaxBytes || files > kMaxFiles;
}

WorkDirFactory scratchWorkDirs(const fs::path& home) {
  return [home = fs::canonical(home)] {
    const auto scratch = std::make_shared<TemporaryFolder>();
    return std::make_shared<WorkDir>(
        WorkDir{mirrorWithParents(home, scratch->path()), targetEnvironment(true), scratch});
  };
}

std::vector<std::string> targetEnvironment(bool trusted) {
  std::vector<std::string> variables = {"RXCHECK=1", kTargetLocale};
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string name = split(*variable, '=')[0];
    if (name != "RXCHECK" && name != "LC_ALL" && (trusted || findsTools(name)))
      variables.emplace_back(*variable);
  }
  return variables;
}

}  // namespace rxcheck
