#include "harness/config/program.h"

#include <fmt/format.h>

#include "impls/process/process.h"
#include "impls/protocol/exec_target.h"
#include "impls/protocol/protocol.h"
#include "impls/protocol/reproducer.h"
#include "regex/screen/typed.h"

namespace rxcheck {
namespace {

// A compiler needs more than a matcher does.
constexpr size_t kLeastMemoryToBuild = size_t{4} << 30;
constexpr size_t kMaxBuildOutput = 16'000;

// The first line that the command prints.
std::string versionOf(const TargetConfig& config, const WorkDirFactory& makeWorkDir) {
  const std::shared_ptr<WorkDir> workDir = makeWorkDir();
  Process process({"sh", "-c", "exec 2>&1\n" + config.versionCommand}, *workDir, config.limits.memory);
  const Process::Event event = process.finish("", {kLeastTimeToStart});
  std::string line = visible(clipped(trimmed(split(process.output(), '\n')[0]), 200));
  if (event == Process::Event::Ended && process.waitStatus() == 0) return line;
  throw CannotStart(fmt::format("the command of version {}: {}",
                                process.failure(event, {kLeastTimeToStart}).message, line));
}

Target connected(const TargetConfig& config, const WorkDirFactory& makeWorkDir) {
  if (!config.exec.empty())
    return execTarget({config.exec, config.limits, makeWorkDir}, config.cmd.reading.ignoredLines,
                      config.rules);
  // If ExitStatus is tested, a wrong status is blamed on it, and the lines are still read.
  GrepLike cmd = config.cmd;
  if (config.features.value_or(Features{}).has(Feature::ExitStatus)) cmd.reading.anyStatus = true;
  return cmdTarget(cmd, config.limits, makeWorkDir, dialectOf(config.rules));
}

}  // namespace

void fillInTexts(TargetConfig& config, const std::function<std::string(const std::string& file)>& read) {
  for (std::string& word : config.exec) {
    if (const std::optional<std::string> file = fileNamedBy(word)) word = read(*file);
  }
  if (const std::optional<std::string> file = fileNamedBy(config.reproducer)) {
    config.reproducer = read(*file);
    checkReproducer(config.reproducer);
  }
}

void narrow(Target& target, const TargetConfig& config) {
  Profile& profile = target.profile;
  const bool isGrepLike = !config.cmd.calling.command.empty();
  const Features had = profile.features.empty() ? config.allFeatures : profile.features;
  profile.refusesNeedlessEscapes |=
      profile.dialect == Dialect::Ecma && had.hasAny({Feature::Unicode, Feature::Property});
  if (const Flavor mode = inModeFor(had, profile.flavor);
      !profile.isBuiltIn && mode.name != profile.flavor.name) {
    target.note =
        fmt::format("by its features, its flavor is {}, a mode of {}", mode.name, profile.flavor.name);
    profile.flavor = mode;
  }
  if (config.features) {
    const Features own = profile.features;
    const Feature core = featureOf(coreOp(profile));
    // Any target can be timed, and any program can be sent a long subject.
    const Features ofAny =
        profile.isBuiltIn ? Features{Feature::Linear} : Features{Feature::Linear, Feature::LongSubject};
    const Features offered =
        own.empty() ? kRegexFeatures | Features{Feature::Syntax} : profile.allowed() & kDeclarable;
    profile.features = *config.features & (offered | ofAny | (isGrepLike ? kCommandLine : Features{}));
    if (!profile.features.hasAny(kOperations - kCalls) &&
        !(kRegexFeatures - kCalls - kRawText).hasAll(profile.features))
      profile.features |= own & Features{core};
  }
  // In `without`, a hello also names the features that the installed version lacks.
  profile.features = profile.features - profile.without;
  profile.without = profile.without & kParts;
  // A grep-like program either searches or matches whole lines, and keeps that operation however it is
  // narrowed.
  if (isGrepLike)
    profile.features |= config.firstOperations.empty() ? Features{Feature::Search} : config.firstOperations;
  for (const Feature feature : (config.lastFeatures - profile.allowed()).list()) {
    target.untested[feature] = !config.features.value_or(Features{}).has(feature)
                                   ? "its manifest does not list it"
                               : kCommandLine.has(feature) ? "it is for a grep-like program, under cmd"
                                                           : "the target does not declare it";
  }
  const auto drop = [&](Features features, const std::string& reason) {
    for (const Feature feature : (profile.features & features).list()) target.untested[feature] = reason;
    profile.features = profile.features - features;
  };
  drop(unspellableIn(profile.dialect) & Features{Feature::Void}, "only the tree dialect can spell it");
  if (!profile.isBuiltIn)
    drop(unspellableIn(profile.dialect), fmt::format("{} cannot spell it", nameOf(profile.dialect)));
  if (isGrepLike) drop(kRawText, "it needs exec and the line protocol");
  if (!profile.isBuiltIn && profile.dialect == Dialect::Tree) drop(kRawText, "a tree has no bytes");
  if (!profile.isBuiltIn && profile.dialect == Dialect::Tree && !profile.flavor.name.empty())
    drop({Feature::Replace, Feature::Split}, "its flavor's rules need groups, which a tree lacks");
  if (!profile.escapesText)
    drop(kLines | kWideText | kManyMatches | kCalls | kRawText, "it needs protocol=2 in the program's hello");
  if (isGrepLike && !(config.cmd.calling.uses("subject") && config.cmd.reading.byExitStatus))
    drop(kLines, "a subject is one line, unless it goes in {subject} and the verdict is exit");
  if (!profile.isBuiltIn && profile.rules().letters.words == LetterRules::Words::Ascii &&
      profile.features.has(Feature::UnicodeWord))
    drop({Feature::UnicodeWord}, "its flavor's words are of ASCII");
  if (const std::string objection = objectionToSyntax(profile); !objection.empty())
    drop({Feature::Syntax}, objection);
  profile.without |= config.narrowing.without;
  profile.strict = profile.strict || config.narrowing.strict;
  if (const std::optional<CodePoints>& others = config.narrowing.otherCharacters)
    profile.narrowAlphabet(config.narrowing.alphabet + encoded(*others));
  profile.maxPattern = config.narrowing.maxPattern;
  profile.maxSubject = config.narrowing.maxSubject;
  if (profile.maxSubject < CaseLimits().maxSubject) drop({Feature::LongSubject}, "its max-subject is short");
  if (!profile.allowed().hasAny({Feature::Match, Feature::Search, Feature::Span}))
    drop({Feature::LongSubject}, "it needs Match, Search or Span");
}

std::string build(const TargetConfig& config, WorkDir& workDir) {
  if (config.build.empty()) return "";
  Process process({"sh", "-ec", "exec >&2\n" + config.build}, workDir,
                  std::max(config.limits.memory, kLeastMemoryToBuild), kMaxBuildOutput);
  const Process::Event event = process.finish("", {config.buildTimeout});
  if (event == Process::Event::Ended && process.waitStatus() == 0) return "";
  const std::string what = event == Process::Event::Timeout
                               ? fmt::format("did not finish in {:g} s",
                                             std::chrono::duration<double>(config.buildTimeout).count())
                               : process.failure(event, {config.buildTimeout}).message;
  return fmt::format("the build {}{}", what, indented(process.errorOutput(), "\n  | "));
}

Target programTarget(const TargetConfig& config, const WorkDirFactory& makeWorkDir) {
  Target target = connected(config, makeWorkDir);
  target.unoptimised = config.unoptimised;
  target.name = config.name.value_or(target.name);
  if (!config.versionCommand.empty()) target.version = versionOf(config, makeWorkDir);
  RuleSettings given = config.rules;
  given.version = target.version;
  resolve(target.profile, target.ownSettings, given);
  if (!config.reproducer.empty()) useReproducer(target, config.reproducer);
  return target;
}

Target targetToTest(const TargetConfig& config, const WorkDirFactory& makeWorkDir) {
  Target target = programTarget(config, makeWorkDir);
  narrow(target, config);
  target.profile.unsupportedErrors =
      std::make_shared<const std::vector<std::string>>(config.unsupportedErrors);
  return target;
}

}  // namespace rxcheck
