#include "harness/cli/output.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <fstream>

#include "harness/files/report_files.h"
#include "harness/gate/saved_failures.h"
#include "reports/writers/formats.h"
#include "reports/writers/terminal.h"
#include "support/errors/error.h"
#include "support/files/write.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// GitHub drops the whole summary of a step that is larger.
constexpr size_t kLargestStepSummary = size_t{1} << 20;

void tellGitHub(const Report& report) {
  if (environment("GITHUB_ACTIONS") == "true") show(githubAnnotations(report));
  const std::string path = environment("GITHUB_STEP_SUMMARY");
  if (path.empty()) return;
  std::error_code absent;
  const size_t size = std::filesystem::file_size(path, absent);
  const size_t used = std::min(absent ? 1 : size + 1, kLargestStepSummary);
  std::ofstream summary(path, std::ios::app);
  if (!(summary << markdownWithin(report, kLargestStepSummary - used) << std::flush))
    fmt::print(stderr, "rxcheck: note: cannot write the step summary, {}\n", visible(path));
}

// A target's name is its own to choose, so only its plainest characters go into a file's.
void writeBugReports(const Report& report, const std::filesystem::path& folder) {
  size_t count = 0;
  std::vector<std::string> unconfirmed;
  bool hasDifference = false;
  for (const TargetReport& target : report.targets) {
    std::string name = target.name.substr(0, 60);
    std::ranges::replace_if(
        name, [](char c) { return !isWordChar(byteOf(c)); }, '-');
    for (const Finding& finding : target.findings) {
      hasDifference |= finding.kind == FindingKind::Differs;
      if (finding.kind == FindingKind::Differs ||
          !std::ranges::all_of(finding.id, [](char c) { return isWordChar(byteOf(c)); }))
        continue;
      const std::string file = fmt::format("{}-{}.md", name, finding.id);
      writeWhole(folder / file, bugReport(target, finding));
      if (!finding.evidence || finding.evidence->shows != true) unconfirmed.push_back(file);
      ++count;
    }
  }
  show(fmt::format("Wrote {} in {}.{}{}\n", counted(count, "bug report"), visible(folder.string()),
                   !unconfirmed.empty()
                       ? " No program was seen to show the fault of " + join(unconfirmed, ", ") + '.'
                   : count > 0 ? " Each has a program that was run, and showed its fault."
                               : "",
                   hasDifference ? " A difference between targets gets none, as nobody is at fault." : ""));
}

}  // namespace

void show(const std::string& text) {
  const bool failed = std::fputs(text.c_str(), stdout) < 0 || std::fflush(stdout) != 0;
  // A reader that has seen enough is no error, and by the end errno would no longer tell.
  if (failed && errno == EPIPE) std::clearerr(stdout);
}

Output::Output(std::vector<std::string> reports, Flag corpus, std::vector<std::string> inputs, Flag upstream)
    : reports_(std::move(reports)), corpus_(std::move(corpus)), upstream_(std::move(upstream)) {
  if (corpus_) inputs.push_back(*corpus_);
  checkReportFiles(reports_, inputs);
  if (corpus_) checkCanSave(*corpus_);
  if (!upstream_) return;
  std::error_code failed;
  std::filesystem::create_directories(*upstream_, failed);
  if (failed)
    throw Error(fmt::format("cannot make the folder {}: {}", inQuotes(*upstream_), failed.message()));
  checkWritable(std::filesystem::path(*upstream_) / "report.md");
}

void Output::writeFiles(const Report& report) const {
  writeReportFiles(reports_, report);
  if (corpus_) show(saveFailures(report, *corpus_) + '\n');
  if (upstream_) writeBugReports(report, *upstream_);
}

void Output::deliver(const Report& report) const {
  writeFiles(report);
  // A shard leaves that to the merge.
  if (!report.shard) tellGitHub(report);
  show(fmt::format("{}{}{}\n", closingLine(report, Painter::of(stdout)),
                   reports_.empty() ? "" : " Report: ", visible(join(reports_, ", "))));
  for (const TargetReport& target : report.targets) {
    if (const std::string error = errorText(target); !error.empty())
      fmt::print(stderr, "rxcheck: {}: {}\n", visible(target.name), trimmed(indented(error, "\n")));
  }
}

}  // namespace rxcheck
