#include "harness/download/private_copy.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "harness/download/archive.h"
#include "impls/sandbox/file_view.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

constexpr size_t kMaxWrappers = 8;
constexpr size_t kMaxArchiveDepth = 4;

// A folder may be called like a program, as in cmd/mygrep/main.c, so it counts only if `countsFolders` or
// the name ends in a slash.
size_t presentIn(const fs::path& folder, const Names& expected, bool countsFolders = false) {
  return std::ranges::count_if(expected, [&](const std::string& name) {
    std::error_code absent;
    return fs::exists(folder / name, absent) &&
           (countsFolders || name.ends_with('/') || !fs::is_directory(folder / name, absent));
  });
}

struct Root {
  fs::path folder;
  size_t present;  // how many of the expected files it has
};

void addRoots(const fs::path& folder, const Names& expected, bool countsFolders, size_t depth,
              std::vector<Root>& roots) {
  if (const size_t present = presentIn(folder, expected, countsFolders); present > 0)
    return roots.push_back({folder, present});
  for (const fs::path& entry : visibleEntriesOf(folder)) {
    if (depth < kMaxWrappers && isRealFolder(entry))
      addRoots(entry, expected, countsFolders, depth + 1, roots);
  }
}

// The outermost folders that have some of `expected`, with the one that has most first.
std::vector<Root> rootsIn(const fs::path& top, const Names& expected, bool countsFolders = false) {
  std::vector<Root> roots;
  addRoots(top, expected, countsFolders, 0, roots);
  std::ranges::stable_sort(roots, std::greater(), &Root::present);
  return roots;
}

void addFiles(const fs::path& folder, std::vector<fs::path>& files) {
  for (const fs::path& entry : visibleEntriesOf(folder))
    isRealFolder(entry) ? addFiles(entry, files) : files.push_back(entry);
}

std::vector<fs::path> filesUnder(const fs::path& folder) {
  std::vector<fs::path> files;
  addFiles(folder, files);
  return files;
}

bool isArchive(const fs::path& path) {
  return fs::is_regular_file(fs::symlink_status(path)) && archiveStem(path.filename());
}

// What is beside it stays beside its contents. If that would overwrite something, the contents go in a
// folder of the archive's name instead, and it returns false.
bool openInPlace(const fs::path& archive, const fs::path& scratch, Unpacker& unpacker) {
  unpacker.unpack(archive, scratch);
  fs::remove(archive);
  const auto isTaken = [&archive](const fs::path& entry) {
    return fs::exists(fs::symlink_status(archive.parent_path() / entry.filename()));
  };
  if (std::ranges::any_of(visibleEntriesOf(scratch), isTaken)) {
    fs::rename(scratch, archive);
    return false;
  }
  for (const fs::path& entry : std::vector<fs::path>(fs::directory_iterator(scratch), {})) {
    if (!isTaken(entry)) fs::rename(entry, archive.parent_path() / entry.filename());
  }
  fs::remove_all(scratch);
  return true;
}

std::string startOf(const fs::path& file) {
  std::string start(1024, '\0');
  if (std::error_code absent; !fs::is_regular_file(fs::symlink_status(file, absent))) return "";
  start.resize(std::ifstream(file).read(start.data(), std::ssize(start)).gcount());
  return start;
}

std::vector<fs::path> archivesOutside(const fs::path& top, const std::vector<Root>& roots) {
  std::vector<fs::path> archives = filesUnder(top);
  std::erase_if(archives, [&roots](const fs::path& file) {
    return !isArchive(file) || (!roots.empty() && isInside(file, roots[0].folder));
  });
  return archives;
}

// Returns whether any could be opened, and adds to `setAside` those that clashed with other files. Throws
// BadSubmission if none could.
bool openArchives(const std::vector<fs::path>& archives, const fs::path& scratch, Unpacker& unpacker,
                  std::vector<fs::path>& setAside) {
  std::string failure;
  bool opened = false;
  for (const fs::path& file : archives) {
    try {
      if (!openInPlace(file, scratch, unpacker)) setAside.push_back(file);
      opened = true;
    } catch (const TooLarge&) {
      throw;
    } catch (const BadSubmission& error) {
      fs::remove_all(scratch);
      failure = fmt::format("{}: {}", inQuotes(file.filename().string()), error.what());
    }
  }
  if (!failure.empty() && !opened) throw BadSubmission(failure);
  return opened;
}

// An archive inside the root is taken for data, and stays closed. Any other may be the work.
std::vector<Root> rootsAfterOpeningArchives(const fs::path& top, const Names& expected, Unpacker& unpacker) {
  std::vector<Root> roots = rootsIn(top, expected);
  const auto isOneFileCompressed = [&](const std::string& name) {
    return std::ranges::any_of(visibleEntriesOf(roots[0].folder), [&name](const fs::path& entry) {
      return isArchive(entry) && archiveStem(entry.filename()) == name &&
             !fs::exists(entry.parent_path() / name);
    });
  };
  std::vector<fs::path> setAside;
  for (size_t depth = 0; depth < kMaxArchiveDepth; ++depth) {
    const bool lacksFiles = roots.empty() || std::ranges::any_of(expected, isOneFileCompressed);
    for (const Root& root : roots) setAside.push_back(root.folder);
    try {
      if (!openArchives(archivesOutside(top, lacksFiles ? std::vector<Root>() : roots),
                        top.parent_path() / "inner", unpacker, setAside))
        break;
    } catch (const BadSubmission&) {
      if (lacksFiles) throw;
      break;
    }
    roots = rootsIn(top, expected);
  }
  // Each of these may lie inside the root only because of the order in which archives were opened.
  for (const fs::path& folder : setAside) {
    for (const Root& root : rootsIn(folder, expected)) {
      if (std::ranges::count(roots, root.folder, &Root::folder) == 0) roots.push_back(root);
    }
  }
  std::ranges::stable_sort(roots, std::greater(), &Root::present);
  return roots.empty() ? rootsIn(top, expected, true) : roots;
}

}  // namespace

PrivateCopy copySubmission(const Submission& submission, const fs::path& into, const Names& expected) {
  const fs::path top = into / "files";
  fs::create_directory(top);
  Unpacker unpacker;
  for (const auto& [name, file] : submission.files) unpacker.copy(file, top / name);
  for (const fs::path& source : submission.sources) unpacker.unpack(source, top);
  const size_t archives = std::ranges::count_if(filesUnder(top), isArchive);
  const std::vector<Root> roots = rootsAfterOpeningArchives(top, expected, unpacker);
  const std::vector<fs::path> files = filesUnder(top);
  if (files.empty()) return {};

  const auto shown = [&top](const fs::path& path) {
    return path == top ? "its top folder" : inQuotes(path.lexically_relative(top).string());
  };
  constexpr std::string_view kRemedy = "remove the one that is not meant, or name the other in an override";
  PrivateCopy copy{roots.empty() ? insideWrappers(top) : roots[0].folder};
  if (roots.size() > 1 && roots[1].present == roots[0].present) {
    copy.doubt = fmt::format("both {} and {} have the files that the assignment's commands name; {}",
                             shown(roots[0].folder), shown(roots[1].folder), kRemedy);
  }
  // With no name to go by, two archives may be two versions, or the work of two people.
  if (roots.empty() && archives > 1)
    copy.doubt =
        "it has several archives, and none has a file that the assignment's commands name; remove all but "
        "one";
  for (const fs::path& file : roots.empty() ? std::vector<fs::path>() : files) {
    const fs::path name = file.filename();
    if (std::ranges::count(expected, name.string()) > 0 && !fs::exists(fs::symlink_status(copy.root / name)))
      copy.doubtIfItFails =
          fmt::format("{} did not work, and {} is elsewhere; {}", shown(copy.root), shown(file), kRemedy);
  }
  // A command may name a module, such as main for main.py.
  const auto isNamed = [&expected](const fs::path& file) {
    return std::ranges::count(expected, file.stem().string()) > 0;
  };
  if (roots.empty() && std::ranges::none_of(files, isNamed)) {
    Names names(files.size());
    std::ranges::transform(files, names.begin(), shown);
    copy.whyNoStart =
        "it has no file that the assignment's commands name, only " + clipped(join(names, ", "), 200);
  }
  for (const std::string& name : expected) {
    if (const std::string line = split(startOf(copy.root / name), '\n')[0];
        line.starts_with("#!") && line.ends_with('\r'))
      copy.whyNoStart = fmt::format("{} has the line ends of Windows, which make its #! line name no program",
                                    inQuotes(name));
  }
  return copy;
}

void dateForBuilding(const fs::path& root, const Names& programs) {
  const fs::file_time_type sources = fs::file_time_type::clock::now() - std::chrono::minutes(1);
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(root)) {
    if (entry.is_symlink()) continue;
    const bool isBuilt = startOf(entry).find('\0') != std::string::npos ||
                         std::ranges::count(programs, entry.path().lexically_relative(root).string()) > 0;
    fs::last_write_time(entry, isBuilt ? sources - std::chrono::hours(1) : sources);
  }
}

}  // namespace rxcheck
