#include <map>
#include <set>

#include "tests/support/support.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

struct TopFolder {
  std::set<std::string> mayInclude;
  std::vector<std::string> folders;  // each may include those before it
};

const std::map<std::string, TopFolder> kLayout = {
    {"support", {{}, {"errors", "text", "version", "files", "yaml"}}},
    {"regex",
     {{"support"},
      {"limits", "syntax", "flavors", "meaning", "parser", "automata", "backtracking", "query", "screen"}}},
    {"impls",
     {{"regex", "support"},
      {"target", "matchers", "faulty", "bindings", "templates", "process", "sandbox", "protocol", "command",
       "embedded", "engines", "adapters", "grep"}}},
    {"generators",
     {{"regex", "support"}, {"random", "listed", "shrink", "subjects", "patterns", "texts", "schedule"}}},
    {"corpora", {{"regex", "support"}, {"migration", "readers"}}},
    {"reports", {{"regex", "support"}, {"model", "writers", "grades"}}},
    {"harness",
     {{"regex", "support", "impls", "generators", "corpora", "reports", "rxcheck"},
      {"include",       "files",   "config",   "judge",       "suites",   "tester", "verdict",
       "triage",        "gate",    "compare",  "differences", "laws",     "syntax", "tables",
       "long_subjects", "run",     "upstream", "probe",       "download", "dist",   "exam",
       "toolchains",    "grading", "library",  "cli"}}},
};

// From the top of the project.
std::vector<std::string> sourcesIn(const std::string& top) {
  std::vector<std::string> sources;
  for (const auto& file : fs::recursive_directory_iterator(sourcePath(top))) {
    if (file.path().extension() == ".cpp" || file.path().extension() == ".h")
      sources.push_back(file.path().lexically_relative(sourcePath("")));
  }
  return sources;
}

TEST(Layout, IncludesRunOneWay) {
  size_t includes = 0;
  for (const auto& [top, layout] : kLayout) {
    for (const std::string& source : sourcesIn(top)) {
      const auto own = std::ranges::find(layout.folders, split(source, '/')[1]);
      ASSERT_NE(own, layout.folders.end()) << source << " is in no folder of the layout";
      for (const std::string& line : split(readWhole(sourcePath(source)), '\n')) {
        if (!line.starts_with("#include ")) continue;
        const std::vector<std::string> used = split(line.substr(10), '/');
        if (line[9] == '<' && !kLayout.contains(used[0])) continue;
        ++includes;
        EXPECT_TRUE(used[0] == top ? std::ranges::find(layout.folders, used[1]) <= own
                                   : layout.mayInclude.contains(used[0]))
            << source << ": " << line;
      }
    }
  }
  EXPECT_GT(includes, 100U);
}

TEST(Layout, NoFileIsLongAndNoFolderCrowded) {
  std::map<fs::path, size_t> counts;
  for (const auto& [top, layout] : kLayout) {
    for (const std::string& source : sourcesIn(top)) {
      EXPECT_LE(std::ranges::count(readWhole(sourcePath(source)), '\n'), 500) << source;
      ++counts[fs::path(source).parent_path()];
    }
  }
  for (const auto& [folder, count] : counts) EXPECT_LE(count, 18U) << folder;
}

}  // namespace
}  // namespace rxcheck
