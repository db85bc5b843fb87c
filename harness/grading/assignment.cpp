#include "harness/grading/assignment.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "generators/schedule/case_source.h"
#include "harness/config/manifest.h"
#include "harness/config/program.h"
#include "harness/config/values.h"
#include "support/migration/migration.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;
using Text = const std::string&;

double pointsIn(Text text) {
  const std::string number = trimmed(text);
  double points = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), points);
  if (error != std::errc() || *end != 0 || !(points >= 0 && points <= 1e6)) {
    throw Error(fmt::format("points are a number such as 10 or 2.5, not {}", inQuotes(clipped(text, 40))));
  }
  return points;
}

// Why no submission could earn the feature's points; empty if one could.
std::string obstacleTo(Feature feature, const TargetConfig& config, Features wanted) {
  if (config.features && !wanted.has(feature)) return "it is not among the target's features";
  if (config.exec.empty()) {
    if ((kSpans | Features{Feature::Parsing, Feature::Simplify, Feature::Void}).has(feature))
      return "it needs exec, not cmd";
    if (kOperations.has(feature) && wanted.hasAll({Feature::Match, Feature::Search}))
      return "a grep-like program has either Search or Match";
  } else if (kCommandLine.has(feature)) {
    return "it needs cmd, not exec";
  }
  const Profile profile = assignedProfile(config, wanted);
  if (profile.letters().empty()) return "the alphabet leaves no character to use as a literal";
  return CaseSource(profile, 0).outOfReach()[feature];
}

class Reader {
 public:
  explicit Reader(const std::string& path)
      : file_(path),
        fields_(file_.fields(file_.root(), "an assignment",
                             {"format", "title", "seed", "cases", "time", "target", "rubric", "overrides",
                              "sandbox", "share", "packages", "scoring", "total-time"})) {}

  Assignment read() && {
    file_.checkFormat(fields_);
    made_.path = fs::canonical(file_.path());
    made_.title = made_.path.stem();
    each("title", [this](Text text) { made_.title = text; });
    each("seed", [this](Text text) { made_.seed = wholeNumber("seed", text, 0, UINT64_MAX); });
    each("cases", [this](Text text) { made_.cases = wholeNumber("cases", text, 1, 100'000'000); });
    each("time", [this](Text text) { made_.time = duration("time", text); });
    each("total-time", [this](Text text) { made_.totalTime = duration("total-time", text); });
    each("scoring", [this](Text text) {
      made_.givesPartialCredit = lookUp("scoring", trimmed(text), {"all-or-nothing", "partial"}) == 1;
    });
    each("sandbox", [this](Text text) {
      made_.isSandboxed = lookUp("sandbox", migratedSandbox(text), {"off", "auto"}) != 0;
    });
    each(
        "share", [this](Text text) { made_.shared.push_back(existing(text)); }, true);
    each(
        "packages", [this](Text text) { made_.packages.push_back(text); }, true);

    const YamlNode target = file_.required(fields_, file_.root(), "target");
    made_.target = manifestIn(target);
    file_.at(target, [this] { checkProgram(made_.target); });
    readRubric(file_.required(fields_, file_.root(), "rubric"));
    if (fields_.contains("overrides")) readOverrides(fields_.at("overrides"));
    return std::move(made_);
  }

 private:
  void each(std::string_view key, const std::function<void(Text)>& take, bool mayBeList = false) {
    const auto field = fields_.find(key);
    if (field == fields_.end()) return;
    const YamlNode& node = field->second;
    for (const YamlNode& item : mayBeList&& node.isList() ? file_.items(node, key) : std::vector{node})
      file_.value(item, key, take);
  }

  fs::path existing(Text name) const {
    std::error_code missing;
    fs::path path = fs::canonical(made_.path.parent_path() / name, missing);
    if (missing) throw Error(fmt::format("cannot find {}: {}", inQuotes(name), missing.message()));
    return path;
  }

  // Written out, or the name of its file.
  Settings manifestIn(const YamlNode& node) {
    Settings settings =
        node.isScalar()
            ? readManifest(file_.value(node, "a manifest", [this](Text name) { return existing(name); }))
            : readSettings(file_, node);
    // Commands start in the submission.
    std::erase_if(settings, [](const Setting& setting) { return setting.key == "folder"; });
    if (!hasKey(settings, "probe")) return settings;
    if (hasKey(settings, "cmd") || hasKey(settings, "exec"))
      file_.fail(node, "probe takes the place of cmd or exec");
    // Until the probe has been made, the usual way stands in.
    const std::string command = configOf(settings).probe;
    settings.push_back({"cmd", Template(command).has("pattern") ? command : command + " {pattern} {file}"});
    return settings;
  }

  void readRubric(const YamlNode& node) {
    if (!node.isMapping())
      file_.fail(node, "the rubric must give points to features, as in {Match: 50, Set: 10}");
    std::vector<YamlNode> places;
    for (const auto& pair : node.entries()) {
      const Feature feature = file_.value(pair.first, "a feature", [this](Text name) {
        const std::vector<Feature> named = parseFeatures(name).list();
        if (named.size() != 1) throw Error(fmt::format("{} is not the name of one feature", inQuotes(name)));
        if (std::ranges::count(made_.rubric, named[0], &RubricItem::feature) > 0)
          throw Error(fmt::format("{} is given twice", nameOf(named[0])));
        return named[0];
      });
      made_.rubric.push_back(
          {feature, file_.at(pair.first, [&pair] { return pointsIn(pair.second.scalar()); })});
      places.push_back(pair.first);
    }
    if (std::ranges::all_of(made_.rubric, [](const RubricItem& item) { return item.points == 0; }))
      file_.fail(node, "the rubric gives no points");

    const TargetConfig config = configOf(made_.target);
    const Features wanted = featuresToTest(config, made_.rubric);
    for (size_t i = 0; i < places.size(); ++i) {
      const Feature feature = made_.rubric[i].feature;
      if (const std::string why = obstacleTo(feature, config, wanted); !why.empty()) {
        file_.fail(places[i], fmt::format("{} cannot be tested: {}", nameOf(feature), why));
      }
    }
  }

  void readOverrides(const YamlNode& node) {
    if (!node.isMapping() && !node.isNull())
      file_.fail(node, "overrides must give a manifest for each submission's name");
    for (const auto& pair : node.entries()) {
      const Settings settings = overridden(made_.target, manifestIn(pair.second));
      file_.value(pair.first, "a submission's name", [&](Text name) {
        checkProgram(settings);
        if (!made_.overrides.emplace(visible(name), settings).second)
          throw Error(fmt::format("{} is given twice", inQuotes(name)));
      });
    }
  }

  YamlFile file_;
  YamlFile::Fields fields_;
  Assignment made_;
};

}  // namespace

const Settings& Assignment::settingsFor(const Submission& submission) const {
  for (const auto& [name, own] : overrides) {
    if (submission.isCalled(name)) return own;
  }
  return target;
}

Assignment readAssignment(const std::string& path) { return Reader(path).read(); }

Profile assignedProfile(TargetConfig config, Features wanted) {
  // There is no submission to run it in.
  config.versionCommand.clear();
  // Any way of calling may come of a probe, so the cases must suit the most expensive.
  if (!config.probe.empty()) config.cmd.calling.batch = 1;
  Target target =
      config.exec.empty() ? programTarget(config, {}) : Target{"", Profile{{.dialect = Dialect::Tree}}, {}};
  config.features = wanted;
  config.firstOperations = wanted & kOperations;
  narrow(target, config);
  return target.profile;
}

Features featuresToTest(const TargetConfig& config, const Rubric& rubric) {
  Features wanted;
  for (const RubricItem& item : rubric) wanted |= {item.feature};
  if (config.features) wanted = *config.features;
  // Syntax can be tested only through some operation.
  if (!wanted.hasAny({Feature::Match, Feature::Search}))
    wanted |= {config.exec.empty() ? Feature::Search : Feature::Match};
  return wanted;
}

}  // namespace rxcheck
