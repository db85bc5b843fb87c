#include "harness/grading/autograder.h"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>

#include "harness/config/command_files.h"
#include "harness/dist/portable_program.h"
#include "harness/download/archive.h"
#include "harness/toolchains/languages.h"
#include "reports/grades/grade.h"
#include "support/files/read.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;
using Files = std::map<std::string, std::string>;

constexpr std::string_view kSetup = R"(#!/bin/sh
set -e
apt-get update
DEBIAN_FRONTEND=noninteractive apt-get install -y bubblewrap {}
)";

// Gradescope fails a run that leaves no results, so there are some from the start. It runs this as root, in a
// container that may offer no sandbox. A pending mark makes rxcheck exit 2, and still has results.
constexpr std::string_view kRun = R"sh(#!/bin/sh
root=${{AUTOGRADER_ROOT:-/autograder}}
results=$root/results/results.json
mkdir -p "$root/results"
chmod go-rwx "$root" "$root/source" "$root/results"
echo '{{"score": 0, "output": "This score is not final, as the autograder did not finish. Please tell your instructor.", "output_format": "text"}}' \
  >"$results"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/in"
ln -s "$root/submission" "$work/in/submission"
chmod +x "$root/source/lib/loader"
set --
[ "$(id -u)" != 0 ] || set -- --user nobody --any-sandbox
timeout --kill-after=5 {} "$root/source/lib/loader" --library-path "$root/source/lib" "$root/source/rxcheck" \
  grade "$root/source/assignment.yaml" "$work/in" --out "$work/out" --jobs 1 "$@"
cp "$work/out/submission/results.json" "$results.new" && mv "$results.new" "$results"
)sh";

// Of Gradescope's 768 MB, some must be left for rxcheck.
constexpr const char* kMemory = "600M";

std::string addProvided(const fs::path& path, Files& files) {
  const fs::path place = "provided" / path.filename();
  if (!fs::is_directory(path)) {
    files[place] = readBytes(path, SIZE_MAX);
    return place;
  }
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path)) {
    if (entry.is_regular_file())
      files[place / entry.path().lexically_relative(path)] = readBytes(entry.path(), SIZE_MAX);
  }
  return place;
}

// Without what belongs to this machine or to one student.
std::string portableAssignment(const Assignment& assignment, std::chrono::milliseconds total, Files& files) {
  YAML::Node root;
  root["format"] = 1;
  root["title"] = assignment.title;
  root["seed"] = assignment.seed;
  if (assignment.cases) root["cases"] = *assignment.cases;
  root["time"] = fmt::format("{}ms", assignment.time.count());
  root["total-time"] = fmt::format("{}ms", total.count());
  if (assignment.givesPartialCredit) root["scoring"] = "partial";
  if (!assignment.isSandboxed) root["sandbox"] = "off";
  root["target"]["memory"] = kMemory;
  for (const auto& [key, value] : assignment.target) {
    if (key == "cmd" && hasKey(assignment.target, "probe")) continue;
    if (settingKind(key).repeats) {
      root["target"][key].push_back(key == "provide" ? addProvided(value, files) : value);
    } else {
      root["target"][key] = value;
    }
  }
  std::map<std::string, std::string> places;
  for (const auto& [name, file] : assignment.exampleFiles) {
    const std::string place = fmt::format("examples/{}.yaml", places.size());
    places[name] = place;
    files[places[name]] = readBytes(file);
    root["examples"].push_back(places[name]);
  }
  for (const RubricItem& item : assignment.rubric) {
    YAML::Node node;
    node["name"] = item.name;
    node["points"] = pointsText(item.points);
    for (const Feature feature : item.features) node["features"].push_back(std::string(nameOf(feature)));
    for (const std::string& name : item.examples) node["examples"].push_back(places[name]);
    root["rubric"].push_back(node);
  }
  return YAML::Dump(root) + '\n';
}

}  // namespace

std::string autograderZip(const Assignment& assignment, std::chrono::milliseconds timeLimit) {
  // The rest is for starting the container, a last slow case and writing the results.
  const std::chrono::milliseconds total =
      std::min(timeLimit * 8 / 10, assignment.totalTime.value_or(timeLimit));
  const auto cutOff = std::chrono::ceil<std::chrono::seconds>(timeLimit * 19 / 20);
  std::vector<std::string> packages = assignment.packages;
  if (packages.empty() && hasProgram(assignment.target))
    std::ranges::transform(languages(), std::back_inserter(packages), &Language::package);
  Files files = {{"setup.sh", fmt::format(kSetup, shellCommand(packages))},
                 {"run_autograder", fmt::format(kRun, cutOff.count())}};
  files.merge(portableProgram("rxcheck"));
  const std::string text = portableAssignment(assignment, total, files);
  files["assignment.yaml"] = text;
  return archiveOf(files, ArchiveFormat::Zip);
}

}  // namespace rxcheck
