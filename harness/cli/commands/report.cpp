#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/files/report_files.h"
#include "harness/gate/baseline.h"
#include "harness/gate/difference.h"
#include "harness/gate/sharding.h"
#include "regex/text/strings.h"
#include "reports/writers/terminal.h"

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
  };
  for (const Finding& finding : target.findings) {
    if (!finding.known) line(Colour::Red, "new", finding);
  }
  for (const Finding& finding : target.fixed) line(Colour::Green, "fixed", finding);
  for (const Finding& finding : target.findings) {
    if (finding.known) line(Colour::Dim, "unchanged", finding);
  }
  if (target.hiddenFailures > 0) text += fmt::format("  {}\n", hiddenFaultText(target));
  return text + '\n';
}

}  // namespace

int mergeCommand(const ReportFlags& flags) {
  const Output output(flags.reports.empty() ? std::vector<std::string>{kDefaultReport} : flags.reports,
                      flags.saveFailures, flags.files);
  std::vector<std::pair<std::string, Report>> parts;
  parts.reserve(flags.files.size());
  for (const std::string& path : flags.files) parts.emplace_back(path, readReport(path));
  const Report report = merged(parts);
  showSummaries(report);
  output.deliver(report);
  return static_cast<int>(report.status());
}

int diffCommand(const ReportFlags& flags) {
  if (flags.files.size() != 2) throw Error("diff takes two reports, the earlier and then the later");
  const Output output(flags.reports, flags.saveFailures, flags.files);
  const Report earlier = wholeRun(flags.files[0]);
  const Report report = compared(earlier, wholeRun(flags.files[1]));
  for (const TargetReport& target : report.targets) show(differences(target, Painter::of(stdout)));
  output.deliver(report);
  return static_cast<int>(report.status());
}

int convertCommand(const ReportFlags& flags) {
  if (flags.files.size() != 1) throw Error("convert takes one report; name what to write with --report FILE");
  const Output output(flags.reports, flags.saveFailures, flags.files);
  const Report report = readReport(flags.files[0]);
  if (flags.reports.empty() && !flags.saveFailures) showSummaries(report);
  output.writeFiles(report);
  return 0;
}

}  // namespace rxcheck
