#include <map>
#include <set>

#include "tests/support/support.h"

namespace rxcheck {
namespace {

TEST(Layout, IncludesRunOneWay) {
  const std::map<std::string, std::set<std::string>> mayInclude = {
      {"regex", {}},
      {"impls", {"regex"}},
      {"generators", {"regex"}},
      {"corpora", {"regex"}},
      {"reports", {"regex"}},
      {"harness", {"regex", "impls", "generators", "corpora", "reports", "rxcheck"}},
  };
  size_t includes = 0;
  for (const auto& [folder, allowed] : mayInclude) {
    for (const auto& file : std::filesystem::recursive_directory_iterator(sourcePath(folder))) {
      if (file.path().extension() != ".cpp" && file.path().extension() != ".h") continue;
      for (const std::string& line : split(readWhole(file.path()), '\n')) {
        if (!line.starts_with("#include ")) continue;
        const std::string used = split(line.substr(10), '/')[0];
        if (line[9] == '<' && !mayInclude.contains(used)) continue;
        ++includes;
        EXPECT_TRUE(used == folder || allowed.contains(used)) << file.path() << ": " << line;
      }
    }
  }
  EXPECT_GT(includes, 100U);
}

}  // namespace
}  // namespace rxcheck
