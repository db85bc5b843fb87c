#include "harness/cli/output.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <fstream>

#include "harness/files/report_files.h"
#include "harness/files/whole_file.h"
#include "harness/gate/saved_failures.h"
#include "regex/text/strings.h"
#include "reports/writers/formats.h"
#include "reports/writers/terminal.h"

namespace rxcheck {
namespace {

// GitHub drops the whole summary of a step that is larger.
constexpr size_t kLargestStepSummary = size_t{1} << 20;

void tellGitHub(const Report& report) {
  if (environment("GITHUB_ACTIONS") == "true") show(githubAnnotations(report));
  const std::string path = environment("GITHUB_STEP_SUMMARY");
  if (path.empty()) return;
  const size_t used = std::min(readWhole(path).size() + 1, kLargestStepSummary);
  std::ofstream summary(path, std::ios::app);
  if (!(summary << markdownWithin(report, kLargestStepSummary - used) << std::flush))
    fmt::print(stderr, "rxcheck: note: cannot write the step summary, {}\n", visible(path));
}

}  // namespace

void show(const std::string& text) {
  const bool failed = std::fputs(text.c_str(), stdout) < 0 || std::fflush(stdout) != 0;
  // A reader that has seen enough is no error, and by the end errno would no longer tell.
  if (failed && errno == EPIPE) std::clearerr(stdout);
}

Output::Output(std::vector<std::string> reports, Flag corpus, std::vector<std::string> inputs)
    : reports_(std::move(reports)), corpus_(std::move(corpus)) {
  if (corpus_) inputs.push_back(*corpus_);
  checkReportFiles(reports_, inputs);
  if (corpus_) checkCanSave(*corpus_);
}

void Output::writeFiles(const Report& report) const {
  writeReportFiles(reports_, report);
  if (corpus_) show(saveFailures(report, *corpus_) + '\n');
}

void Output::deliver(const Report& report) const {
  writeFiles(report);
  // A shard leaves that to the merge.
  if (!report.shard) tellGitHub(report);
  show(fmt::format("{}{}{}\n", closingLine(report, Painter::of(stdout)),
                   reports_.empty() ? "" : " Report: ", visible(join(reports_, ", "))));
  for (const TargetReport& target : report.targets) {
    if (!target.error.empty())
      fmt::print(stderr, "rxcheck: {}: {}\n", visible(target.name), trimmed(indented(target.error, "\n")));
  }
}

}  // namespace rxcheck
