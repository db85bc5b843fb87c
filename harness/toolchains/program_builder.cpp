#include "harness/toolchains/program_builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <regex>
#include <set>

#include "harness/config/command_files.h"
#include "harness/config/program.h"
#include "harness/download/submission.h"
#include "harness/toolchains/sources.h"
#include "impls/process/work_dir.h"
#include "support/files/write.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMostCandidates = 4;
constexpr int kConventionalName = 1;

// The lower, the likelier that a file of this name is the program. A script or a binary that is called like
// grep may wrap a main file.
int rankOfName(const fs::path& path) {
  static const std::regex kLikely("grep|regex|match|app|server|index|cli");
  const std::string stem = lowercase(path.stem().string());
  if (stem.ends_with("grep")) return path.has_extension() ? kConventionalName : 0;
  return stem == "main" || stem == "__main__" ? kConventionalName : std::regex_search(stem, kLikely) ? 2 : 3;
}

ptrdiff_t depthOf(const fs::path& path) { return std::distance(path.begin(), path.end()); }

// So that a name which starts with - is no option.
std::string inHere(const fs::path& path) { return path.empty() ? "." : "./" + path.string(); }

bool isIn(const Language& language, const SourceFile& source) {
  return std::regex_match(source.path.filename().string(), std::regex(language.files));
}

struct Entry {
  auto rank() const {
    const fs::path& path = source->path;
    // A shell script beside other sources most often only builds or tests them.
    const bool isLikely = (isMarked || rankOfName(path) <= kConventionalName) && path.extension() != ".sh";
    return std::tuple(isTest(path), !isLikely, rankOfName(path), depthOf(path), !isMarked, language);
  }

  const Language* language;
  const SourceFile* source;
  bool isMarked;
};

// Each list is one way to build the submission, with its likeliest entry first.
std::vector<std::vector<Entry>> waysToBuild(const std::vector<SourceFile>& sources) {
  std::vector<std::vector<Entry>> ways;
  std::vector<Entry> bySource;
  for (const Language& language : languages()) {
    std::vector<Entry>& entries = language.isBuildSystem ? ways.emplace_back() : bySource;
    for (const SourceFile& source : sources) {
      if (!isIn(language, source)) continue;
      const bool isMarked = source.hasLine(language.marker);
      // Without an extension, only the marker says what a file is.
      if (isMarked || source.path.has_extension()) entries.push_back({&language, &source, isMarked});
    }
    if (language.isBuildSystem)
      std::erase_if(entries, [](const Entry& entry) { return isTest(entry.source->path); });
  }
  ways.push_back(bySource);
  std::erase_if(ways, [](const std::vector<Entry>& entries) { return entries.empty(); });
  for (std::vector<Entry>& entries : ways) std::ranges::stable_sort(entries, {}, &Entry::rank);
  return ways;
}

std::string scriptFor(const Entry& entry, const std::vector<SourceFile>& sources) {
  const Language& language = *entry.language;
  std::vector<std::string> others = {"set", "--"};
  std::set<std::string> folders = {"."};
  for (const SourceFile& source : sources) {
    if (isTest(source.path) && !isTest(entry.source->path)) continue;
    for (fs::path folder = source.path.parent_path(); !folder.empty(); folder = folder.parent_path())
      folders.insert(inHere(folder));
    if (&source != entry.source && isIn(language, source) && !source.hasLine(language.marker))
      others.push_back(inHere(source.path));
  }
  const fs::path& path = entry.source->path;
  return fmt::format("entry={} folder={} folders={} out={}\nrm -rf $out; mkdir $out\n{}\n{}",
                     shellQuoted(inHere(path)), shellQuoted(inHere(path.parent_path())),
                     shellQuoted(join({folders.begin(), folders.end()}, ":")), kBuildFolder,
                     shellCommand(others), language.build);
}

using Programs = std::map<fs::path, fs::file_time_type>;

void addPrograms(const fs::path& root, const fs::path& folder, Programs& programs) {
  for (const fs::path& entry : visibleEntriesOf(folder)) {
    const fs::file_status status = fs::symlink_status(entry);
    // CMake and Cargo keep programs of their own beside what they build.
    if (entry.filename() == "CMakeFiles" || (folder.filename() == "release" && fs::is_directory(status)))
      continue;
    if (fs::is_directory(status)) addPrograms(root, entry, programs);
    if (fs::is_regular_file(status) && (status.permissions() & fs::perms::owner_exec) != fs::perms::none &&
        entry.extension() != ".so")
      programs[entry.lexically_relative(root)] = fs::last_write_time(entry);
  }
}

Programs programsUnder(const fs::path& root) {
  Programs programs;
  addPrograms(root, root, programs);
  return programs;
}

// Of several files that could be the program, the likeliest first, takes the one that answers. If none
// does, the submission is marked on the first. `make` gives the program of each, and replaces the last one
// made.
template <typename Rank>
BuiltProgram chosenByTrial(const std::vector<std::pair<fs::path, Rank>>& candidates, bool isSure,
                           const std::function<BuiltProgram(size_t)>& make, const ProgramTrial& answers) {
  if (candidates.size() == 1 || (isSure && candidates[0].second != candidates[1].second)) return make(0);
  std::vector<size_t> working;
  for (size_t i = 0; i < std::min(candidates.size(), kMostCandidates); ++i) {
    if (const BuiltProgram made = make(i); !made.command.empty() && answers(made.command))
      working.push_back(i);
  }
  if (working.size() > 1 && candidates[working[0]].second == candidates[working[1]].second) {
    return {.doubt = fmt::format(
                "either {} or {} could be its program; give it a build and a command in an override",
                inQuotes(candidates[working[0]].first.string()),
                inQuotes(candidates[working[1]].first.string()))};
  }
  return make(working.empty() ? 0 : working[0]);
}

BuiltProgram startedFrom(const Entry& entry, const fs::path& built, const fs::path& root) {
  const Language& language = *entry.language;
  const fs::path& path = entry.source->path;
  const auto& [otherMarker, otherStart] = language.otherStart;
  std::vector<std::string> command =
      !otherStart.empty() && entry.source->hasLine(otherMarker) ? otherStart : language.start;
  const std::map<std::string, std::string> values = {
      {"{entry}", inHere(path)},
      {"{folder}", inHere(path.parent_path())},
      {"{module}", (root / path).parent_path().filename().string() + '.' + path.stem().string()},
      {"{built}", inHere(built)}};
  for (std::string& word : command) {
    for (const auto& [name, value] : values) {
      if (const size_t at = word.find(name); at != std::string::npos) word.replace(at, name.size(), value);
    }
  }
  return {.command = command,
          .note = fmt::format(
              "it was taken as {}, from {}; in the commands on this page, {} stands for the program",
              language.name, inQuotes(path.string()), shellCommand(command))};
}

BuiltProgram buildFrom(const Entry& entry, const std::vector<SourceFile>& sources, TargetConfig config,
                       WorkDir& workDir, const ProgramTrial& answers) {
  const Programs before = programsUnder(workDir.folder);
  config.build = scriptFor(entry, sources);
  if (std::string failure = build(config, workDir); !failure.empty()) return {.failure = failure};
  if (entry.language->start[0] != "{built}") return startedFrom(entry, {}, workDir.folder);

  std::vector<std::pair<fs::path, std::pair<int, ptrdiff_t>>> built;
  for (const auto& [program, time] : programsUnder(workDir.folder)) {
    if (!isTest(program.filename()) && (!before.contains(program) || before.at(program) != time))
      built.push_back({program, {rankOfName(program), depthOf(program)}});
  }
  if (built.empty()) return {.failure = "the build made no program, or only tests"};
  std::ranges::stable_sort(built, {}, [](const auto& one) { return one.second; });
  return chosenByTrial(
      built, built[0].second.first <= kConventionalName,
      [&](size_t i) { return startedFrom(entry, built[i].first, workDir.folder); }, answers);
}

// The first line of the tool's own, where there is one.
std::string gistOf(const std::string& failure) {
  const std::vector<std::string> lines = split(failure, '\n');
  return clipped(lines.size() > 1 ? trimmed(lines[1].substr(4)) : lines[0], 200);
}

std::string failureOfSample(const Language& language, WorkDir& workDir) {
  const std::vector<SourceFile> sources = sourcesUnder(workDir.folder);
  const auto entry = std::ranges::find(sources, fs::path(language.sample[0].first), &SourceFile::path);
  TargetConfig config;
  const BuiltProgram program = buildFrom({&language, &*entry, true}, sources, config, workDir, {});
  config.build = shellCommand(program.command);
  return program.command.empty() ? program.failure : build(config, workDir);
}

}  // namespace

std::string BuiltProgram::lackBehind(const std::string& complaints) const {
  for (const std::string& line : split(complaints, '\n')) {
    for (const Language* language : tried) {
      if (!language->lacks.empty() && SourceFile{{}, {line}}.hasLine(language->lacks))
        return fmt::format("it may need a library or a newer {} that this machine lacks: {}", language->name,
                           clipped(trimmed(line.substr(line.starts_with("  | ") ? 4 : 0)), 200));
    }
  }
  return "";
}

BuiltProgram buildProgram(const TargetConfig& config, WorkDir& workDir, const BrokenLanguages& broken,
                          const ProgramTrial& answers) {
  const std::vector<SourceFile> sources = sourcesUnder(workDir.folder);
  BuiltProgram none;
  for (const std::vector<Entry>& entries : waysToBuild(sources)) {
    const auto make = [&](size_t i) {
      const Language& language = *entries[i].language;
      BuiltProgram made = broken.contains(&language)
                              ? BuiltProgram{.doubt = fmt::format("it needs {}, which does not work here: {}",
                                                                  language.name, broken.at(&language))}
                              : buildFrom(entries[i], sources, config, workDir, answers);
      made.tried = {&language};
      if (!made.failure.empty()) made.failure = fmt::format("with {}, {}", language.name, made.failure);
      return made;
    };
    auto best = entries[0].rank();
    std::vector<std::pair<fs::path, decltype(best)>> candidates;
    for (const Entry& entry : entries) {
      const auto rank = entry.rank();
      // Tests, and files that nothing marks as an entry, are tried only for want of others.
      if (std::get<0>(rank) == std::get<0>(best) && std::get<1>(rank) == std::get<1>(best))
        candidates.emplace_back(entry.source->path, rank);
    }
    const bool isSure = entries[0].language->isBuildSystem ||
                        (entries[0].isMarked && rankOfName(entries[0].source->path) <= kConventionalName);
    BuiltProgram made = chosenByTrial(candidates, isSure, make, answers);
    // A doubt between two programs stands, as another way to build would only guess between the same two.
    if (!made.command.empty() || (!made.doubt.empty() && !broken.contains(entries[0].language))) return made;
    none.tried.insert(none.tried.end(), made.tried.begin(), made.tried.end());
    if (none.doubt.empty()) none.doubt = made.doubt;
    if (!made.failure.empty()) none.failure += (none.failure.empty() ? "" : "\n") + made.failure;
  }
  if (none.tried.empty()) none.failure = "it has no source file in a language that rxcheck can build";
  return none;
}

BrokenLanguages checkLanguages(const std::function<std::shared_ptr<WorkDir>(const FolderFiller&)>& confine) {
  std::map<const Language*, std::future<std::string>> trials;
  for (const Language& language : languages()) {
    trials[&language] = std::async(std::launch::async, [&confine, &language] {
      return failureOfSample(language, *confine([&language](const fs::path& folder) {
                               for (const auto& [name, text] : language.sample) {
                                 fs::create_directories((folder / name).parent_path());
                                 writeWhole(folder / name, text);
                               }
                             }));
    });
  }
  BrokenLanguages broken;
  for (auto& [language, trial] : trials) {
    if (const std::string failure = trial.get(); !failure.empty()) broken[language] = gistOf(failure);
  }
  return broken;
}

Settings withProgram(Settings settings, const std::vector<std::string>& command) {
  const std::string words = shellCommand(command);
  for (Setting& setting : settings) {
    for (size_t at = placeOfProgram(setting); at != std::string::npos;
         at = placeOfProgram(setting, at + words.size()))
      setting.value.replace(at, kProgram.size(), words);
  }
  return settings;
}

}  // namespace rxcheck
