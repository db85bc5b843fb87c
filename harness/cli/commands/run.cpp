#include <fmt/format.h>

#include <algorithm>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/cli/progress_line.h"
#include "harness/cli/targets.h"
#include "harness/config/values.h"
#include "harness/files/whole_file.h"
#include "harness/gate/baseline.h"
#include "harness/gate/sharding.h"
#include "harness/run/comparison.h"
#include "harness/run/runner.h"
#include "impls/matchers/matchers.h"
#include "impls/process/interrupt.h"
#include "regex/limits/error.h"
#include "regex/text/strings.h"
#include "reports/writers/terminal.h"

namespace rxcheck {
namespace {

using Clock = std::chrono::steady_clock;

std::optional<Report> baselineFrom(const RunFlags& flags) {
  if (!flags.updateBaseline)
    return flags.baseline ? std::optional(readBaseline(*flags.baseline)) : std::nullopt;
  if (!flags.baseline) throw Error("--update-baseline needs --baseline FILE");
  if (flags.time || flags.failFast || flags.shard ||
      (flags.cases && wholeNumber("--cases", *flags.cases, 0, UINT64_MAX) == 0))
    throw Error("--update-baseline needs a whole run, with no --time, --fail-fast, --shard or --cases 0");
  checkWritable(*flags.baseline);
  return std::filesystem::exists(*flags.baseline) ? std::optional(readBaseline(*flags.baseline))
                                                  : std::nullopt;
}

std::vector<std::string> corporaOf(const RunFlags& flags) {
  std::vector<std::string> paths = flags.corpora;
  const auto isSaved = [&flags](const std::string& path) {
    return isSameFile(path, flags.saveFailures.value_or(""));
  };
  if (flags.saveFailures && std::filesystem::exists(*flags.saveFailures) &&
      std::ranges::none_of(paths, isSaved))
    paths.insert(paths.begin(), *flags.saveFailures);
  return paths;
}

Extent extentFrom(const std::string& text) {
  const std::vector<std::string> parts = split(text, ',');
  if (parts.size() != 2)
    throw Error(fmt::format("--exhaustive must be SIZE,LENGTH, as in 4,3, not {}", inQuotes(text)));
  return {wholeNumber("the SIZE of --exhaustive", parts[0], 1, 20),
          wholeNumber("the LENGTH of --exhaustive", parts[1], 1, 8)};
}

RunOptions optionsFrom(const RunFlags& flags, const std::optional<Report>& baseline) {
  RunOptions options{.seed = baseline && !flags.seed ? baseline->seed : seedFrom(flags.seed),
                     .failFast = flags.failFast};
  if (flags.time) options.time = duration("--time", *flags.time);
  if (flags.time) options.cases = SIZE_MAX;
  if (flags.cases) options.cases = wholeNumber("--cases", *flags.cases, 0, UINT64_MAX);
  if (flags.exhaustive && flags.cases)
    throw Error("--exhaustive sets the count of cases, so it cannot go with --cases");
  if (flags.exhaustive) options.exhaustive = extentFrom(*flags.exhaustive);
  options.jobs = jobsFrom(flags.jobs);
  if (flags.shard) options.shard = parseShard(*flags.shard);
  if (flags.shard && !flags.seed && !baseline)
    throw Error("--shard needs --seed or --baseline, or each shard would be of another run");
  for (const std::string& path : corporaOf(flags)) addSavedCases(path, options);
  if (options.cases == 0 && options.corpus.empty() && options.suite.empty() && !baseline)
    throw Error("--cases 0 with no case in a --corpus would judge nothing");
  return options;
}

Output outputFor(const RunFlags& flags) {
  std::vector<std::string> inputs = corporaOf(flags);
  if (flags.baseline) inputs.push_back(*flags.baseline);
  std::vector<std::string> reports = flags.reports;
  // The last run's report may well be this one's baseline.
  if (reports.empty() && !(flags.baseline && isSameFile(*flags.baseline, kDefaultReport)))
    reports.emplace_back(kDefaultReport);
  return {reports, flags.saveFailures, inputs};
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
        static_cast<double>(progress.patterns) / static_cast<double>(std::max<size_t>(progress.planned, 1));
    const double byTime =
        options.time ? std::chrono::duration<double>(Clock::now() - start) / *options.time : 0;
    line.draw(std::max(byCount, byTime),
              fmt::format("{}   {}   {}{}", target.name, counted(progress.patterns, "pattern"),
                          counted(progress.checks, "check"), progress.hasNewFindings ? "   FAIL" : ""));
  };
  return runTarget(target, options);
}

// What shards must have in common, beyond the seed.
std::string fingerprintOf(const Report& report, const RunFlags& flags) {
  uint64_t hash = hashOf(flags.baseline ? readWhole(*flags.baseline) : "");
  for (const std::string& path : corporaOf(flags)) hash = hashOf(readWhole(path), hash);
  for (const TargetReport& target : report.targets)
    hash = hashOf(fmt::format("{} {} {} {}", target.name, target.version, target.cases.value_or(0),
                              target.outcomes.cases),
                  hash);
  return fmt::format("{:016x}", hash);
}

}  // namespace

int runCommand(const RunFlags& flags) {
  const std::optional<Report> baseline = baselineFrom(flags);
  RunOptions options = optionsFrom(flags, baseline);
  const Output output = outputFor(flags);
  const std::vector<ChosenTarget> targets = targetsFrom(flags.targets);
  if (options.time) *options.time /= static_cast<int>(targets.size());
  const auto partOf = [&](const Target& target) -> std::optional<TargetReport> {
    // An update may bring a target into the baseline.
    if (!baseline || (flags.updateBaseline &&
                      std::ranges::count(baseline->targets, target.name, &TargetReport::name) == 0))
      return std::nullopt;
    return baselineFor(*baseline, flags.baseline.value_or(""), target.name);
  };
  std::ranges::for_each(targets, partOf);

  Report report{.seed = options.seed, .targets = {}};
  for (const ChosenTarget& target : targets) {
    options.baseline = partOf(target);
    options.baselineSeed = baseline ? baseline->seed : 0;
    // Shards must agree on the count, whatever their machines.
    if (!flags.cases && !flags.time) {
      options.cases = options.baseline ? options.baseline->cases.value_or(options.baseline->patterns)
                      : flags.shard    ? RunOptions::kDefaultCases
                                       : casesForSpeedOf(target);
    }
    report.targets.push_back(runWithProgress(target, options));
    show(summary(report.targets.back(), report.seed, Painter::of(stdout)) + '\n');
    for (const auto& [pass, steps] : flags.stats ? report.targets.back().shrinkGains : ShrinkGains())
      show(fmt::format("shrunk by {:14}{}\n", pass, counted(steps, "step")));
    report.interrupted = interrupted();
    if (report.interrupted || (flags.failFast && report.targets.back().newFindings() > 0)) break;
  }
  if (!report.interrupted) addEveryAnswer(report, {targets.begin(), targets.end()});
  if (flags.shard)
    report.shard = Shard{options.shard.number, options.shard.count, fingerprintOf(report, flags)};
  output.deliver(report);
  if (!flags.updateBaseline) return static_cast<int>(report.status());
  const std::string path = flags.baseline.value_or("");
  show(fmt::format("The baseline {} {}.\n", visible(path),
                   updateBaseline(path, report, baseline) ? "was written" : "is up to date"));
  return 0;
}

}  // namespace rxcheck
