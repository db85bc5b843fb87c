#include "harness/probe/measure.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/config/program.h"
#include "harness/probe/abilities.h"
#include "harness/probe/probe.h"
#include "regex/flavors/rules.h"
#include "regex/parser/parse.h"
#include "reports/model/report.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// With more, the flavor does not describe the engine's parser.
constexpr size_t kMostUnexplainedForSyntax = 12;
constexpr size_t kMostChangesForSyntax = 8;
constexpr size_t kMostListed = 8;
constexpr size_t kManifestWidth = 100;

struct Candidate {
  const Flavor* flavor;
  std::string name;  // with its version, if that is not the newest
  Dialect dialect;
  size_t distance = 0;
};

// Of two that fit alike, the earlier is taken: the head of a family, and the newest version.
std::vector<Candidate> candidatesFor(const Target& target) {
  std::vector<FlavorInfo> catalog = flavorCatalog();
  std::stable_partition(catalog.begin(), catalog.end(),
                        [](const FlavorInfo& info) { return info.versions[0]->family == info.name; });
  std::vector<Candidate> all;
  for (const FlavorInfo& info : catalog) {
    std::vector<const Flavor*> versions(info.versions.rbegin(), info.versions.rend());
    const Flavor* own = &flavorOf(info.name, target.version);
    all.push_back({own, info.name, own->dialect});
    if (isPosix(own->dialect)) all.push_back({own, info.name, Dialect::Bre});
    for (const Flavor* version : versions) {
      if (version->rules != own->rules)
        all.push_back({version,
                       fmt::format("{}@{}", info.name, version->since.empty() ? "0" : version->since),
                       version->dialect});
    }
  }
  return all;
}

Candidate nearestFlavor(const Target& target, Session& session, Profile profile,
                        const std::vector<AnsweredCase>& samples) {
  // POSIX leaves so much open that it is near to anything, but no rule lets its brackets have escapes.
  const std::optional<AnsweredCase> set = askOnce(session, profile, {Op::Search}, R"([\]a])", "a");
  const bool hasEscapesInSets = set && !set->spans.empty();
  std::vector<Candidate> all = candidatesFor(target);
  for (Candidate& candidate : all) {
    profile.dialect = candidate.dialect;
    const bool isItsDialect = target.ownSettings.dialect ? target.ownSettings.dialect == candidate.dialect
                                                         : !hasEscapesInSets || !isPosix(candidate.dialect);
    candidate.distance = isItsDialect ? RuleFit(profile, samples).distance(*candidate.flavor) : SIZE_MAX;
  }
  return std::ranges::min(all, {}, &Candidate::distance);
}

std::string caseOf(const AnsweredCase& sample) {
  const std::string flags =
      sample.request.flags.empty() ? "" : " with the flag " + sample.request.flags.text();
  return visible(fmt::format(
      "{}{} gives {}",
      caseText(
          {sample.pattern, sample.subject, nameOf(sample.request.op), {}, {}, sample.request.replacement}),
      flags, clipped(sample.text(), 60)));
}

std::string listLine(std::string_view key, Features features) {
  std::string text = fmt::format("{}: [", key);
  size_t lineStart = 0;
  for (const std::string& name : namesOf(features)) {
    const bool isFirst = text.ends_with('[');
    const bool isFull = text.size() - lineStart + name.size() > kManifestWidth;
    if (isFull) lineStart = text.size();
    text += (isFirst ? "" : isFull ? ",\n  " : ", ") + name;
  }
  return text + "]\n";
}

std::string ruleLines(const std::vector<RuleFit::Change>& changes) {
  if (changes.empty()) return "";
  std::string text =
      "# Where it differs from that flavor. Check each against the engine's documents, and delete any that "
      "is a\n"
      "# fault. `rxcheck list rules` explains them.\nrules:\n";
  for (const RuleFit::Change& change : changes)
    text += fmt::format("  {:34} # {}\n", change.text(), caseOf(*change.witness));
  return text;
}

std::string unexplainedLines(const std::vector<const AnsweredCase*>& samples) {
  if (samples.empty()) return "";
  std::string text =
      "# No known engine gives these answers on purpose. Each is a fault, or needs its rule set to open:\n";
  std::vector<std::string> errors;
  for (size_t i = 0; i < samples.size(); ++i) {
    if (i < kMostListed) text += fmt::format("#   {}: {}\n", samples[i]->rule->name, caseOf(*samples[i]));
    const std::string error = asYaml(visible(samples[i]->message));
    if (samples[i]->outcome == Answer::Outcome::Refused && !samples[i]->message.empty() &&
        errors.size() < kMostListed && std::ranges::count(errors, error) == 0)
      errors.push_back(error);
  }
  if (samples.size() > kMostListed) text += fmt::format("#   and {} more\n", samples.size() - kMostListed);
  if (!errors.empty())
    text +=
        fmt::format("# To accept errors that are meant, list a part of each message:\n# unsupported: [{}]\n",
                    join(errors, ", "));
  return text;
}

std::vector<AnsweredCase> answersToEveryWitness(Session& session, const Profile& profile) {
  // Each of these costs a wait.
  constexpr ptrdiff_t kMostHangs = 12;
  std::vector<AnsweredCase> samples;
  for (const Rule& rule : allRules()) {
    if (std::ranges::count(samples, Answer::Outcome::Timeout, &AnsweredCase::outcome) >= kMostHangs) break;
    std::ranges::move(askWitnesses(session, profile, rule), std::back_inserter(samples));
  }
  return samples;
}

// A server that is built on grep -o shows none.
bool hidesEmptyMatches(Session& session, const Profile& profile) {
  const auto finds = [&](Op op, const char* pattern) {
    const std::optional<AnsweredCase> sample = askOnce(session, profile, {op}, pattern, "b");
    return sample && !sample->spans.empty();
  };
  return profile.features.hasAll({Feature::Span, Feature::Search}) && finds(Op::Search, "a*") &&
         !finds(Op::Span, "a*") && !finds(Op::Span, "^");
}

// Most programs lose such bytes as they read a request, which is no fault of their engine. So the feature is
// taken to be there only if every answer is the flavor's.
bool takesInvalidText(Session& session, Profile profile) {
  if (!profile.features.has(Feature::Unicode) || profile.processPerRequest) return false;
  profile.features |= {Feature::InvalidUtf8};
  std::vector<AnsweredCase> samples = askWitnesses(session, profile, allRules()[Choice("invalid-utf8").rule]);
  const std::optional<AnsweredCase> zero = askOnce(session, profile, {Op::Groups}, "a.b", {'a', '\0', 'b'});
  if (!zero) return false;
  samples.push_back(*zero);
  const RuleFit fit(profile, samples);
  return std::ranges::none_of(samples, [&](const AnsweredCase& sample) {
    return fit.agreement(profile.flavor, sample) == Agreement::Differs;
  });
}

}  // namespace

std::string measuredLines(const Settings& settings, const WorkDirFactory& makeWorkDir) {
  TargetConfig config = configOf(settings);
  const bool isGrepLike = config.exec.empty();
  Target target = targetToTest(config, makeWorkDir);
  std::string text;
  if (!target.profile.escapesText && speaksVersion2(target)) {
    config.rules.speaksVersion2 = true;
    target = targetToTest(config, makeWorkDir);
    text += "protocol: 2\n";
  }
  const std::unique_ptr<Session> session = target.open();
  Profile profile = target.profile;
  profile.without = {};
  measureRequests(*session, profile, isGrepLike);
  if (!profile.features.hasAny({Feature::Match, Feature::Search, Feature::Span}))
    throw Error(
        "it answers none of the requests match, search and find; rxcheck smoke shows what it replies");
  // Offsets in another unit than its hello names are a fault.
  profile.offsets = target.ownSettings.offsets.value_or(profile.offsets);
  if (profile.offsets != target.profile.offsets)
    text += fmt::format("offsets: {}\n", nameOf(profile.offsets));
  const bool hidesEmpty = hidesEmptyMatches(*session, profile);
  if (hidesEmpty) profile.without = {Feature::EmptySpan};

  const std::vector<AnsweredCase> samples = answersToEveryWitness(*session, profile);
  const Candidate nearest = nearestFlavor(target, *session, profile, samples);
  profile.dialect = nearest.dialect;
  profile.flavor = *nearest.flavor;
  const RuleFit fit(profile, samples);
  Flavor fitted = profile.flavor;
  const std::vector<RuleFit::Change> changes = fit.fit(fitted);
  profile.setFlavor(fitted);
  profile.dialect = nearest.dialect;
  std::vector<const AnsweredCase*> unexplained;
  for (const AnsweredCase& sample : samples) {
    const bool isListed = !unexplained.empty() && unexplained.back()->pattern == sample.pattern;
    if (!isListed && fit.agreement(fitted, sample) == Agreement::Differs) unexplained.push_back(&sample);
  }

  const MeasuredSyntax syntax = measureSyntax(*session, profile);
  Features features = profile.features | syntax.features;
  if (takesInvalidText(*session, profile)) features |= {Feature::InvalidUtf8};
  for (const auto& [mode, signs] : modesOf(fitted)) features = features - signs;
  for (const Feature feature : features.list()) {
    if (!features.hasAll(prerequisitesOf(feature))) features = features - Features{feature};
  }
  // A limit on length is no finding, so there is nothing to find out first.
  features |= {Feature::LongSubject};
  const bool fitsClosely = nearest.flavor->readsUsualSpellings &&
                           unexplained.size() <= kMostUnexplainedForSyntax &&
                           changes.size() <= kMostChangesForSyntax &&
                           !syntax.without.hasAny({Feature::Alt, Feature::Star, Feature::Parens}) &&
                           features.hasAll({Feature::Set, Feature::Rep, Feature::Any, Feature::Anchor});
  if (fitsClosely && !features.hasAny(kOwnOperators)) features |= {Feature::Syntax};

  text +=
      fmt::format("# The engine whose syntax and rules are nearest to its own.\nflavor: {}\n", nearest.name);
  if (nearest.dialect != nearest.flavor->dialect)
    text += fmt::format("dialect: {}\n", nameOf(nearest.dialect));
  text += ruleLines(changes) + "# What it takes, whether or not it answers rightly.\n" +
          listLine("features", features);
  if (!features.has(Feature::Syntax))
    text += "# Syntax is left out, as that flavor does not say enough of its parser to judge it by.\n";
  if (!syntax.without.empty()) text += listLine("without", syntax.without);
  if (hidesEmpty)
    text += "# It never shows where an empty match is. If that is meant, put EmptySpan under without.\n";
  return text + unexplainedLines(unexplained);
}

}  // namespace rxcheck
