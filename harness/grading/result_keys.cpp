#include "harness/grading/result_keys.h"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <fstream>
#include <set>

#include "harness/config/built_ins.h"
#include "harness/config/command_files.h"
#include "harness/download/archive.h"
#include "support/version/version.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;
using Paths = std::vector<fs::path>;

// Any write changes a file's status time, whatever is done to its other dates.
uint64_t hashOfStatus(const fs::path& path) {
  struct stat status = {};
  if (stat(path.c_str(), &status) != 0) return 0;
  return hashOf(fmt::format("{} {} {}", status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec));
}

uint64_t hashOfFile(const fs::path& path) {
  std::error_code failed;
  if (fs::file_size(path, failed) > kMaxUnpackedBytes || failed) return hashOfStatus(path);
  std::ifstream file(path);
  uint64_t hash = hashOf(file ? "readable" : "unreadable");
  for (std::string block(size_t{1} << 16, '\0'); file.read(block.data(), std::ssize(block)).gcount() > 0;)
    hash = hashOf(std::to_string(std::hash<std::string_view>()({block.data(), size_t(file.gcount())})), hash);
  return hash;
}

// A student's links are not followed, since they may lead anywhere. A shared folder may hold a whole
// toolchain, so its files are not read.
enum class Tree : uint8_t { Students, Provided, Shared };

// Of a file's bytes, or of all that is in a folder, wherever the folder is.
uint64_t hashOfTree(const fs::path& top, Tree tree, const Paths& leftOut = {}) {
  const bool followsLinks = tree != Tree::Students;
  const auto hashOfEntry = tree == Tree::Shared ? hashOfStatus : hashOfFile;
  std::error_code failed;
  const auto isLeftOut = [&leftOut](const fs::path& path) { return std::ranges::count(leftOut, path) > 0; };
  if (!fs::is_directory(top, failed)) return hashOfFile(top);
  const fs::path folder = fs::canonical(top, failed);
  if (isLeftOut(folder)) return 0;
  const auto options =
      fs::directory_options::skip_permission_denied |
      (followsLinks ? fs::directory_options::follow_directory_symlink : fs::directory_options());
  // A sum, so that the order of the entries does not matter.
  uint64_t sum = 0;
  size_t count = 0;
  for (fs::recursive_directory_iterator entry(folder, options, failed);
       entry != end(entry) && ++count <= kMaxDownloadFiles; entry.increment(failed)) {
    if (isLeftOut(*entry)) {
      entry.disable_recursion_pending();
      continue;
    }
    const bool isRead = entry->is_regular_file(failed) && (followsLinks || !entry->is_symlink(failed));
    sum += hashOf(fmt::format("{}\n{}\n{}", entry->path().lexically_relative(folder).string(),
                              fs::read_symlink(*entry, failed).string(), isRead ? hashOfEntry(*entry) : 0));
  }
  return sum;
}

// A submission may run any program on PATH. A package's files have the same size and date on every machine,
// so shards can agree.
uint64_t hashOfPrograms() {
  std::map<std::string, std::string> programs;
  for (const fs::path folder : split(environment("PATH"), ':')) {
    std::error_code absent;
    for (const fs::directory_entry& entry :
         fs::directory_iterator(folder.is_absolute() ? folder : "", absent)) {
      struct stat status = {};
      if (stat(entry.path().c_str(), &status) == 0 && S_ISREG(status.st_mode) && (status.st_mode & 0111) != 0)
        programs.emplace(entry.path().filename(), fmt::format("{} {} {}", status.st_size,
                                                              status.st_mtim.tv_sec, status.st_mtim.tv_nsec));
    }
  }
  uint64_t hash = 0;
  for (const auto& [name, status] : programs) hash = hashOf(status, hashOf(name, hash));
  return hash;
}

// A script that a command names may load the others of its kind beside it.
std::set<fs::path> filesUsedBy(const Settings& settings, const Paths& shared) {
  std::set<fs::path> paths(shared.begin(), shared.end());
  for (const fs::path& path : fullPathsIn(settings)) {
    paths.insert(path);
    std::error_code absent;
    if (!path.has_extension() || !fs::is_regular_file(path, absent)) continue;
    for (const fs::path& entry : fs::directory_iterator(path.parent_path(), absent)) {
      if (entry.extension() == path.extension()) paths.insert(entry);
    }
  }
  return paths;
}

// The order of the rubric decides toward which item a case counts. Its names and points do not.
std::string examTermsOf(const Assignment& assignment) {
  std::string text = join(assignment.forbidden, "\n");
  for (const RubricItem& item : assignment.rubric) {
    text += fmt::format("\n{} {}", item.points > 0, join(item.examples, "\n"));
    for (const Feature feature : item.features) text += fmt::format(" {}", nameOf(feature));
  }
  for (const auto& [name, file] : assignment.exampleFiles)
    text += fmt::format("\n{} {}", name, hashOfFile(file));
  return text;
}

std::string termsOf(const Assignment& assignment, const Confinement& confinement) {
  std::vector<std::string> variables = targetEnvironment(false);
  // The programs that PATH leads to are hashed instead, and a submission's home folder is empty.
  std::erase_if(variables,
                [](const std::string& one) { return one.starts_with("PATH=") || one.starts_with("HOME="); });
  std::ranges::sort(variables);
  return fmt::format("{} {} {} {} {} {} {} {}", version(), hashOfPrograms(), hashOfFile(ownExecutable()),
                     confinement.description(), assignment.seed, assignment.cases.value_or(0),
                     examTermsOf(assignment), join(variables, "\n"));
}

}  // namespace

ResultKeys::ResultKeys(const Assignment& assignment, const Confinement& confinement, const Paths& changing)
    : assignment_(assignment) {
  Paths leftOut = {assignment.path, temporaryRoot(), "/dev", "/proc", "/sys"};
  for (const fs::path& path : changing) leftOut.push_back(fs::weakly_canonical(fs::absolute(path)));
  const std::string terms = termsOf(assignment, confinement);
  std::map<fs::path, uint64_t> hashOfPath;
  const auto add = [&](const Settings& settings) {
    std::string text = terms + join(namesOf(assignment.featuresToTest(configOf(settings))), ",");
    // A provided file may be anywhere, so that the course's folder can be moved.
    for (const auto& [key, value] : settings) {
      text += key != "provide" ? fmt::format("\n{} {}", key, value)
                               : fmt::format("\n{} {}", fs::path(value).filename().string(),
                                             hashOfTree(value, Tree::Provided));
    }
    uint64_t sum = 0;
    for (const fs::path& path : filesUsedBy(settings, assignment.shared)) {
      if (isInside(path, "/dev") || isInside(path, "/proc")) continue;
      if (!hashOfPath.contains(path)) hashOfPath[path] = hashOfTree(path, Tree::Shared, leftOut);
      sum += hashOf(path.filename().string(), hashOfPath[path]);
    }
    hashes_[&settings] = hashOf(text, sum);
  };
  add(assignment.target);
  for (const auto& [name, settings] : assignment.overrides) add(settings);
}

std::string ResultKeys::keyOf(const Submission& submission) const {
  std::string text = submission.doubt;
  for (const auto& [name, file] : submission.files)
    text += fmt::format("\n{} {}", name, hashOfTree(file, Tree::Students));
  for (const fs::path& source : submission.sources)
    text += fmt::format("\n{} {}", source.filename().string(), hashOfTree(source, Tree::Students));
  return fmt::format("{:016x}", hashOf(text, hashes_.at(&assignment_.settingsFor(submission))));
}

}  // namespace rxcheck
