#include <fmt/core.h>

#include <algorithm>

#include "harness/cli/commands.h"
#include "harness/cli/progress_line.h"
#include "harness/cli/targets.h"
#include "harness/comparison.h"
#include "harness/runner.h"
#include "harness/values.h"
#include "harness/whole_file.h"
#include "impls/external/interrupt.h"
#include "impls/registry.h"
#include "regex/error.h"
#include "regex/text.h"
#include "reports/html_report.h"
#include "reports/terminal.h"
#include "reports/yaml_report.h"

namespace rxcheck {
namespace {

using Clock = std::chrono::steady_clock;

RunOptions optionsFrom(const RunFlags& flags) {
  RunOptions options{.seed = seedFrom(flags.seed), .failFast = flags.failFast};
  if (flags.time) options.time = duration("--time", *flags.time);
  if (flags.time) options.cases = SIZE_MAX;
  if (flags.cases) options.cases = wholeNumber("--cases", *flags.cases, 0, UINT64_MAX);
  options.jobs = jobsFrom(flags.jobs);
  for (const std::string& path : flags.corpora) {
    if (isSuite(path)) {
      std::ranges::move(readSuite(path), std::back_inserter(options.suite));
    } else {
      std::ranges::move(readCorpus(path), std::back_inserter(options.corpus));
    }
  }
  checkAnswers(options.corpus);
  if (options.cases == 0 && options.corpus.empty() && options.suite.empty())
    throw Error("--cases 0 with no case in a --corpus would judge nothing");
  return options;
}

auto writerFor(const std::string& path) {
  const std::string extension = lowercase(std::filesystem::path(path).extension().string());
  if (extension == ".html") return htmlReport;
  if (extension == ".yaml" || extension == ".yml") return yamlReport;
  throw Error(fmt::format("cannot write {}: a report's name must end in .yaml or .html", visible(path)));
}

std::vector<std::string> reportPaths(const RunFlags& flags) {
  std::vector<std::string> paths = flags.reports;
  if (paths.empty()) paths.emplace_back("rxcheck-report.yaml");
  for (const std::string& path : paths) {
    writerFor(path);
    checkWritable(path);
  }
  return paths;
}

// With none named, every sound matcher is checked against the reference, as far as the flags leave it
// anything.
std::vector<ChosenTarget> targetsFrom(TargetFlags flags) {
  const bool crossCheck = flags.names.empty() && !namesProgram(flags.settings);
  for (size_t i = 1; crossCheck && i < soundMatchers().size(); ++i)
    flags.names.push_back(soundMatchers()[i].name);
  std::vector<ChosenTarget> targets = chooseTargets(flags);
  const auto isLeftNothing = [](const Target& target) {
    return !target.profile.features.hasAny(kOperations) || target.profile.letters().empty();
  };
  if (crossCheck && !std::ranges::all_of(targets, isLeftNothing)) std::erase_if(targets, isLeftNothing);
  std::ranges::for_each(targets, checkTestable);
  return targets;
}

TargetReport runWithProgress(const ChosenTarget& target, RunOptions& options) {
  ProgressLine line;
  options.arguments = target.arguments;
  options.onProgress = [&, start = Clock::now()](const Progress& progress) {
    if (!line.isDue()) return;
    const double byCount =
        static_cast<double>(progress.patterns) / static_cast<double>(std::max<size_t>(options.cases, 1));
    const double byTime =
        options.time ? std::chrono::duration<double>(Clock::now() - start) / *options.time : 0;
    line.draw(std::max(byCount, byTime),
              fmt::format("{}   {}   {}{}", target.name, counted(progress.patterns, "pattern"),
                          counted(progress.checks, "check"), progress.hasFindings ? "   FAIL" : ""));
  };
  return runTarget(target, options);
}

// Best effort: a closed pipe must not cost the report.
void show(const std::string& text) {
  std::fputs(text.c_str(), stdout);
  std::fflush(stdout);
}

}  // namespace

int runCommand(const RunFlags& flags) {
  RunOptions options = optionsFrom(flags);
  const std::vector<std::string> paths = reportPaths(flags);
  const std::vector<ChosenTarget> targets = targetsFrom(flags.targets);
  if (options.time) *options.time /= static_cast<int>(targets.size());

  const Painter paint = Painter::of(stdout);
  Report report{.seed = options.seed, .targets = {}};
  for (const ChosenTarget& target : targets) {
    if (!flags.cases && !flags.time) options.cases = casesForSpeedOf(target);
    report.targets.push_back(runWithProgress(target, options));
    show(summary(report.targets.back(), report.seed, paint) + '\n');
    report.interrupted = interrupted();
    if (report.interrupted || (flags.failFast && !report.targets.back().findings.empty())) break;
  }
  if (!report.interrupted) addEveryAnswer(report, {targets.begin(), targets.end()});
  for (const std::string& path : paths) writeWhole(path, writerFor(path)(report));
  show(fmt::format("{} Report: {}\n", closingLine(report, paint), visible(join(paths, ", "))));
  for (const TargetReport& target : report.targets) {
    if (!target.error.empty()) fmt::print(stderr, "rxcheck: {}: {}\n", target.name, target.error);
  }
  return static_cast<int>(report.status());
}

}  // namespace rxcheck
