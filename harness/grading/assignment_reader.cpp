// Reads an assignment, and refuses one on which no submission could earn all the points.

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "corpora/migration/migration.h"
#include "generators/schedule/case_source.h"
#include "harness/config/manifest.h"
#include "harness/config/values.h"
#include "harness/grading/assignment.h"
#include "harness/judge/oracle.h"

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
std::string obstacleTo(Feature feature, const Assignment& assignment) {
  const TargetConfig config = configOf(assignment.target);
  if (feature == Feature::Syntax)
    return "an exam has no malformed patterns or other spellings; use rxcheck run";
  if (feature == Feature::LongSubject) return "an exam has no long subjects; use rxcheck run";
  if ((kCalls | kRawText).has(feature)) return "an exam has only text to match; use rxcheck run";
  const Features wanted = assignment.featuresToTest(config);
  if (config.features && !(wanted | kParts).has(feature)) return "it is not among the target's features";
  if (config.exec.empty()) {
    if ((kSpans | Features{Feature::Parsing, Feature::Simplify, Feature::Void}).has(feature))
      return "it needs exec, not cmd";
    if (kOperations.has(feature) && wanted.hasAll({Feature::Match, Feature::Search}))
      return "a grep-like program has either Search or Match";
  } else if (kCommandLine.has(feature)) {
    return "it needs cmd, not exec";
  }
  const Profile profile = assignment.profileFor(assignment.target);
  if (profile.letters().empty()) return "the alphabet leaves no character to use as a literal";
  if (kParts.has(feature))
    return simplestUseOf(feature, profile).empty() ? "the target's features and without leave no use for it"
                                                   : "";
  return CaseSource(profile, 0).outOfReach()[feature];
}

class Reader {
 public:
  explicit Reader(const std::string& path)
      : file_(path),
        fields_(
            file_.fields(file_.root(), "an assignment",
                         {"format", "title", "seed", "cases", "time", "target", "rubric", "overrides",
                          "sandbox", "share", "packages", "scoring", "total-time", "examples", "forbid"})) {}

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
    each(
        "examples", [this](Text text) { addExamples(text); }, true);
    each(
        "forbid",
        [this](Text text) {
          if (trimmed(text).empty()) throw Error("an entry of forbid cannot be empty");
          made_.forbidden.push_back(text);
        },
        true);

    const YamlNode target = file_.required(fields_, file_.root(), "target");
    made_.target = manifestIn(target);
    file_.at(target, [this] { checkProgram(made_.target); });
    readRubric(file_.required(fields_, file_.root(), "rubric"));
    if (fields_.contains("overrides")) readOverrides(fields_.at("overrides"));
    shareToolchains();
    return std::move(made_);
  }

 private:
  void each(std::string_view key, const std::function<void(Text)>& take, bool mayBeList = false) {
    eachIn(fields_, key, take, mayBeList);
  }

  void eachIn(const YamlFile::Fields& fields, std::string_view key, const std::function<void(Text)>& take,
              bool mayBeList) {
    const auto field = fields.find(key);
    if (field == fields.end()) return;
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

  // Returns the name by which reports know the file.
  std::string addExamples(Text file) {
    std::string name = visible(file);
    const fs::path path = existing(file);
    const Corpus& corpus = made_.examples[name] = readCorpus(made_.path.parent_path() / file);
    if (corpus.empty()) throw Error(fmt::format("{} has no case", inQuotes(file)));
    checkAnswers(corpus);
    made_.exampleFiles[name] = path;
    return name;
  }

  // The names of features and parts, in the order given.
  static void addFeatures(Text names, std::vector<Feature>& features) {
    const std::vector<std::string> parts = namesOf(kParts);
    for (const std::string& name : split(names, ',')) {
      const bool isPart = std::ranges::count(parts, lowercase(trimmed(name)), lowercase) > 0;
      for (const Feature feature : (isPart ? parseParts(name) : parseFeatures(name)).list()) {
        if (std::ranges::count(features, feature) == 0) features.push_back(feature);
      }
    }
  }

  RubricItem itemFor(const YamlNode& feature, const YamlNode& points) {
    RubricItem item{"", file_.at(feature, [&points] { return pointsIn(points.scalar()); })};
    file_.value(feature, "a feature", [&item](Text name) {
      addFeatures(name, item.features);
      if (item.features.size() != 1)
        throw Error(fmt::format("{} is not the name of one feature", inQuotes(name)));
    });
    item.name = nameOf(item.features[0]);
    return item;
  }

  RubricItem namedItem(const YamlNode& node) {
    const YamlFile::Fields fields =
        file_.fields(node, "an item of the rubric", {"name", "points", "features", "examples"});
    RubricItem item{visible(trimmed(file_.text(file_.required(fields, node, "name"), "name"))),
                    file_.value(file_.required(fields, node, "points"), "points", pointsIn)};
    eachIn(
        fields, "features", [&item](Text names) { addFeatures(names, item.features); }, true);
    eachIn(
        fields, "examples", [&](Text file) { item.examples.push_back(addExamples(file)); }, true);
    if (item.name.empty()) file_.fail(node, "an item's name cannot be empty");
    if (item.features.empty() && item.examples.empty())
      file_.fail(node, fmt::format("{} needs features or examples", inQuotes(item.name)));
    return item;
  }

  void readRubric(const YamlNode& node) {
    if (!node.isMapping() && !node.isList())
      file_.fail(
          node, "the rubric must be a list of items, or give points to features, as in {Match: 50, Set: 10}");
    std::vector<YamlNode> places;
    const auto add = [&](const YamlNode& place, const RubricItem& item) {
      if (std::ranges::count(made_.rubric, item.name, &RubricItem::name) > 0)
        file_.fail(place, fmt::format("{} is given twice", item.name));
      made_.rubric.push_back(item);
      places.push_back(place);
    };
    for (const auto& [feature, points] : node.entries()) add(feature, itemFor(feature, points));
    for (const YamlNode& item : node.isList() ? file_.items(node, "rubric") : std::vector<YamlNode>())
      add(item, namedItem(item));
    if (made_.maxScore() == 0) file_.fail(node, "the rubric gives no points");

    for (size_t i = 0; i < places.size(); ++i) {
      for (const Feature feature : made_.rubric[i].features) {
        if (const std::string why = obstacleTo(feature, made_); !why.empty())
          file_.fail(places[i], fmt::format("{} cannot be tested: {}", nameOf(feature), why));
      }
    }
    const Profile profile = made_.profileFor(made_.target);
    for (const auto& [name, corpus] : made_.examples) {
      for (const CorpusEntry& entry : corpus) {
        if (const std::string why = objectionToExample(entry, profile); !why.empty())
          throw Error(fmt::format("{}: this example cannot be asked: {}", entry.place, why));
      }
    }
  }

  // The cargo and rustc that rustup puts on PATH only start the real ones, which it keeps in another folder.
  void shareToolchains() {
    const std::string named = environment("RUSTUP_HOME");
    std::error_code absent;
    const fs::path rustup = fs::canonical(named.empty() ? environment("HOME") + "/.rustup" : named, absent);
    if (!absent && made_.usesProgram()) made_.toolchains.push_back(rustup);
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

Assignment readAssignment(const std::string& path) { return Reader(path).read(); }

}  // namespace rxcheck
