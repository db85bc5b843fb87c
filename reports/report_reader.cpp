#include <yaml-cpp/yaml.h>

#include "regex/error.h"
#include "reports/yaml_report.h"

namespace rxcheck {
namespace {

template <typename Enum>
Enum named(const YAML::Node& node, Enum last) {
  std::vector<std::string> names;
  for (int value = 0; value <= static_cast<int>(last); ++value)
    names.emplace_back(nameOf(static_cast<Enum>(value)));
  return static_cast<Enum>(lookUp("value", node.as<std::string>(), names));
}

Feature featureIn(const YAML::Node& node) { return named(node, kDeclarable.list().back()); }

std::string textIfAny(const YAML::Node& node) { return node ? node.as<std::string>() : ""; }

Finding findingIn(const YAML::Node& node) {
  Finding finding{.id = node["id"].as<std::string>(),
                  .kind = named(node["kind"], FindingKind::Protocol),
                  .blame = featureIn(node["blame"]),
                  .op = node["op"].as<std::string>(),
                  .pattern = node["pattern"].as<std::string>(),
                  .subject = node["subject"].as<std::string>(),
                  .ignoreCase = node["ignore-case"].as<bool>(false),
                  .expected = node["expected"].as<std::string>(),
                  .actual = node["actual"].as<std::string>(),
                  .detail = textIfAny(node["detail"]),
                  .similar = {},
                  .occurs = node["occurs"] ? named(node["occurs"], Occurs::Sometimes) : Occurs::Always,
                  .requests = node["requests"].as<std::vector<std::string>>(std::vector<std::string>()),
                  .errorOutput = textIfAny(node["stderr"]),
                  .replay = node["replay"].as<std::string>(),
                  .reproducer = textIfAny(node["reproducer"])};
  for (const YAML::Node& other : node["similar"]) {
    finding.similar.push_back({other["pattern"].as<std::string>(), other["subject"].as<std::string>()});
  }
  for (const auto& answer : node["answers"])
    finding.answers.emplace_back(answer.first.Scalar(), answer.second.Scalar());
  return finding;
}

TargetReport targetIn(const YAML::Node& node) {
  TargetReport target;
  target.name = node["name"].as<std::string>();
  target.version = textIfAny(node["version"]);
  target.error = textIfAny(node["error"]);
  target.note = textIfAny(node["note"]);
  if (node["dialect"]) target.dialect = parseDialect(node["dialect"].as<std::string>());
  if (node["cases"]) target.cases = node["cases"].as<size_t>();
  target.patterns = node["patterns"].as<size_t>();
  target.checks = node["checks"].as<size_t>();
  target.slow = node["slow"].as<size_t>();
  target.corpus = {node["corpus"]["passed"].as<size_t>(), node["corpus"]["failed"].as<size_t>(), {}};
  for (const auto& skip : node["corpus-skips"])
    target.corpus.skippedFor[skip.first.Scalar()] = skip.second.as<size_t>();
  for (const auto& result : node["features"])
    target.features[featureIn(result.first)] = named(result.second, FeatureResult::Undeclared);
  for (const YAML::Node& finding : node["findings"]) target.findings.push_back(findingIn(finding));
  target.errorOutput = textIfAny(node["stderr"]);
  return target;
}

}  // namespace

Report reportFromYaml(const std::string& text) {
  try {
    const YAML::Node root = YAML::Load(text);
    if (root["format"].as<int>() != 1) throw Error("the report's format is not 1");
    Report report{.seed = root["seed"].as<uint64_t>(),
                  .interrupted = root["interrupted"].as<bool>(false),
                  .targets = {}};
    if (root["sandboxed"]) report.sandboxed = root["sandboxed"].as<bool>();
    for (const YAML::Node& target : root["targets"]) report.targets.push_back(targetIn(target));
    if (report.targets.empty()) throw Error("the report has no target");
    return report;
  } catch (const YAML::Exception& error) {
    throw Error("not a report: " + visible(error.what()));
  }
}

}  // namespace rxcheck
