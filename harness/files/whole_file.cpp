#include "harness/files/whole_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <system_error>

#include "impls/process/descriptor.h"
#include "regex/limits/error.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

// A file beside the destination, which takes its name only when it is complete.
class Draft {
 public:
  explicit Draft(const std::string& path) : path_(path), destination_(path) {
    std::error_code ignored;
    if (fs::is_symlink(destination_, ignored)) destination_ = fs::weakly_canonical(destination_, ignored);
    if (struct stat old = {}; stat(destination_.c_str(), &old) == 0) {
      if (!S_ISREG(old.st_mode)) fail(S_ISDIR(old.st_mode) ? "it is a folder" : "it is not a regular file");
      check(access(destination_.c_str(), W_OK));
    } else if (errno != ENOENT) {
      check(-1);
    }
    draft_ = destination_.parent_path() / fmt::format(".rxcheck-{:08x}.tmp", std::random_device()());
    file_ = Descriptor(open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    check(file_.number());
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

std::string readWhole(const std::string& path) {
  std::ostringstream contents;
  contents << std::ifstream(path).rdbuf();
  return contents.str();
}

bool isSameFile(const std::string& left, const std::string& right) {
  std::error_code ignored;
  const auto whole = [&ignored](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  };
  return !whole(left).empty() && whole(left) == whole(right);
}

void checkWritable(const std::string& path) { const Draft draft(path); }

void writeWhole(const std::string& path, std::string_view contents) { Draft(path).publish(contents); }

}  // namespace rxcheck
