#include "harness/grading/submission.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "harness/grading/archive.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMaxWrappers = 8;

// What tools leave beside a person's files.
bool isClutter(const fs::path& path) {
  const std::string name = lowercase(path.filename().string());
  return name.starts_with('.') || name == "__macosx" || name == "thumbs.db" || name == "desktop.ini";
}

std::vector<fs::path> entriesOf(const fs::path& folder) {
  std::vector<fs::path> entries;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (!isClutter(entry)) entries.push_back(entry);
  }
  std::ranges::sort(entries);
  return entries;
}

bool isRealFolder(const fs::path& path) { return fs::is_directory(fs::symlink_status(path)); }

// The folder, and then the only thing in it, for as long as that is a folder.
fs::path insideWrappers(fs::path folder) {
  for (std::vector<fs::path> entries; (entries = entriesOf(folder)).size() == 1 && isRealFolder(entries[0]);)
    folder = entries[0];
  return folder;
}

// The shallowest folders that have the most of `expected`; none if no folder has any.
std::vector<fs::path> rootsIn(const fs::path& top, const std::vector<std::string>& expected) {
  std::vector<fs::path> best;
  ptrdiff_t most = 0;
  std::vector<fs::path> level = {top};
  for (size_t depth = 0; depth <= kMaxWrappers; ++depth) {
    std::vector<fs::path> deeper;
    bool bestIsThisDeep = false;
    for (const fs::path& folder : level) {
      std::error_code ignored;
      const auto present = std::ranges::count_if(
          expected, [&](const std::string& name) { return fs::exists(folder / name, ignored); });
      if (present > most)
        std::tie(best, most, bestIsThisDeep) = std::tuple(std::vector<fs::path>(), present, true);
      if (present == most && bestIsThisDeep) best.push_back(folder);
      std::ranges::copy_if(entriesOf(folder), std::back_inserter(deeper), isRealFolder);
    }
    level = std::move(deeper);
  }
  return best;
}

bool isArchive(const fs::path& path) {
  return fs::is_regular_file(fs::symlink_status(path)) && archiveStem(path.filename());
}

bool hasFiles(const fs::path& folder) {
  return std::ranges::any_of(entriesOf(folder),
                             [](const fs::path& entry) { return !isRealFolder(entry) || hasFiles(entry); });
}

}  // namespace

Submissions findSubmissions(const fs::path& folder, const fs::path& except) {
  std::error_code failed;
  if (const fs::directory_iterator trial(folder, failed); failed) {
    throw Error(fmt::format("cannot read the folder {}: {}", visible(folder.string()), failed.message()));
  }
  Submissions all;
  std::map<std::string, size_t> uses;
  for (const fs::path& path : entriesOf(folder)) {
    const std::string file = path.filename();
    const std::optional<std::string> name = fs::is_directory(path, failed) ? file : archiveStem(file);
    if (fs::equivalent(path, except, failed)) continue;
    if (!name) {
      all.skipped.push_back(visible(file));
      continue;
    }
    all.found.push_back({visible(*name), path});
    ++uses[lowercase(all.found.back().name)];
  }

  // An archive keeps its extension where it would share a name.
  std::set<std::string> taken = {"grades.csv", "index.html"};
  for (Submission& submission : all.found) {
    const std::string& name = submission.name;
    std::string base = uses[lowercase(name)] > 1 ? visible(submission.path.filename().string()) : name;
    if (base.size() > 240) base = visible(base.substr(0, 220));
    submission.name = base;
    for (int copy = 2; !taken.insert(lowercase(name)).second; ++copy)
      submission.name = fmt::format("{} ({})", base, copy);
  }
  std::ranges::sort(all.found, {}, [](const Submission& submission) { return lowercase(submission.name); });
  return all;
}

PrivateCopy copySubmission(const Submission& submission, const fs::path& into,
                           const std::vector<std::string>& expected) {
  fs::path top = into / "files";
  const uint64_t hash = unpack(submission.path, top);
  std::vector<fs::path> roots = rootsIn(top, expected);
  // Course platforms put each student's archive in a folder, perhaps with a comment beside it.
  const std::vector<fs::path> entries = entriesOf(insideWrappers(top));
  if (roots.empty() && std::ranges::count_if(entries, isArchive) == 1) {
    unpack(*std::ranges::find_if(entries, isArchive), into / "inner");
    roots = rootsIn(into / "inner", expected);
    if (!roots.empty() || entries.size() == 1) top = into / "inner";
  }
  if (!hasFiles(top)) return {{}, hash};
  PrivateCopy copy{roots.empty() ? insideWrappers(top) : roots[0], hash};
  const auto shown = [&top](const fs::path& root) { return inQuotes(root.lexically_relative(top).string()); };
  if (roots.size() > 1)
    copy.note =
        fmt::format("{} was graded, though {} has the same file names", shown(roots[0]), shown(roots[1]));
  return copy;
}

}  // namespace rxcheck
