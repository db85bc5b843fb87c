#include "harness/grading/result_store.h"

#include <fmt/format.h>

#include "harness/files/report_files.h"
#include "reports/grades/grade_files.h"
#include "reports/writers/yaml_report.h"
#include "support/files/read.h"
#include "support/files/write.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

// Written last and removed first, so that it vouches for the files beside it: "KEY STANDING".
constexpr const char* kSeal = ".graded";
constexpr const char* kProbedManifest = "manifest.yaml";
constexpr const char* kReport = "report.yaml";

std::string contentsOf(const fs::path& path) {
  return fs::is_regular_file(path) ? readBytes(path, SIZE_MAX) : "";
}

void update(const fs::path& path, const std::string& contents) {
  if (contentsOf(path) == contents) return;
  contents.empty() ? void(fs::remove(path)) : writeWhole(path, contents);
}

}  // namespace

std::optional<Result> loadResult(const fs::path& folder) {
  const std::vector<std::string> seal = split(trimmed(contentsOf(folder / kSeal)), ' ');
  for (int number = 0; number <= static_cast<int>(Standing::Pending); ++number) {
    if (seal.back() != nameOf(Standing(number))) continue;
    try {
      return Result{Standing(number), readReport(folder / kReport), seal[0],
                    contentsOf(folder / kProbedManifest)};
    } catch (const Error&) {
      break;
    }
  }
  return std::nullopt;
}

std::set<std::string> foldersWithResults(const fs::path& out) {
  std::set<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(out)) {
    if (std::error_code absent; fs::exists(entry.path() / kSeal, absent))
      names.insert(entry.path().filename());
  }
  return names;
}

void saveResult(const fs::path& folder, const Result& result) {
  const std::vector<std::pair<fs::path, std::string>> files = {
      {folder / kProbedManifest, result.manifest},
      {folder / kReport, yamlReport(result.report)},
      {folder / kSeal, fmt::format("{} {}\n", result.key, nameOf(result.standing))}};
  if (std::ranges::all_of(files, [](const auto& file) { return contentsOf(file.first) == file.second; }))
    return;
  fs::create_directory(folder);
  fs::remove(folder / kSeal);
  for (const auto& [path, contents] : files) update(path, contents);
}

void savePages(const fs::path& folder, const std::string& title, const Grade& grade, const Report& report) {
  fs::create_directory(folder);
  update(folder / "report.html", studentPage(title, grade, report));
  update(folder / "results.json", gradescopeResults(grade));
}

}  // namespace rxcheck
