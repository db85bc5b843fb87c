#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/files/report_files.h"
#include "harness/gate/baseline.h"
#include "harness/gate/difference.h"
#include "harness/gate/sharding.h"
#include "harness/upstream/evidence.h"
#include "reports/writers/terminal.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

void showSummaries(const Report& report) {
  for (const TargetReport& target : report.targets)
    show(summary(target, report.seed, Painter::of(stdout)) + '\n');
}

Report wholeRun(const std::string& path) {
  Report report = readReport(path);
  if (const std::string lack = whyPartial(report); !lack.empty())
    throw Error(fmt::format("cannot compare {}: {}", visible(path), lack));
  return report;
}

std::string differences(const TargetReport& target, const Painter& paint) {
  std::string text = paint(Colour::Bold, visible(target.name)) + '\n';
  const auto line = [&](Colour colour, std::string_view word, const Finding& finding) {
    text +=
        fmt::format("  {}{}  {}\n", paint(colour, fmt::format("{:11}", word)), finding.id, oneLine(finding));
    if (!finding.why.empty()) text += fmt::format("  {:11}why: {}\n", "", visible(trimmed(finding.why)));
  };
  for (const Finding& finding : target.findings) {
    if (!finding.known) line(Colour::Red, "new", finding);
  }
  for (const Finding& finding : target.fixed) line(Colour::Green, "fixed", finding);
  for (const Finding& finding : target.findings) {
    if (finding.known) line(Colour::Dim, "unchanged", finding);
  }
  for (const auto& [noun, sentence] : regressionsIn(target)) text += fmt::format("  {}\n", sentence);
  return text + '\n';
}

int mergeReports(const Arguments& given) {
  const Output output(
      !given.has("--report") ? std::vector<std::string>{kDefaultReport} : given.all("--report"),
      given["--save-failures"], given.all("FILE"));
  std::vector<std::pair<std::string, Report>> parts;
  parts.reserve(given.all("FILE").size());
  for (const std::string& path : given.all("FILE")) parts.emplace_back(path, readReport(path));
  const Report report = merged(parts);
  showSummaries(report);
  output.deliver(report);
  return static_cast<int>(report.status());
}

int diffReports(const Arguments& given) {
  if (given.all("FILE").size() != 2) throw Error("diff takes two reports, the earlier and then the later");
  const Output output(given.all("--report"), given["--save-failures"], given.all("FILE"));
  const Report earlier = wholeRun(given.all("FILE")[0]);
  const Report report = compared(earlier, wholeRun(given.all("FILE")[1]));
  for (const TargetReport& target : report.targets) show(differences(target, Painter::of(stdout)));
  output.deliver(report);
  return static_cast<int>(report.status());
}

int convertReport(const Arguments& given) {
  if (given.all("FILE").size() != 1)
    throw Error("convert takes one report; name what to write with --report FILE");
  const Output output(given.all("--report"), given["--save-failures"], given.all("FILE"),
                      given["--upstream"]);
  Report report = readReport(given.all("FILE")[0]);
  if (given["--upstream"]) std::ranges::for_each(report.targets, addEvidenceToStored);
  if (!given.has("--report") && !given["--save-failures"] && !given["--upstream"]) showSummaries(report);
  output.writeFiles(report);
  return 0;
}

}  // namespace

Command reportCommand() {
  const std::vector<Option> options = {
      {"FILE", "", "YAML reports", Times::AtLeastOnce},
      {"--report", "FILE", "A .yaml, .xml (JUnit), .html or .md report to write; repeatable", Times::Any},
      {"--save-failures", "FILE", "A corpus to add the findings to"}};
  const Command merge{"merge", "Put the shards of a run together", mergeReports, options, R"(
  rxcheck report merge shard-*.yaml --report whole.yaml --report junit.xml

It also takes whole runs of one seed on different targets. Exits as the whole run would.)"};
  const Command diff{"diff", "List the new, fixed and unchanged findings", diffReports, options, R"(
  rxcheck report diff earlier.yaml later.yaml

Exits 1 if there is a new one.)"};
  Command convert{"convert", "Write a report in another format", convertReport, options, R"(
  rxcheck report convert rxcheck-report.yaml --report junit.xml --report summary.md

With no file to write, it shows the report.)"};
  convert.options.push_back({"--upstream", "DIR", "Write a bug report for each finding there"});
  return {.name = "report",
          .summary = "Merge, compare or convert YAML reports",
          .commands = {merge, diff, convert}};
}

}  // namespace rxcheck
