#include "harness/grading/machine_faults.h"

#include <fmt/format.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <regex>
#include <set>

#include "harness/config/command_files.h"
#include "harness/config/program.h"
#include "impls/process/broker.h"
#include "impls/sandbox/bubblewrap.h"
#include "support/text/chars.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

constexpr size_t kLongestMessage = 500;
// With less room than this, a build may have failed without saying why.
constexpr size_t kLeastFreeBytes = size_t{1} << 20;
constexpr size_t kLeastFreeFiles = 16;

// The compilers and interpreters that a Makefile or a script is likely to run.
constexpr std::string_view kCommonTools =
    "c++ cabal cargo cc clang clang++ cmake dotnet g++ gcc ghc go gradle java javac make mvn node npm ocaml "
    "perl python python3 ruby runghc rustc stack";

// Runs a script of our own in an empty folder, as a submission would be run. Empty if it succeeds.
std::string failureWhenConfined(const std::string& script, const Settings& settings,
                                const Confinement& confinement) {
  TargetConfig config;
  config.build = script;
  return build(config, *confinement.trialWorkDir(settings));
}

bool succeedsUnconfined(const std::string& script) {
  const TemporaryFolder folder;
  WorkDir workDir{folder.path(), targetEnvironment(true)};
  TargetConfig config;
  config.build = script;
  return build(config, workDir).empty();
}

std::string isMissing(const std::string& tool, const Confinement& confinement) {
  return fmt::format("{}, which is not installed{}", inQuotes(tool),
                     confinement.isSandboxed() ? ", or is out of the sandbox's sight; see share" : "");
}

std::string shortageBehind(const TargetReport& report, const std::string& complaints, const fs::path& copy) {
  const auto says = [](const std::string& text, std::string_view words) {
    return lowercase(text).find(words) != std::string::npos;
  };
  struct statvfs disk = {};
  const bool isFull = statvfs(copy.c_str(), &disk) == 0 && !report.error.empty() && disk.f_blocks > 0 &&
                      (disk.f_bavail * disk.f_frsize < kLeastFreeBytes ||
                       (disk.f_files > 0 && disk.f_favail < kLeastFreeFiles));
  if (isFull || says(complaints, "no space left on device") || says(complaints, "disk quota exceeded") ||
      says(complaints, "file too large") || says(complaints, "file size limit exceeded"))
    return fmt::format("the disk was full; submissions are built in {}", visible(temporaryRoot().string()));
  if ((disk.f_flag & ST_NOEXEC) != 0 &&
      (says(complaints, "permission denied") || says(complaints, "failed to map segment")))
    return fmt::format("{} is mounted noexec, so no program can start there; set TMPDIR to another folder",
                       visible(temporaryRoot().string()));
  for (const char* words :
       {"network is unreachable", "could not resolve", "couldn't resolve", "name resolution", "dial tcp"}) {
    if (says(report.error, words))
      return "it tries to download something, and the sandbox has no network; provide or share what it needs";
  }
  // Our own limit on memory has another message, so this is the kernel's doing.
  if (says(report.error, "killed by sigkill") || says(report.error, "killed signal terminated"))
    return "a process was killed, as happens when the machine runs out of memory";
  if (says(complaints, "cannot fork") || says(complaints, "fork: resource temporarily unavailable"))
    return "the machine could start no more processes";
  return "";
}

// Those that sh, bash, make, env or rxcheck itself says it could not start.
std::vector<std::string> programsNotFound(const std::string& complaints) {
  static const std::regex kMessage(
      R"(: (?:line )?\d+: (?:exec: )?(\S+): (?:command )?not found$)"
      R"(|: (?:line )?\d+: (?:exec: )?(/\S+): (?:No such file or directory|Permission denied)$)"
      R"(|(?:make(?:\[\d+\])?:|env:|cannot start) (?:'|"|‘)?(\S+?)(?:'|"|’)?: )"
      R"((?:No such file or directory|Permission denied|Command not found)$)");
  std::vector<std::string> programs;
  for (const std::string& line : split(complaints, '\n')) {
    if (std::smatch parts; line.size() <= kLongestMessage && std::regex_search(line, parts, kMessage))
      programs.push_back(parts.str(1) + parts.str(2) + parts.str(3));
  }
  return programs;
}

// What follows #! in a script of the submission.
std::string interpreterOf(const fs::path& script, const fs::path& copy) {
  std::error_code absent;
  const fs::path real = fs::canonical(script, absent);
  if (absent || !isInside(real, copy) || !fs::is_regular_file(real, absent)) return "";
  std::string start(kLongestMessage, '\0');
  std::ifstream(real).read(start.data(), std::ssize(start));
  const std::string line = start.substr(0, start.find_first_of(std::string_view("\n\0", 2)));
  // With a carriage return at its end, no machine could run it.
  if (!line.starts_with("#!") || line.ends_with('\r')) return "";
  return split(trimmed(line.substr(2)), ' ')[0];
}

// A file of the submission that is lacking or cannot be started is the student's matter.
std::string missingToolIn(const std::string& complaints, const fs::path& copy) {
  static const std::regex kToolName(R"((?![Mm]akefile$)[\w+-]+(\.\d+)*)");
  std::error_code absent;
  for (const fs::path program : programsNotFound(complaints)) {
    if (program.is_absolute()) {
      const bool isProgram = fs::is_regular_file(program, absent) && access(program.c_str(), X_OK) == 0;
      if (!isInside(program, copy) && (isProgram || program.parent_path().filename() == "bin"))
        return program;
    } else if (!fs::exists(copy / program, absent)) {
      if (std::regex_match(program.string(), kToolName)) return program;
    } else if (const fs::path interpreter = interpreterOf(copy / program, copy);
               interpreter.is_absolute() && !fs::exists(interpreter, absent)) {
      return interpreter;
    }
  }
  return "";
}

// Under bubblewrap, what a build leaves in /tmp or the home folder is gone by the next process.
std::string vanishedFileIn(const std::string& complaints) {
  static const std::regex kAbsent(R"((?:^|[ '"])(/[^ :'"]+)['"]?:.*(?:not found|No such file))");
  for (const std::string& line : split(complaints, '\n')) {
    std::smatch parts;
    if (line.size() > kLongestMessage || !std::regex_search(line, parts, kAbsent)) continue;
    const fs::path file = parts.str(1);
    const bool isTemporary =
        (isInside(file, "/tmp") && !isInside(file, kCopyInBubblewrap)) || isInside(file, environment("HOME"));
    if (std::error_code absent; isTemporary && !fs::exists(file, absent)) return file;
  }
  return "";
}

// A tool may be there and not work, as when rustup's proxy for cargo cannot see its toolchain. So each one
// that may have been used is asked for its version.
std::string brokenToolBehind(const TargetReport& report, std::string complaints, const Settings& settings,
                             const Confinement& confinement) {
  std::set<std::string> tools;
  if (!report.error.empty()) {
    complaints += ' ' + join(wordsOfCommands(settings), " ");
    for (const Setting& tool : toolsOfCommands(settings)) tools.insert(tool.value);
  }
  std::ranges::replace_if(
      complaints, [](char c) { return !isWordChar(byteOf(c)) && c != '+'; }, ' ');
  const std::vector<std::string> common = split(kCommonTools, ' ');
  for (const std::string& word : split(complaints, ' ')) {
    if (std::ranges::count(common, word) > 0) tools.insert(word);
  }
  for (const std::string& tool : tools) {
    if (tool.starts_with('/')) continue;
    const std::string flag = tool == "go" ? "version" : tool.starts_with("java") ? "-version" : "--version";
    const std::string script = fmt::format("command -v {0} >/dev/null || exit 0; {0} {1}", tool, flag);
    const std::string failure = failureWhenConfined(script, settings, confinement);
    // Another tool may not know that flag.
    if (failure.empty() || (std::ranges::count(common, tool) == 0 && !succeedsUnconfined(script))) continue;
    const std::vector<std::string> lines = split(failure, '\n');
    return fmt::format(
        "{} does not work here{}: {}", inQuotes(tool),
        confinement.isSandboxed() ? ", perhaps as its files are out of the sandbox's sight (see share)" : "",
        clipped(lines.size() > 1 ? trimmed(lines[1].substr(4)) : "it prints nothing", 200));
  }
  return "";
}

}  // namespace

std::string complaintsIn(const TargetReport& report) {
  std::string text = report.error;
  for (const Finding& finding : report.findings) text += '\n' + finding.errorOutput;
  return text;
}

void checkTools(const Settings& settings, const Confinement& confinement) {
  for (const auto& [key, tool] : toolsOfCommands(settings)) {
    if (!failureWhenConfined("command -v " + shellQuoted(tool), settings, confinement).empty())
      throw Error(fmt::format("{} needs {}", key, isMissing(tool, confinement)));
  }
}

std::string machineFaultBehind(const TargetReport& report, const WorkDir& workDir, const Settings& settings,
                               const Confinement& confinement) {
  if (report.error.empty() && report.findings.empty()) return "";
  const fs::path& copy = workDir.folder;
  const std::string complaints = complaintsIn(report);
  if (std::string shortage = shortageBehind(report, complaints, copy); !shortage.empty()) return shortage;
  if (const std::string tool = missingToolIn(complaints, copy); !tool.empty())
    return "it needs " + isMissing(tool, confinement);
  const fs::path ownTmp = workDir.restrictions ? workDir.restrictions->ownTmp : "";
  if (std::error_code absent; !ownTmp.empty() && fs::exists(ownTmp / kUsedTmpSign, absent))
    return "it uses /tmp or /dev/shm, which it does not have in full under Landlock; it should use $TMPDIR";
  const bool mayHaveBuilt =
      !workDir.bubblewrap.empty() && hasKey(settings, "build") && !report.error.starts_with("the build");
  if (const std::string file = mayHaveBuilt ? vanishedFileIn(complaints) : ""; !file.empty())
    return fmt::format(
        "it needs {}, and under bubblewrap a build's files last only in the submission's own folder",
        inQuotes(file));
  return brokenToolBehind(report, complaints, settings, confinement);
}

}  // namespace rxcheck
