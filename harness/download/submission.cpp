#include "harness/download/submission.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "harness/download/archive.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMaxWrappers = 8;
constexpr size_t kMaxArchiveDepth = 4;

bool isClutter(const fs::path& path) {
  const std::string name = lowercase(path.filename().string());
  return name.starts_with('.') || name == "__macosx" || name == "thumbs.db" || name == "desktop.ini";
}

bool isRealFolder(const fs::path& path) { return fs::is_directory(fs::symlink_status(path)); }

struct Roots {
  std::vector<fs::path> folders;
  size_t present = 0;  // how many of the expected files each has
};

// The shallowest folders that have the most of `expected`; none if no folder has any.
Roots rootsIn(const fs::path& top, const std::vector<std::string>& expected) {
  Roots best;
  std::vector<fs::path> level = {top};
  for (size_t depth = 0; depth <= kMaxWrappers; ++depth) {
    std::vector<fs::path> deeper;
    bool bestIsThisDeep = false;
    for (const fs::path& folder : level) {
      std::error_code ignored;
      const size_t present = std::ranges::count_if(
          expected, [&](const std::string& name) { return fs::exists(folder / name, ignored); });
      if (present > best.present) std::tie(best, bestIsThisDeep) = std::pair(Roots{{}, present}, true);
      if (present == best.present && bestIsThisDeep) best.folders.push_back(folder);
      std::ranges::copy_if(entriesOf(folder), std::back_inserter(deeper), isRealFolder);
    }
    level = std::move(deeper);
  }
  return best;
}

void addFiles(const fs::path& folder, std::vector<fs::path>& files) {
  for (const fs::path& entry : entriesOf(folder))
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

// What is beside it stays beside its contents, unless that would overwrite something.
void openInPlace(const fs::path& archive, const fs::path& scratch, Unpacker& unpacker) {
  unpacker.unpack(archive, scratch);
  fs::remove(archive);
  const std::vector<fs::path> entries = entriesOf(scratch);
  const auto isTaken = [&archive](const fs::path& entry) {
    return fs::exists(fs::symlink_status(archive.parent_path() / entry.filename()));
  };
  if (std::ranges::any_of(entries, isTaken)) return fs::rename(scratch, archive);
  for (const fs::path& entry : std::vector<fs::path>(fs::directory_iterator(scratch), {})) {
    if (!isTaken(entry)) fs::rename(entry, archive.parent_path() / entry.filename());
  }
  fs::remove_all(scratch);
}

// Whether any could be opened. Throws BadSubmission if none could.
bool openArchives(const fs::path& top, const fs::path& scratch, Unpacker& unpacker) {
  std::string failure;
  bool opened = false;
  for (const fs::path& file : filesUnder(top)) {
    if (!isArchive(file)) continue;
    try {
      openInPlace(file, scratch, unpacker);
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

}  // namespace

std::string_view nameOf(Platform platform) {
  static constexpr auto kNames = std::to_array({"", "Canvas", "Moodle", "Gradescope"});
  return kNames.at(static_cast<size_t>(platform));
}

bool Submission::isCalled(const std::string& name) const {
  return std::ranges::count(students, name, &Student::row) > 0 ||
         std::ranges::any_of(sources, [&name](const fs::path& source) {
           return visible(source.filename().string()) == name;
         });
}

std::vector<fs::path> entriesOf(const fs::path& folder) {
  std::vector<fs::path> entries;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (!isClutter(entry)) entries.push_back(entry);
  }
  std::ranges::sort(entries);
  return entries;
}

fs::path insideWrappers(fs::path folder) {
  for (std::vector<fs::path> entries; (entries = entriesOf(folder)).size() == 1 && isRealFolder(entries[0]);)
    folder = entries[0];
  return folder;
}

PrivateCopy copySubmission(const Submission& submission, const fs::path& into,
                           const std::vector<std::string>& expected) {
  const fs::path top = into / "files";
  fs::create_directory(top);
  Unpacker unpacker;
  for (const auto& [name, file] : submission.files) unpacker.copy(file, top / name);
  for (const fs::path& source : submission.sources) unpacker.unpack(source, top);
  const uint64_t hash = unpacker.hash;

  // An archive among a student's files may be the work, or only data for it.
  Roots roots = rootsIn(top, expected);
  const auto isOneFileSqueezed = [&](const std::string& name) {
    return std::ranges::any_of(entriesOf(roots.folders[0]), [&name](const fs::path& entry) {
      return isArchive(entry) && archiveStem(entry.filename()) == name &&
             !fs::exists(entry.parent_path() / name);
    });
  };
  for (size_t depth = 0; depth < kMaxArchiveDepth; ++depth) {
    if (roots.present > 0 && std::ranges::none_of(expected, isOneFileSqueezed)) break;
    if (!openArchives(top, into / "inner", unpacker)) break;
    roots = rootsIn(top, expected);
  }
  if (filesUnder(top).empty()) return {{}, hash};
  PrivateCopy copy{roots.folders.empty() ? insideWrappers(top) : roots.folders[0], hash};
  const auto shown = [&top](const fs::path& root) { return inQuotes(root.lexically_relative(top).string()); };
  // A command may name a module, such as main for main.py.
  const auto isNamed = [&expected](const fs::path& file) {
    return std::ranges::count(expected, file.stem().string()) > 0;
  };
  if (roots.folders.empty() && std::ranges::none_of(filesUnder(top), isNamed)) {
    std::vector<std::string> names;
    for (const fs::path& file : filesUnder(top)) names.push_back(shown(file));
    copy.whyNoStart =
        "it has no file that the assignment's commands name, only " + clipped(join(names, ", "), 200);
  }
  if (roots.folders.size() > 1)
    copy.note = fmt::format("{} was graded, though {} has the same file names", shown(roots.folders[0]),
                            shown(roots.folders[1]));
  return copy;
}

}  // namespace rxcheck
