#include "impls/sandbox/bubblewrap.h"

#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr const char* kTemporaryBytes = "268435456";

}  // namespace

std::vector<std::string> bubblewrapWords(const FileView& view, const std::filesystem::path& folder,
                                         bool limitsSizes) {
  // Root keeps its capabilities unless they are dropped.
  std::vector<std::string> words = split(
      "bwrap --unshare-all --die-with-parent --cap-drop ALL --ro-bind / / --dev /dev --proc /proc", ' ');
  std::vector<std::string> readOnly = {"--remount-ro", "/dev"};
  // In the order of paths, each mount comes before those inside it.
  for (const auto& [path, access] : view) {
    if (access == Access::Readable || !std::filesystem::is_directory(path)) {
      words.insert(words.end(), {"--ro-bind", access == Access::Readable ? path : "/dev/null", path});
      continue;
    }
    if (limitsSizes) words.insert(words.end(), {"--size", kTemporaryBytes});
    words.insert(words.end(), {"--tmpfs", path});
    if (access == Access::Hidden) readOnly.insert(readOnly.end(), {"--remount-ro", path});
  }
  words.insert(words.end(), readOnly.begin(), readOnly.end());
  words.insert(words.end(), {"--bind", folder, kCopyInBubblewrap, "--chdir", kCopyInBubblewrap, "--"});
  return words;
}

}  // namespace rxcheck
