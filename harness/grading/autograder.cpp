#include "harness/grading/autograder.h"

#include <fmt/format.h>
#include <link.h>
#include <sys/auxv.h>
#include <yaml-cpp/yaml.h>

#include "harness/files/whole_file.h"
#include "harness/grading/archive.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;
using Files = std::map<std::string, std::string>;

constexpr std::string_view kSetup = R"(#!/bin/sh
set -e
apt-get update
DEBIAN_FRONTEND=noninteractive apt-get install -y bubblewrap {}
)";

// Gradescope fails a run that leaves no results, so there are some from the start.
constexpr std::string_view kRun = R"(#!/bin/sh
root=${AUTOGRADER_ROOT:-/autograder}
results=$root/results/results.json
echo '{"score": 0, "output": "The autograder did not finish.", "output_format": "text"}' >"$results"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/in"
ln -s "$root/submission" "$work/in/submission"
chmod +x "$root/source/lib/loader"
"$root/source/lib/loader" --library-path "$root/source/lib" "$root/source/rxcheck" \
  grade "$root/source/assignment.yaml" "$work/in" --out "$work/out" --jobs 1 &&
  cp "$work/out/submission/results.json" "$results"
)";

void addProgram(Files& files) {
  files["rxcheck"] = readWhole("/proc/self/exe");
  const auto add = [](dl_phdr_info* library, size_t /*size*/, void* out) {
    const fs::path path = library->dlpi_name;
    const std::string name = library->dlpi_addr == getauxval(AT_BASE) ? "loader" : path.filename().string();
    if (path.is_absolute()) (*static_cast<Files*>(out))["lib/" + name] = readWhole(path);
    return 0;
  };
  dl_iterate_phdr(add, &files);
}

std::string addProvided(const fs::path& path, Files& files) {
  const fs::path place = "provided" / path.filename();
  if (!fs::is_directory(path)) {
    files[place] = readWhole(path);
    return place;
  }
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path)) {
    if (entry.is_regular_file())
      files[place / entry.path().lexically_relative(path)] = readWhole(entry.path());
  }
  return place;
}

// Without what belongs to this machine or to one student.
std::string portableAssignment(const Assignment& assignment, Files& files) {
  YAML::Node root;
  root["format"] = 1;
  root["title"] = assignment.title;
  root["seed"] = assignment.seed;
  if (assignment.cases) root["cases"] = *assignment.cases;
  root["time"] = fmt::format("{}ms", assignment.time.count());
  if (assignment.sandbox != SandboxUse::Auto)
    root["sandbox"] = assignment.sandbox == SandboxUse::Off ? "off" : "required";
  for (const auto& [key, value] : assignment.target) {
    if (settingKind(key).repeats) {
      root["target"][key].push_back(key == "provide" ? addProvided(value, files) : value);
    } else {
      root["target"][key] = value;
    }
  }
  for (const RubricItem& item : assignment.rubric)
    root["rubric"][std::string(nameOf(item.feature))] = pointsText(item.points);
  return YAML::Dump(root) + '\n';
}

}  // namespace

std::string autograderZip(const Assignment& assignment) {
  Files files = {{"setup.sh", fmt::format(kSetup, shellCommand(assignment.packages))},
                 {"run_autograder", std::string(kRun)}};
  addProgram(files);
  const std::string text = portableAssignment(assignment, files);
  files["assignment.yaml"] = text;
  return zipOf(files);
}

}  // namespace rxcheck
