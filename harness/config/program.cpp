#include "harness/config/program.h"

#include <fmt/format.h>

#include "impls/process/process.h"
#include "impls/protocol/exec_target.h"
#include "impls/protocol/protocol.h"
#include "impls/protocol/reproducer.h"

namespace rxcheck {
namespace {

// A compiler needs more than a matcher does.
constexpr size_t kLeastMemoryToBuild = size_t{4} << 30;
constexpr size_t kMaxBuildOutput = 16'000;

// The first line that the command prints.
std::string versionOf(const Recipe& recipe, const Site& site) {
  const std::shared_ptr<Workplace> workplace = site();
  Process process({"sh", "-c", "exec 2>&1\n" + recipe.versionCommand}, *workplace, recipe.limits.memory);
  const Process::Event event = process.finish("", {kLeastTimeToStart});
  std::string line = visible(clipped(trimmed(split(process.output(), '\n')[0]), 200));
  if (event == Process::Event::Ended && process.waitStatus() == 0) return line;
  throw CannotStart(fmt::format("the command of version {}: {}",
                                process.failure(event, {kLeastTimeToStart}).message, line));
}

Target connected(const Recipe& recipe, const Site& site) {
  if (!recipe.exec.empty())
    return execTarget({recipe.exec, recipe.limits, site}, recipe.cmd.reading.ignoredLines, recipe.dialect);
  // A wrong status is then that feature's fault, and must not spoil the reading of the lines.
  GrepLike cmd = recipe.cmd;
  if (recipe.features.value_or(Features{}).has(Feature::ExitStatus)) cmd.reading.anyStatus = true;
  return cmdTarget(cmd, recipe.limits, site, recipe.dialect);
}

}  // namespace

void fillInTexts(Recipe& recipe, const std::function<std::string(const std::string& file)>& read) {
  constexpr std::string_view kOpen = "{text:";
  for (std::string& word : recipe.exec) {
    if (word.starts_with(kOpen) && word.ends_with('}'))
      word = read(word.substr(kOpen.size(), word.size() - kOpen.size() - 1));
  }
}

void narrow(Target& target, const Recipe& recipe) {
  Profile& profile = target.profile;
  const bool isGrepLike = !recipe.cmd.calling.command.empty();
  const Features had = profile.features.empty() ? recipe.allFeatures : profile.features;
  profile.refusesNeedlessEscapes |=
      profile.dialect == Dialect::Ecma && had.hasAny({Feature::Unicode, Feature::Property});
  if (recipe.features) {
    const Features own = profile.features;
    const Feature core = featureOf(coreOp(profile));
    // Any target can be timed.
    const Features offered = own.empty() ? kRegexFeatures : profile.allowed() & kDeclarable;
    profile.features =
        *recipe.features & (offered | Features{Feature::Linear} | (isGrepLike ? kCommandLine : Features{}));
    if (!profile.features.hasAny(kOperations) && !kRegexFeatures.hasAll(profile.features))
      profile.features |= own & Features{core};
  }
  // A hello names there what the installed version lacks.
  profile.features = profile.features - profile.without;
  profile.without = profile.without & kParts;
  // A grep-like program has one mode, which stays whatever else is dropped.
  if (isGrepLike)
    profile.features |= recipe.firstOperations.empty() ? Features{Feature::Search} : recipe.firstOperations;
  for (const Feature feature : (recipe.lastFeatures - profile.allowed()).list()) {
    target.untested[feature] = !recipe.features.value_or(Features{}).has(feature)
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
  if (!profile.escapesText)
    drop(kLines | kWideText | kManyMatches, "it needs protocol=2 in the program's hello");
  if (isGrepLike && !(recipe.cmd.calling.uses("subject") && recipe.cmd.reading.byExitStatus))
    drop(kLines, "a subject is one line, unless it goes in {subject} and the verdict is exit");
  if (!profile.isBuiltIn && profile.rules().letters.words == LetterRules::Words::Ascii &&
      profile.features.has(Feature::UnicodeWord))
    drop({Feature::UnicodeWord}, "its flavor's words are of ASCII");
  profile.without |= recipe.narrowing.without;
  profile.strict = profile.strict || recipe.narrowing.strict;
  if (const std::optional<CodePoints>& others = recipe.narrowing.otherCharacters)
    profile.narrowAlphabet(recipe.narrowing.alphabet + encoded(*others));
  profile.maxPattern = recipe.narrowing.maxPattern;
  profile.maxSubject = recipe.narrowing.maxSubject;
}

std::string build(const Recipe& recipe, Workplace& workplace) {
  if (recipe.build.empty()) return "";
  Process process({"sh", "-ec", "exec >&2\n" + recipe.build}, workplace,
                  std::max(recipe.limits.memory, kLeastMemoryToBuild), kMaxBuildOutput);
  const Process::Event event = process.finish("", {recipe.buildTimeout});
  if (event == Process::Event::Ended && process.waitStatus() == 0) return "";
  const std::string what = event == Process::Event::Timeout
                               ? fmt::format("did not finish in {:g} s",
                                             std::chrono::duration<double>(recipe.buildTimeout).count())
                               : process.failure(event, {recipe.buildTimeout}).message;
  return fmt::format("the build {}{}", what, indented(process.errorOutput(), "\n  | "));
}

Target programTarget(const Recipe& recipe, const Site& site) {
  Target target = connected(recipe, site);
  target.unoptimised = recipe.unoptimised;
  target.name = recipe.name.value_or(target.name);
  if (!recipe.versionCommand.empty()) target.version = versionOf(recipe, site);
  if (!recipe.reproducer.empty()) useReproducer(target, recipe.reproducer);
  if (!recipe.flavor.empty()) target.profile.setFlavor(flavorOf(recipe.flavor, target.version));
  target.profile.spans = recipe.spans.value_or(target.profile.spans);
  return target;
}

}  // namespace rxcheck
