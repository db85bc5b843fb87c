#include "harness/cli/targets.h"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>

#include "harness/config/built_ins.h"
#include "harness/config/command_files.h"
#include "harness/config/manifest.h"
#include "harness/config/program.h"
#include "harness/config/values.h"
#include "impls/process/interrupt.h"
#include "impls/templates/words.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

bool isManifest(const std::string& operand) {
  const bool builtIn = std::ranges::count(builtIns(), lowercase(operand), &BuiltIn::name) > 0;
  return !builtIn && !operand.empty() &&
         (operand.find_first_of("./") != std::string::npos || fs::is_regular_file(operand) ||
          fs::exists(fs::path(operand) / kEngineManifest));
}

// Flags that describe the program of --exec or --cmd say nothing about other targets.
Settings flagsForNamedTargets(Settings flags, bool isBuiltIn) {
  const bool hasProgram = namesProgram(flags);
  const bool keepsDescription = !isBuiltIn && !hasProgram;
  std::erase_if(flags, [&](const Setting& flag) {
    const Scope scope = settingKind(flag.key).scope;
    return (!keepsDescription && (scope == Scope::Program || scope == Scope::GrepLike)) ||
           (isBuiltIn && flag.key == "dialect") ||
           (hasProgram && (flag.key == "flavor" || flag.key == "rules"));
  });
  return flags;
}

void refuseProgram(const Settings& settings) {
  if (hasProgram(settings)) throw Error("{program} is for assignments only; try rxcheck grade --self");
}

ChosenProgram fromManifest(const std::string& operand, const Settings& flags) {
  const std::string path =
      fs::is_directory(operand) ? (fs::path(operand) / kEngineManifest).string() : operand;
  const fs::path folder = fs::absolute(path).lexically_normal().parent_path();
  Settings settings = readManifest(path);
  settings.insert(settings.end(), flags.begin(), flags.end());
  try {
    if (hasKey(settings, "probe")) throw Error("probe is for assignments only; see rxcheck probe --help");
    refuseProgram(settings);
    checkProgram(settings);
    TargetConfig config = configOf(settings);
    if (!config.provided.empty()) throw Error("provide is for assignments only");
    WorkDir home{fs::absolute(path).parent_path() / config.folder, targetEnvironment(true)};
    if (!fs::is_directory(home.folder))
      throw Error(fmt::format("there is no folder {}", inQuotes(config.folder)));
    if (const std::string failure = build(config, home); !failure.empty()) throw Error(failure);
    fillInTexts(config, [&home](const std::string& file) { return readText(home.folder / file).text; });
    const fs::path name = fs::is_directory(operand) ? folder.filename() : fs::path(path).stem();
    return {config,
            scratchWorkDirs(home.folder),
            {shellCommand({operand}), asFlags(flags)},
            visible(name.string())};
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", visible(path), error.what()));
  }
}

// `glibc --dialect bre` is the engine glibc-bre.
std::string inDialect(const std::string& name, const Settings& flags) {
  const std::string mode = lowercase(name) + '-' + nameOf(dialectOf(configOf(flags).rules));
  return hasKey(flags, "dialect") && std::ranges::count(builtIns(), mode, &BuiltIn::name) > 0 ? mode : name;
}

ChosenTarget builtIn(const std::string& name, const Settings& flags) {
  const TargetConfig config = configOf(flags);
  const std::string& flavor = config.rules.flavor;
  // A matcher is quicker if it need not be ready for real text.
  Target target = builtInTarget(name, config.limits, config.rules.chosenFlavor(),
                                kRealText - config.features.value_or(kRealText));
  if (!flavor.empty() && !target.profile.isBuiltIn)
    target.note = "an engine keeps its own flavor, whatever --flavor says";
  narrow(target, config);
  return {target, {target.name, asFlags(flags)}};
}

}  // namespace

bool namesProgram(const Settings& flags) { return hasKey(flags, "exec") || hasKey(flags, "cmd"); }

std::optional<ChosenProgram> chooseProgram(const std::string& operand, const Settings& flags) {
  // From here on there may be processes to end and folders to remove.
  catchInterrupts();
  if (isManifest(operand)) return fromManifest(operand, flagsForNamedTargets(flags, false));
  if (!operand.empty() || !namesProgram(flags)) return std::nullopt;
  refuseProgram(flags);
  checkProgram(flags);
  return ChosenProgram{configOf(flags), scratchWorkDirs(), {"", asFlags(flags)}};
}

ChosenTarget start(const ChosenProgram& program) {
  Target target = targetToTest(program.config, program.makeWorkDir);
  if (target.name == "unnamed") target.name = program.nameByDefault;
  return {target, program.arguments, program.makeWorkDir};
}

std::vector<ChosenTarget> chooseTargets(const std::vector<std::string>& names, const Settings& flags) {
  // A mistake in a flag is reported before any program is started.
  configOf(flags);
  for (const Setting& flag : flags) {
    const Scope scope = settingKind(flag.key).scope;
    if ((scope == Scope::Program || scope == Scope::GrepLike) && !namesProgram(flags) &&
        std::ranges::none_of(names, isManifest)) {
      throw Error(fmt::format("--{} needs --cmd, --exec or a manifest", flag.key));
    }
  }
  std::vector<std::string> operands = names;
  if (namesProgram(flags)) operands.emplace_back();

  std::vector<ChosenTarget> targets;
  for (const std::string& operand : operands) {
    const std::optional<ChosenProgram> program = chooseProgram(operand, flags);
    const ChosenTarget target =
        program ? start(*program) : builtIn(inDialect(operand, flags), flagsForNamedTargets(flags, true));
    const auto isSame = [&target](const ChosenTarget& other) {
      return other.arguments.operand == target.arguments.operand;
    };
    if (std::ranges::none_of(targets, isSame)) targets.push_back(target);
  }
  return targets;
}

size_t jobsFrom(const Flag& flag) {
  if (flag) return wholeNumber("--jobs", *flag, 1, 256);
  // Each job is a process of the target, so a large machine is not filled unasked.
  cpu_set_t usable;
  return sched_getaffinity(0, sizeof usable, &usable) == 0 ? std::clamp(CPU_COUNT(&usable), 1, 8) : 1;
}

}  // namespace rxcheck
