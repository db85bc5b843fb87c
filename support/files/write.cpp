#include "support/files/write.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <cerrno>
#include <filesystem>
#include <random>
#include <system_error>

#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

// A file beside the destination, which takes its name only when it is complete.
class Draft {
 public:
  explicit Draft(const std::string& path) : path_(path), destination_(path) {
    std::error_code ignored;
    if (fs::is_symlink(destination_, ignored)) destination_ = fs::weakly_canonical(destination_, ignored);
    struct stat old = {};
    const bool replaces = stat(destination_.c_str(), &old) == 0;
    if (!replaces && errno != ENOENT) check(-1);
    if (replaces && !S_ISREG(old.st_mode))
      fail(S_ISDIR(old.st_mode) ? "it is a folder" : "it is not a regular file");
    if (replaces) check(access(destination_.c_str(), W_OK));
    draft_ = destination_.parent_path() / fmt::format(".rxcheck-{:08x}.tmp", std::random_device()());
    file_ = Descriptor(open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666));
    check(file_.number());
    if (replaces) takeRightsOf(old);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() { unlink(draft_.c_str()); }

  void publish(std::string_view contents) {
    while (!contents.empty())
      contents.remove_prefix(check(write(file_.number(), contents.data(), contents.size())));
    check(fsync(file_.number()));
    check(rename(draft_.c_str(), destination_.c_str()));
  }

 private:
  // Only root can give a file away. If even the group cannot be kept, its rights must not pass to ours.
  void takeRightsOf(const struct stat& old) const {
    const bool keepsGroup =
        fchown(file_.number(), old.st_uid, old.st_gid) == 0 || fchown(file_.number(), -1, old.st_gid) == 0;
    // This fails only where files have no modes, as on FAT.
    fchmod(file_.number(), old.st_mode & (keepsGroup ? 0777 : 0707));
  }

  size_t check(ssize_t result) const {
    if (result < 0) fail(std::generic_category().message(errno));
    return result;
  }
  [[noreturn]] void fail(std::string_view why) const {
    throw Error(fmt::format("cannot write {}: {}", visible(path_), why));
  }

  std::string path_;
  fs::path destination_;
  fs::path draft_;
  Descriptor file_;
};

}  // namespace

bool isSameFile(const std::string& left, const std::string& right) {
  std::error_code ignored;
  const auto whole = [&ignored](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  };
  return !whole(left).empty() && whole(left) == whole(right);
}

void checkWritable(const std::string& path) { const Draft draft(path); }

void writeWhole(const std::string& path, std::string_view contents) { Draft(path).publish(contents); }

// Writing replaces the file itself, so the lock is on another beside it. The last holder removes that one,
// and whoever was waiting for it then starts again.
FileLock::FileLock(const std::string& path) {
  const fs::path file = fs::weakly_canonical(fs::absolute(path));
  lockPath_ = file.parent_path() / fmt::format(".rxcheck-{:016x}.lock", hashOf(file.filename().string()));
  for (struct stat held = {}; held.st_nlink == 0;) {
    lock_ = Descriptor(open(lockPath_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666));
    if (!lock_.isOpen() || flock(lock_.number(), LOCK_EX) != 0 || fstat(lock_.number(), &held) != 0)
      throw Error(fmt::format("cannot lock {}: {}", visible(path), std::generic_category().message(errno)));
  }
}

FileLock::~FileLock() { unlink(lockPath_.c_str()); }

}  // namespace rxcheck
