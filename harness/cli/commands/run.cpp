#include <fmt/format.h>

#include <algorithm>

#include "corpora/migration/migration.h"
#include "generators/shrink/candidates.h"
#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/cli/progress_line.h"
#include "harness/cli/targets.h"
#include "harness/compare/comparison.h"
#include "harness/config/built_ins.h"
#include "harness/config/values.h"
#include "harness/differences/differences.h"
#include "harness/gate/baseline.h"
#include "harness/gate/sharding.h"
#include "harness/run/runner.h"
#include "harness/upstream/evidence.h"
#include "impls/matchers/matchers.h"
#include "impls/process/interrupt.h"
#include "reports/writers/terminal.h"
#include "support/errors/error.h"
#include "support/files/read.h"
#include "support/files/write.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using Clock = std::chrono::steady_clock;

std::optional<Report> baselineFrom(const Arguments& given) {
  if (!given.has("--update-baseline"))
    return given["--baseline"] ? std::optional(readBaseline(given.one("--baseline"))) : std::nullopt;
  if (!given["--baseline"]) throw Error("--update-baseline needs --baseline FILE");
  if (given["--time"] || given.has("--fail-fast") || given["--shard"] ||
      (given["--cases"] && wholeNumber("--cases", given.one("--cases"), 0, UINT64_MAX) == 0))
    throw Error("--update-baseline needs a whole run, with no --time, --fail-fast, --shard or --cases 0");
  checkWritable(given.one("--baseline"));
  return std::filesystem::exists(given.one("--baseline"))
             ? std::optional(readBaseline(given.one("--baseline")))
             : std::nullopt;
}

std::vector<std::string> corporaOf(const Arguments& given) {
  std::vector<std::string> paths = given.all("--corpus");
  const auto isSaved = [&given](const std::string& path) {
    return isSameFile(path, given["--save-failures"].value_or(""));
  };
  if (given["--save-failures"] && std::filesystem::exists(given.one("--save-failures")) &&
      std::ranges::none_of(paths, isSaved))
    paths.insert(paths.begin(), given.one("--save-failures"));
  return paths;
}

Extent extentFrom(const std::string& text) {
  const std::vector<std::string> parts = split(text, ',');
  if (parts.size() != 2)
    throw Error(fmt::format("--exhaustive must be SIZE,LENGTH, as in 4,3, not {}", inQuotes(text)));
  return {wholeNumber("the SIZE of --exhaustive", parts[0], 1, 20),
          wholeNumber("the LENGTH of --exhaustive", parts[1], 1, 8)};
}

RunOptions optionsFrom(const Arguments& given, const std::optional<Report>& baseline) {
  RunOptions options{.seed = baseline && !given["--seed"] ? baseline->seed : seedFrom(given["--seed"]),
                     .failFast = given.has("--fail-fast"),
                     .checksLaws = !given.has("--no-laws")};
  if (given["--time"]) options.time = duration("--time", given.one("--time"));
  if (given["--time"]) options.cases = SIZE_MAX;
  if (given["--patterns"]) {
    options.ownPatterns = readPatternList(given.one("--patterns"));
    options.cases = 0;
    if (hasKey(given.settings, "dialect")) options.ownDialect = parseDialect(trimmed(given.one("--dialect")));
  }
  if (given["--cases"]) options.cases = wholeNumber("--cases", given.one("--cases"), 0, UINT64_MAX);
  if (given["--exhaustive"] && given["--cases"])
    throw Error("--exhaustive sets the count of cases, so it cannot go with --cases");
  if (given["--exhaustive"]) options.exhaustive = extentFrom(given.one("--exhaustive"));
  options.jobs = jobsFrom(given["--jobs"]);
  if (given["--shard"]) options.shard = parseShard(given.one("--shard"));
  if (given["--shard"] && !given["--seed"] && !baseline)
    throw Error("--shard needs --seed or --baseline, or each shard would be of another run");
  for (const std::string& path : corporaOf(given)) addSavedCases(path, options);
  if (options.cases == 0 && options.corpus.empty() && options.suite.empty() && options.ownPatterns.empty() &&
      !baseline)
    throw Error("--cases 0 with no case in a --corpus would judge nothing");
  return options;
}

Output outputFor(const Arguments& given) {
  std::vector<std::string> inputs = corporaOf(given);
  if (given["--patterns"]) inputs.push_back(given.one("--patterns"));
  if (given["--baseline"]) inputs.push_back(given.one("--baseline"));
  std::vector<std::string> reports = given.all("--report");
  // The last run's report may well be this one's baseline.
  if (reports.empty() && !(given["--baseline"] && isSameFile(given.one("--baseline"), kDefaultReport)))
    reports.emplace_back(kDefaultReport);
  return {reports, given["--save-failures"], inputs, given["--upstream"]};
}

// --flavor pcre2,ecma makes two targets of each.
std::vector<ChosenTarget> inEachFlavor(const std::vector<std::string>& names, const Arguments& given) {
  const std::vector<std::string> flavors = split(given["--flavor"].value_or(""), ',');
  if (flavors.size() == 1) return chooseTargets(names, given.settings);
  std::vector<ChosenTarget> targets;
  for (const std::string& flavor : flavors) {
    Settings settings = given.settings;
    std::ranges::find(settings, "flavor", &Setting::key)->value = flavor;
    for (ChosenTarget& target : chooseTargets(names, settings)) {
      target.name += fmt::format(" ({})", trimmed(flavor));
      targets.push_back(std::move(target));
    }
  }
  return targets;
}

// With none named, every sound matcher is checked against the reference, as far as the flags leave it
// anything.
std::vector<ChosenTarget> targetsFrom(const Arguments& given) {
  std::vector<std::string> names = given.all("TARGET");
  if (given["--patterns"] && names.empty() && !namesProgram(given.settings)) names = {"reference"};
  const bool crossCheck = names.empty() && !namesProgram(given.settings);
  for (size_t i = 1; crossCheck && i < soundMatchers().size(); ++i) names.push_back(soundMatchers()[i].name);
  std::vector<ChosenTarget> targets = inEachFlavor(names, given);
  for (Target& target : targets) {
    if (crossCheck && !hasKey(given.settings, "features"))
      target.profile.features = target.profile.features - kBeyondTextbook;
  }
  const auto isLeftNothing = [](const Target& target) {
    return !target.profile.features.hasAny(kOperations) || target.profile.letters().empty();
  };
  if (crossCheck && !std::ranges::all_of(targets, isLeftNothing)) std::erase_if(targets, isLeftNothing);
  std::ranges::for_each(targets, checkTestable);
  return targets;
}

void keepToItsBaseline(ChosenTarget& target, const TargetReport& baseline) {
  const bool isBuiltIn = std::ranges::count(builtIns(), target.arguments.operand, &BuiltIn::name) > 0;
  const Features newer = target.profile.features - featuresKnownTo(baseline.listed());
  if (!isBuiltIn || newer.empty()) return;
  target.profile.features = target.profile.features - newer;
  target.note =
      fmt::format("the baseline is older than {}; update it to test those too", join(namesOf(newer), ", "));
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

// They go with the last target, as the one that is being moved to.
void addDifferences(TargetReport& last, const std::vector<Target>& targets, const RunOptions& options) {
  auto [differences, comparison] = differencesAmong(targets, options.ownPatterns, options.ownDialect);
  if (comparison.refused.size() + comparison.unanswered.size() == options.ownPatterns.size()) {
    if (last.error.empty()) last.error = "nothing was compared, as no two targets answered for any pattern";
    return;
  }
  if (options.baseline) compareDifferences(*options.baseline, differences, last);
  for (const Finding& finding : differences) {
    if (!finding.known) show(describe(finding, Painter::of(stdout)));
  }
  show('\n' + comparisonText(comparison));
  last.comparison = comparison;
  last.findings.insert(last.findings.end(), differences.begin(), differences.end());
  last.raw.faults.insert(last.raw.faults.end(), differences.begin(), differences.end());
}

void showShrinkGains(ShrinkGains gains) {
  for (const std::string_view pass : shrinkPassNames()) gains.emplace(pass, 0);
  for (const auto& [pass, steps] : gains) show("shrunk by {:14}{}\n", pass, counted(steps, "step"));
}

// What shards must have in common, beyond the seed.
std::string fingerprintOf(const Report& report, const Arguments& given) {
  uint64_t hash = hashOf(given["--baseline"] ? readText(given.one("--baseline")).text : "");
  for (const std::string& path : corporaOf(given)) hash = hashOf(readText(path).text, hash);
  for (const TargetReport& target : report.targets)
    hash = hashOf(fmt::format("{} {} {} {}", target.name, target.version, target.cases.value_or(0),
                              target.outcomes.cases),
                  hash);
  return fmt::format("{:016x}", hash);
}

int runTargets(const Arguments& given) {
  const std::optional<Report> baseline = baselineFrom(given);
  RunOptions options = optionsFrom(given, baseline);
  const Output output = outputFor(given);
  std::vector<ChosenTarget> targets = targetsFrom(given);
  options.comparesOwnPatterns = given["--patterns"] && targets.size() > 1;
  if (options.time) *options.time /= static_cast<int>(targets.size());
  const auto partOf = [&](const Target& target) -> std::optional<TargetReport> {
    // An update may bring a target into the baseline.
    if (!baseline || (given.has("--update-baseline") &&
                      std::ranges::count(baseline->targets, target.name, &TargetReport::name) == 0))
      return std::nullopt;
    const TargetReport& part = baselineFor(*baseline, given["--baseline"].value_or(""), target.name);
    return given.has("--update-baseline") ? forAnUpdate(part) : part;
  };
  for (ChosenTarget& target : targets) {
    const std::optional<TargetReport> part = partOf(target);
    if (part && !given.has("--update-baseline") && !hasKey(given.settings, "features"))
      keepToItsBaseline(target, *part);
  }

  Report report{.seed = options.seed, .targets = {}};
  for (const ChosenTarget& target : targets) {
    options.baseline = partOf(target);
    options.baselineSeed = baseline ? baseline->seed : 0;
    // Shards must agree on the count, whatever their machines.
    if (!given["--cases"] && !given["--time"] && !given["--patterns"]) {
      options.cases = options.baseline   ? options.baseline->cases.value_or(options.baseline->patterns)
                      : given["--shard"] ? RunOptions::kDefaultCases
                                         : casesForSpeedOf(target);
    }
    report.targets.push_back(runWithProgress(target, options));
    show(summary(report.targets.back(), report.seed, Painter::of(stdout)) + '\n');
    if (given.has("--list-skipped")) show(skippedCases(report.targets.back()));
    if (given.has("--stats")) showShrinkGains(report.targets.back().shrinkGains);
    report.interrupted = interrupted();
    if (report.interrupted || (given.has("--fail-fast") && report.targets.back().newFindings() > 0)) break;
  }
  if (given["--shard"])
    report.shard = Shard{options.shard.number, options.shard.count, fingerprintOf(report, given)};
  if (!report.interrupted) addEveryAnswer(report, {targets.begin(), targets.end()});
  try {
    if (options.comparesOwnPatterns && report.targets.size() == targets.size() && options.shard.number == 1)
      addDifferences(report.targets.back(), {targets.begin(), targets.end()}, options);
    for (size_t i = 0; given["--upstream"] && !report.interrupted && i < report.targets.size(); ++i)
      addEvidence(report.targets[i], targets[i], targets[i].makeWorkDir);
  } catch (const Interrupted&) {
    report.interrupted = true;
  }
  output.deliver(report);
  if (!given.has("--update-baseline")) return static_cast<int>(report.status());
  const std::string path = given["--baseline"].value_or("");
  show(fmt::format("The baseline {} {}.\n", visible(path),
                   updateBaseline(path, report, baseline) ? "was written" : "is up to date"));
  return 0;
}

}  // namespace

Command runCommand() {
  const std::vector<Option> options = {
      kTargets,
      {"--seed", "N", "The same seed gives the same findings [a fresh one]"},
      {"--cases", "N", "Patterns for each target [2000; fewer for a slow --cmd; no limit under --time]"},
      {"--time", "TIME", "Stop after this long, shared among the targets"},
      {"--exhaustive", "SIZE,LENGTH",
       "In place of --cases: every pattern up to SIZE, on every subject up to LENGTH"},
      {"--jobs", "N", "Threads, each with its own process of the target [the cores, up to 8]"},
      {"--fail-fast", "", "Stop at the first finding"},
      {"--no-laws", "", "Do not compare a target's answers to patterns that mean the same"},
      {"--list-skipped", "", "Show the cases that were too slow, and those that the target does not support"},
      {"--stats", "", "Show how many steps each pass of the shrinker made"},
      {"--corpus", "FILE", "Saved cases to run first; repeatable", Times::Any},
      {"--patterns", "FILE",
       "Your own patterns, one on a line, in the place of generated ones; several targets are compared on "
       "them"},
      {"--report", "FILE", "A .yaml, .xml (JUnit), .html or .md report; repeatable [rxcheck-report.yaml]",
       Times::Any},
      {"--baseline", "FILE", "An earlier report: its faults are known, and do not fail the run"},
      {"--update-baseline", "", "Write this run to the --baseline file, and exit 0"},
      {"--save-failures", "FILE", "A corpus to run first, and to add the findings to"},
      {"--upstream", "DIR", "Write a bug report for each finding there, fit to send to the engine's makers"},
      {"--shard", "I/N", "Run part I of N, for rxcheck report merge"}};
  return {"run", "Test matchers on generated and saved cases", runTargets,
          withSettings(Scope::GrepLike, options), R"(
  rxcheck run
  rxcheck run python --time 1m
  rxcheck run --exec './my-regex' --features Match,Set,Rep --seed 42
  rxcheck run --cmd 'grep -E {pattern} {file}' --features Search,Any,Many
  rxcheck run my-regex.yaml --baseline known.yaml --report junit.xml
  rxcheck run python node --patterns ours.txt
  rxcheck run --flavor pcre2,ecma --patterns ours.txt
  rxcheck run derivative --corpus corpora/textbook.yaml --cases 0)"};
}

}  // namespace rxcheck
