#include "harness/config/manifest.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/flavors/files.h"

namespace rxcheck {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> valuesOf(YamlFile& file, const SettingKind& kind, const YamlNode& node) {
  const bool listsNames = kind.key == "features" || kind.key == "without";
  if (kind.key == "rules" && !node.isScalar()) return {checkedRulesIn(file, node)};
  if (node.isMapping())
    file.fail(node, fmt::format("{} must be text; put it in quotes, or YAML reads the braces", kind.key));
  if (!node.isList() || !(kind.repeats || listsNames)) return {file.text(node, kind.key)};
  std::vector<std::string> values;
  for (const YamlNode& item : file.items(node, kind.key)) values.push_back(file.text(item, kind.key));
  return listsNames ? std::vector{join(values, ",")} : values;
}

fs::path besideFile(const YamlFile& file, const std::string& name) {
  return fs::absolute(file.path()).parent_path() / name;
}

std::string providedPath(const YamlFile& file, const std::string& name) {
  std::error_code missing;
  const fs::path path = fs::canonical(besideFile(file, name), missing);
  if (missing) throw Error(fmt::format("cannot provide {}: {}", inQuotes(name), missing.message()));
  return path;
}

void checkGrepLike(const TargetConfig& config) {
  const Calling& calling = config.cmd.calling;
  const Reading& reading = config.cmd.reading;
  const auto require = [](bool holds, std::string_view problem) {
    if (!holds) throw Error(std::string(problem));
  };
  require(calling.uses("pattern") || calling.subjectLine.has("pattern"),
          "cmd or stdin must have {pattern} in it");
  require(!calling.input || calling.uses("file") || calling.uses("subject") || calling.uses("subjects"),
          "cmd or stdin must have {file}, {subject} or {subjects} in it");
  require(calling.subjectLine.has("subject"), "subject-line must have {subject} in it");
  require(!reading.byExitStatus ||
              (reading.matchLines.empty() && reading.noMatchLines.empty() && reading.waitsForExit),
          "verdict exit reads no lines, so it cannot go with match-line, no-match-line or wait-for-exit");
  require(reading.noMatchLines.empty() || !reading.matchLines.empty(),
          "no-match-line needs a match-line; for a remark such as \"nothing found\", use ignore-line");
  require(reading.waitsForExit || !reading.noMatchLines.empty() || reading.skipFrom.has_value(),
          "wait-for-exit false needs no-match-line or skip-from, to tell when the answer is whole");
  const std::string infixes = calling.infixes.concatenation + calling.infixes.alternation;
  for (const auto& [sign, feature] :
       {std::pair{'.', Feature::Any}, {'+', Feature::Many}, {'&', Feature::And}}) {
    require(!contains(infixes, sign) || !config.features.value_or(Features{}).has(feature),
            fmt::format("{} cannot be both {} and concatenation or alternation", sign, nameOf(feature)));
  }
  require(dialectOf(config.rules) != Dialect::Tree, "the tree dialect is for exec, not cmd");
  const Features operations = config.features.value_or(Features{}) & kOperations;
  require(!operations.hasAny(kSpans), "Span and Groups need exec and the line protocol");
  require(!operations.hasAny(kManyMatches), "FindAll and Offset need exec and the line protocol");
  require(!operations.hasAny(kCalls), "Replace, Split and Prefix need exec and the line protocol");
  require(!operations.hasAny({Feature::Parsing, Feature::Simplify}),
          "Parsing and Simplify cannot be tested through cmd; they need exec and the line protocol");
  require(operations.list().size() < 2,
          "a grep-like program either searches or matches whole lines: declare Search or Match, not both");
}

}  // namespace

Settings readSettings(YamlFile& file, const YamlNode& mapping) {
  std::vector<std::string> keys = {"format"};
  for (const SettingKind& kind : settingKinds()) keys.push_back(kind.key);
  const YamlFile::Fields fields = file.fields(mapping, "a manifest", keys);
  if (fields.contains("format")) file.checkFormat(fields);

  Settings settings;
  TargetConfig trial;
  for (const SettingKind& kind : settingKinds()) {
    const auto field = fields.find(kind.key);
    if (field == fields.end()) continue;
    for (const std::string& value : valuesOf(file, kind, field->second)) {
      file.at(field->second, [&] {
        const bool isFlavorsPath = kind.key == "flavor" && isFlavorFile(value);
        settings.push_back({kind.key, kind.key == "provide" ? providedPath(file, value)
                                      : isFlavorsPath       ? besideFile(file, trimmed(value)).string()
                                                            : value});
        kind.apply(trial, kind.key, settings.back().value);
      });
    }
  }
  return settings;
}

Settings readManifest(const std::string& path) {
  YamlFile file(path);
  if (file.root().find("rubric"))
    file.fail(file.root(), "this is an assignment, not a manifest; try it with rxcheck grade --only NAME");
  return readSettings(file, file.root());
}

Settings overridden(Settings base, const Settings& changes) {
  std::erase_if(base, [&changes](const Setting& setting) {
    const bool isGrepLike = setting.key == "cmd" || settingKind(setting.key).scope == Scope::GrepLike;
    return hasKey(changes, setting.key) || (isGrepLike && hasKey(changes, "exec")) ||
           (setting.key == "exec" && hasKey(changes, "cmd")) ||
           (setting.key == "probe" && (hasKey(changes, "cmd") || hasKey(changes, "exec")));
  });
  base.insert(base.end(), changes.begin(), changes.end());
  return base;
}

void checkProgram(const Settings& settings) {
  if (hasKey(settings, "exec") == hasKey(settings, "cmd")) throw Error("a program needs either exec or cmd");
  if (hasKey(settings, "cmd")) return checkGrepLike(configOf(settings));
  if (const Features asked = configOf(settings).features.value_or(Features{}) & kCommandLine; !asked.empty())
    throw Error(fmt::format("{} goes with cmd, not with exec", namesOf(asked)[0]));
  for (const Setting& setting : settings) {
    if (settingKind(setting.key).scope == Scope::GrepLike)
      throw Error(fmt::format("{} goes with cmd, not with exec", setting.key));
  }
}

std::vector<std::string> asFlags(const Settings& settings) {
  std::vector<std::string> flags;
  for (const auto& [key, value] : settings) {
    if (settingKind(key).scope == Scope::ManifestOnly || key.starts_with("max-")) continue;
    const bool readsEscapes = key == "stdin" || key == "subject-line";
    const std::string word = shellQuoted(readsEscapes ? replaced(value, '\n', "\\n") : value);
    flags.push_back(fmt::format("--{}{}{}", key, value.starts_with('-') ? '=' : ' ', word));
  }
  return flags;
}

}  // namespace rxcheck
