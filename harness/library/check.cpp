#include "rxcheck/check.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "harness/config/program.h"
#include "harness/config/values.h"
#include "harness/files/report_files.h"
#include "harness/gate/baseline.h"
#include "harness/library/in_process.h"
#include "harness/library/last_words.h"
#include "harness/run/runner.h"
#include "reports/writers/terminal.h"

namespace rxcheck {
namespace {

std::optional<uint64_t> numberIn(const char* variable) {
  const std::string text = environment(variable);
  return text.empty() ? std::nullopt : std::optional(wholeNumber(variable, text, 0, UINT64_MAX));
}

RunOptions runOptions(const std::string& name, const CheckOptions& options,
                      const std::optional<Report>& baseline) {
  RunOptions run{.seed = 1, .finishesChecklist = true};
  if (baseline) {
    run.baseline = baselineFor(*baseline, options.baseline, name);
    run.seed = run.baselineSeed = baseline->seed;
    run.cases = run.baseline->cases.value_or(run.baseline->patterns);
  }
  run.seed = numberIn("RXCHECK_SEED").value_or(options.seed.value_or(run.seed));
  run.cases = numberIn("RXCHECK_CASES").value_or(options.cases.value_or(run.cases));
  for (const std::string& path : options.corpora) addSavedCases(path, run);
  return run;
}

FeatureVerdict verdictOn(Feature feature, const TargetReport& target, uint64_t seed, bool acceptsAll) {
  using Result = FeatureVerdict::Result;
  const std::string_view word = resultWord(target, feature);
  FeatureVerdict verdict{std::string(nameOf(feature)), Result::Pass, ""};
  if (word == "known" || word == "fail")
    verdict.result = word == "known" || acceptsAll ? Result::Known : Result::Fail;
  if (word == "blocked" || word == "undeclared") {
    const std::string lack = whatIsLacking(target, feature);
    // Saved cases alone are all that was asked for, so that they earn no pass is no failure.
    const bool isUnaccounted = target.findings.empty() || target.raw.unsettled.has(feature);
    verdict.result = isUnaccounted && target.cases != 0 ? Result::Fail : Result::Blocked;
    verdict.message = !lack.empty()   ? fmt::format("{} is {}.\n", nameOf(feature), lack)
                      : isUnaccounted ? "It was never shown to work, as too few of its cases were judged.\n"
                                      : "Another feature's fault hides whether it works.\n";
  }
  for (const Finding& finding : target.findings) {
    if (finding.blame != feature) continue;
    verdict.message += finding.known
                           ? "known  " + oneLine(finding) + '\n'
                           : describe(finding, Painter(false)) + fmt::format("  seed      {}\n", seed);
  }
  for (const Finding& finding : target.fixed)
    verdict.message += finding.blame == feature ? "fixed  " + oneLine(finding) + '\n' : "";
  return verdict;
}

}  // namespace

std::vector<std::string> featuresOf(const AnyImplementation& implementation) {
  return namesOf(profileOf(implementation).features);
}

std::vector<FeatureVerdict> check(const std::string& name, const AnyImplementation& implementation,
                                  const CheckOptions& options) {
  const std::string update = environment("RXCHECK_UPDATE_BASELINE");
  const bool updates =
      !options.baseline.empty() && !update.empty() && truth("RXCHECK_UPDATE_BASELINE", update);
  const bool reads = !options.baseline.empty() && (!updates || std::filesystem::exists(options.baseline));
  const std::optional<Report> baseline = reads ? std::optional(readBaseline(options.baseline)) : std::nullopt;
  RunOptions run = runOptions(name, options, baseline);
  if (updates && run.baseline) run.baseline = forAnUpdate(*run.baseline);
  checkReportFiles(options.reports, {options.baseline});

  LastWords lastWords(options.hang);
  Target target = inProcessTarget(name, implementation, lastWords);
  const Features declared = target.profile.features;
  Settings settings = {{"without", options.without}, {"alphabet", options.alphabet}};
  std::erase_if(settings, [](const Setting& setting) { return setting.value.empty(); });
  narrow(target, configOf(settings));
  checkTestable(target);

  const Report report{.seed = run.seed, .targets = {runTarget(target, run)}};
  writeReportFiles(options.reports, report);
  if (!report.targets[0].error.empty()) throw Error(report.targets[0].error);
  if (!report.targets[0].dropped.empty()) throw Error(droppedText(report.targets[0]));
  if (updates) updateBaseline(options.baseline, report, baseline);

  std::vector<FeatureVerdict> verdicts;
  for (const Feature feature : declared.list())
    verdicts.push_back(verdictOn(feature, report.targets[0], run.seed, updates));
  return verdicts;
}

}  // namespace rxcheck
