#include "harness/cli/targets.h"

#include <fmt/core.h>

#include <algorithm>

#include "harness/cli/values.h"
#include "impls/external/exec_target.h"
#include "impls/external/words.h"
#include "impls/registry.h"
#include "regex/input_limits.h"
#include "regex/text.h"

namespace rxcheck {
namespace {

void noteUntestable(const std::vector<std::string>& features) {
  if (!features.empty())
    fmt::print(stderr, "rxcheck: note: this version does not test {}\n", join(features, ", "));
}

std::vector<std::string> optionsToReplay(const TargetFlags& flags) {
  std::vector<std::string> options;
  for (const auto& [name, value] : {std::pair{"features", flags.profile.features},
                                    {"without", flags.profile.without},
                                    {"alphabet", flags.profile.alphabet},
                                    {"timeout", flags.timeout},
                                    {"memory", flags.memory}}) {
    if (value)
      options.push_back(
          fmt::format("--{}{}{}", name, value->starts_with('-') ? '=' : ' ', shellQuoted(*value)));
  }
  return options;
}

}  // namespace

void applyFlags(const ProfileFlags& flags, Profile& profile) {
  if (flags.features) {
    std::vector<std::string> untestable;
    const Features wanted = parseFeatures(*flags.features, untestable);
    profile.features = profile.features.empty() ? wanted : profile.features & wanted;
  }
  if (profile.dialect != Dialect::Tree) profile.features = profile.features - Features{Feature::Void};
  if (flags.without) profile.without |= parseParts(*flags.without);
  if (flags.alphabet) profile.narrowAlphabet(*flags.alphabet);
  if (flags.maxPattern)
    profile.maxPattern = wholeNumber("--max-pattern", *flags.maxPattern, 2, kPatternLengthLimit);
  if (flags.maxSubject)
    profile.maxSubject = wholeNumber("--max-subject", *flags.maxSubject, 1, kSubjectLengthLimit);
}

std::vector<ChosenTarget> chooseTargets(const TargetFlags& flags) {
  Limits limits;
  if (flags.timeout) limits.timeout = duration("--timeout", *flags.timeout);
  if (flags.memory) limits.memory = byteCount("--memory", *flags.memory);
  // A slip in a flag is reported before any program is started.
  Profile scratch;
  applyFlags(flags.profile, scratch);
  std::vector<std::string> untestable;
  parseFeatures(flags.profile.features.value_or(""), untestable);
  noteUntestable(untestable);

  std::vector<ChosenTarget> targets;
  for (const std::string& name : flags.names) {
    const Target target = builtInTarget(name, limits);
    if (std::ranges::count(targets, target.name, &Target::name) == 0)
      targets.push_back({target, {target.name, {}}});
  }
  if (flags.exec) {
    targets.push_back(
        {execTarget(splitWords(*flags.exec), limits), {"", {"--exec " + shellQuoted(*flags.exec)}}});
  }
  for (ChosenTarget& target : targets) {
    if (!flags.profile.features) noteUntestable(target.untestable);
    applyFlags(flags.profile, target.profile);
    std::ranges::copy(optionsToReplay(flags), std::back_inserter(target.arguments.options));
  }
  return targets;
}

}  // namespace rxcheck
