#include "harness/grading/assignment.h"

#include <algorithm>

#include "harness/config/command_files.h"
#include "harness/config/program.h"

namespace rxcheck {
namespace {

// Each server says in its hello how it reads patterns. The exam is written in a dialect that can spell all
// that is tested, and each case is then respelled for the server.
RuleSettings rulesToWriteIn(RuleSettings given, Features tested) {
  if (given.dialect || !given.flavor.empty()) return given;
  if (tested.has(Feature::Named)) {
    given.flavor = "pcre2";
  } else if (tested.hasAny(unspellableIn(Dialect::Ere))) {
    given.dialect = tested.has(Feature::Void) ? Dialect::Tree : Dialect::Pcre;
  }
  return given;
}

}  // namespace

const Settings& Assignment::settingsFor(const Submission& submission) const {
  for (const auto& [name, own] : overrides) {
    if (submission.isCalled(name)) return own;
  }
  return target;
}

Features Assignment::featuresToTest(const TargetConfig& config) const {
  Features wanted;
  for (const RubricItem& item : rubric) {
    for (const Feature feature : item.features) wanted |= {feature};
  }
  if (wanted.hasAny({Feature::SeveralBackrefs, Feature::NestedBackref})) wanted |= {Feature::Backref};
  for (const auto& [name, corpus] : examples) {
    for (const CorpusEntry& entry : corpus) {
      for (const std::vector<std::string>& subjects : {entry.matching, entry.notMatching}) {
        for (const std::string& subject : subjects)
          wanted |= Case{entry.query, subject}.features() & kPatternFeatures;
      }
    }
  }
  wanted = config.features.value_or(wanted & kDeclarable) - kOwnPhases - kCalls - kRawText;
  // Patterns can be tested only through some operation.
  if (!wanted.hasAny({Feature::Match, Feature::Search}))
    wanted |= {config.exec.empty() ? Feature::Search : Feature::Match};
  return wanted;
}

Profile Assignment::profileFor(const Settings& settings) const {
  TargetConfig config = configOf(settings);
  const Features wanted = featuresToTest(config);
  // There is no submission to run it in.
  config.versionCommand.clear();
  // Any way of calling may come of a probe, so the cases must suit the most expensive.
  if (!config.probe.empty()) config.cmd.calling.batch = 1;
  Target assigned = config.exec.empty() ? programTarget(config, {}) : Target();
  if (!config.exec.empty()) resolve(assigned.profile, {}, rulesToWriteIn(config.rules, wanted));
  config.features = wanted;
  config.firstOperations = wanted & kOperations;
  narrow(assigned, config);
  return assigned.profile;
}

bool Assignment::usesProgram() const {
  return hasProgram(target) ||
         std::ranges::any_of(overrides, [](const auto& override) { return hasProgram(override.second); });
}

double Assignment::maxScore() const {
  double total = 0;
  for (const RubricItem& item : rubric) total += item.points;
  return total;
}

}  // namespace rxcheck
