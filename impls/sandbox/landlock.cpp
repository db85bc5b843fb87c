#include "impls/sandbox/landlock.h"

#include <fcntl.h>
#include <linux/landlock.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "support/errors/error.h"
#include "support/text/chars.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

// Version 1 refuses every move of a file to another folder, which builds need. What later versions add is
// done by the seccomp filter instead, so that each kernel enforces the same.
constexpr int kLeastVersion = 2;
// Version 2's rights end with LANDLOCK_ACCESS_FS_REFER, which Ubuntu 22.04's headers lack.
constexpr uint64_t kAllRights = (uint64_t{1} << 14) - 1;
constexpr uint64_t kReadRights =
    LANDLOCK_ACCESS_FS_EXECUTE | LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR;
constexpr uint64_t kFileRights =
    LANDLOCK_ACCESS_FS_EXECUTE | LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_WRITE_FILE;

[[noreturn]] void failWithErrno(const std::string& what) {
  throw Error(what + ": " + std::generic_category().message(errno));
}

// A link needs no rule, since the rules for the place that it leads to decide.
void allow(const Descriptor& ruleset, const fs::path& path, uint64_t rights) {
  const Descriptor file(open(path.c_str(), O_PATH | O_NOFOLLOW | O_CLOEXEC));
  struct stat status = {};
  if (!file.isOpen() && (errno == EMFILE || errno == ENFILE)) failWithErrno("cannot add a rule");
  if (fstat(file.number(), &status) != 0 || S_ISLNK(status.st_mode)) return;
  const landlock_path_beneath_attr rule = {S_ISDIR(status.st_mode) ? rights : rights & kFileRights,
                                           file.number()};
  if (syscall(SYS_landlock_add_rule, ruleset.number(), LANDLOCK_RULE_PATH_BENEATH, &rule, 0) != 0)
    failWithErrno("cannot add a rule");
}

// A rule can only allow. So a folder with something hidden in it gets a rule for each of its other entries.
void allowReading(const Descriptor& ruleset, const FileView& view, const fs::path& path) {
  const auto next = view.upper_bound(path);
  if (next == view.end() || !isInside(next->first, path)) return allow(ruleset, path, kReadRights);
  std::error_code unreadable;
  for (const fs::directory_entry& entry : fs::directory_iterator(path, unreadable)) {
    if (!view.contains(entry)) allowReading(ruleset, view, entry);
  }
}

}  // namespace

Descriptor landlockRuleset(FileView view, const std::vector<fs::path>& writable) {
  const auto version = syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION);
  if (version < 0) failWithErrno("the kernel does not offer it");
  if (version < kLeastVersion) throw Error("it needs Linux 5.19 or later");
  landlock_ruleset_attr handled = {};
  handled.handled_access_fs = kAllRights;
  Descriptor ruleset(static_cast<int>(syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0)));
  if (!ruleset.isOpen()) failWithErrno("cannot make a ruleset");

  view["/"] = Access::Readable;
  view["/dev"] = view["/proc"] = Access::Hidden;
  // The broker opens the folders of the program's own processes.
  for (const fs::directory_entry& entry : fs::directory_iterator("/proc")) {
    if (!isDigit(entry.path().filename().native()[0])) view[entry] = Access::Readable;
  }
  for (const auto& [path, access] : view) {
    if (access == Access::Readable) allowReading(ruleset, view, path);
  }
  for (const char* device : {"/dev/null", "/dev/zero", "/dev/full", "/dev/random", "/dev/urandom"})
    allow(ruleset, device, kFileRights);
  for (const fs::path& folder : writable)
    allow(ruleset, folder, kAllRights & ~(LANDLOCK_ACCESS_FS_MAKE_CHAR | LANDLOCK_ACCESS_FS_MAKE_BLOCK));
  return ruleset;
}

}  // namespace rxcheck
