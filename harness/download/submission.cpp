#include "harness/download/submission.h"

#include <algorithm>
#include <array>

#include "support/text/strings.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

bool isLitter(const fs::path& path) {
  constexpr auto kNames =
      std::to_array<std::string_view>({"__macosx", ".ds_store", ".git", "thumbs.db", "desktop.ini"});
  const std::string name = lowercase(path.filename().string());
  return name.starts_with("._") || std::ranges::count(kNames, name) > 0;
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
    if (!isLitter(entry)) entries.push_back(entry);
  }
  std::ranges::sort(entries);
  return entries;
}

std::vector<fs::path> visibleEntriesOf(const fs::path& folder) {
  std::vector<fs::path> entries = entriesOf(folder);
  std::erase_if(entries, isHidden);
  return entries;
}

fs::path insideWrappers(fs::path folder) {
  for (std::vector<fs::path> entries;
       (entries = visibleEntriesOf(folder)).size() == 1 && isRealFolder(entries[0]);)
    folder = entries[0];
  return folder;
}

}  // namespace rxcheck
