#include "reports/model/report_reader.h"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <sstream>

#include "regex/limits/error.h"
#include "regex/query/case.h"
#include "regex/text/strings.h"
#include "support/yaml/yaml_tree.h"

namespace rxcheck {
namespace {

// A value in the report, which names its key and line when it is not as it should be.
class Value {
 public:
  // `room` is shared, and counts what is read, so that aliases cannot multiply a small file into a huge one.
  Value(std::optional<YamlNode> node, std::string key, size_t line, size_t& room)
      : node_(std::move(node)), key_(std::move(key)), line_(node_ ? node_->line() : line), room_(room) {
    const size_t size = 1 + (exists() ? node_->scalar().size() : 0);
    if (size > room) fail("expands too far, through aliases");
    room -= size;
  }

  bool exists() const { return node_ && !node_->isNull(); }
  const std::string& key() const { return key_; }

  Value operator[](const std::string& key) const {
    if (!exists() || !node_->isMapping()) fail(exists() ? "must be a mapping" : "is missing");
    return {node_->find(key), key, line_, room_};
  }

  std::string text() const {
    if (!exists() || !node_->isScalar()) fail(exists() ? "must be text" : "is missing");
    return node_->scalar();
  }
  template <typename Type>
  Type as(std::string_view what) const {
    Type value{};
    if (!exists()) fail("is missing");
    if (!YAML::convert<Type>::decode(YAML::Node(node_->scalar()), value))
      fail(fmt::format("must be {}", what));
    return value;
  }
  std::string textIfAny() const { return exists() ? text() : ""; }
  uint64_t number() const { return as<uint64_t>("a whole number"); }
  uint64_t numberIfAny() const { return exists() ? number() : 0; }
  bool isTrue() const { return exists() && as<bool>("true or false"); }

  std::vector<Value> items() const {
    std::vector<Value> values;
    if (!exists()) return values;
    if (!node_->isList()) fail("must be a list");
    for (const YamlNode& item : node_->items()) values.emplace_back(item, key_, line_, room_);
    return values;
  }
  // The values of a mapping, with their keys.
  std::vector<Value> entries() const {
    std::vector<Value> values;
    if (!exists()) return values;
    if (!node_->isMapping()) fail("must be a mapping");
    for (const auto& [key, value] : node_->entries()) values.emplace_back(value, key.scalar(), line_, room_);
    return values;
  }

  template <typename Parse>
  auto parsed(const Parse& parse, const std::string& text) const {
    try {
      return parse(text);
    } catch (const Error& error) {
      throw Error(fmt::format("line {}: {}", line_, error.what()));
    }
  }

  [[noreturn]] void fail(std::string_view problem) const {
    throw Error(fmt::format("line {}: {} {}", line_, visible(clipped(key_, 40)), problem));
  }

 private:
  std::optional<YamlNode> node_;
  std::string key_;
  size_t line_;
  size_t& room_;
};

template <typename Enum>
std::vector<std::string> namesUpTo(Enum last) {
  std::vector<std::string> names;
  for (int value = 0; value <= static_cast<int>(last); ++value)
    names.emplace_back(nameOf(static_cast<Enum>(value)));
  return names;
}

template <typename Enum>
Enum named(const Value& place, const std::string& name, Enum last) {
  return place.parsed(
      [last](const std::string& text) { return static_cast<Enum>(lookUp("value", text, namesUpTo(last))); },
      name);
}

template <typename Enum>
Enum named(const Value& value, Enum last) {
  return named(value, value.text(), last);
}

Feature featureIn(const Value& value) { return named(value, kDeclarable.list().back()); }

Feature featureOfKey(const Value& entry) { return named(entry, entry.key(), kDeclarable.list().back()); }

Features featuresIn(const Value& list) {
  Features features;
  for (const Value& item : list.items()) features |= {featureIn(item)};
  return features;
}

std::string opIn(const Value& value) { return nameOf(value.parsed(parseOp, value.text())); }

Flags flagsIn(const Value& value) {
  Flags flags;
  for (const RequestFlag& flag : kRequestFlags)
    flags = flags | (value[std::string(flag.key)].isTrue() ? Flags(flag.letter) : Flags());
  return flags;
}

Traits traitsIn(const Value& list) {
  Traits traits;
  for (const Value& item : list.items()) {
    if (const auto flag = Traits::byName().find(item.text()); flag != Traits::byName().end()) {
      traits.*flag->second = true;
    } else if (contains(item.text(), '-')) {
      traits.mismatch = named(item, Mismatch::LostGroup);
    } else {
      traits.needs |= {featureIn(item)};
    }
  }
  return traits;
}

Finding findingIn(const Value& value) {
  Finding finding;
  finding.id = value["id"].text();
  if (finding.id.empty() || finding.id.find_first_not_of("0123456789abcdef") != std::string::npos)
    value["id"].fail("must be hexadecimal");
  finding.known = value["known"].isTrue();
  finding.kind = named(value["kind"], FindingKind::Inconsistent);
  finding.blame = featureIn(value["blame"]);
  finding.op = opIn(value["op"]);
  finding.pattern = value["pattern"].text();
  finding.subject = value["subject"].text();
  finding.flags = flagsIn(value);
  finding.expected = value["expected"].text();
  finding.actual = value["actual"].text();
  finding.twin = value["twin"].textIfAny();
  finding.detail = value["detail"].textIfAny();
  for (const Value& other : value["similar"].items()) {
    finding.similar.push_back(
        {other["pattern"].text(), other["subject"].text(),
         other["op"].exists() ? opIn(other["op"]) : finding.op, flagsIn(other),
         other["kind"].exists() ? named(other["kind"], FindingKind::Inconsistent) : finding.kind});
  }
  if (value["occurs"].exists()) finding.occurs = named(value["occurs"], Occurs::Sometimes);
  for (const Value& line : value["requests"].items()) finding.requests.push_back(line.text());
  for (const Value& answer : value["answers"].entries())
    finding.answers.emplace_back(answer.key(), answer.text());
  for (const Value& point : value["curve"].items())
    finding.curve.push_back({point["size"].number(), point["seconds"].as<double>("a number")});
  finding.errorOutput = value["stderr"].textIfAny();
  finding.traits = traitsIn(value["traits"]);
  for (const Value& remedy : value["cured-by"].items()) finding.traits.curedBy.push_back(remedy.text());
  for (const Value& remedy : value["not-cured-by"].items())
    finding.traits.notCuredBy.push_back(remedy.text());
  finding.replay = value["replay"].textIfAny();
  finding.reproducer = value["reproducer"].textIfAny();
  return finding;
}

std::vector<Finding> findingsIn(const Value& list) {
  std::vector<Finding> findings;
  for (const Value& item : list.items()) findings.push_back(findingIn(item));
  return findings;
}

std::map<size_t, Outcomes::Checks> checksIn(const Value& lines) {
  std::map<size_t, Outcomes::Checks> checks;
  for (const Value& line : lines.items()) {
    std::istringstream words(line.text());
    for (size_t index = 0; !words.eof() && !(words >> std::ws).eof();) {
      if (!(words >> std::dec >> index) || index >= Outcomes::kMostPatterns || words.get() != ':' ||
          !(words >> std::hex >> checks[index]))
        line.fail("must list patterns and their checks, as in 3:10 7:4a00");
    }
  }
  return checks;
}

Coverage coverageIn(const Value& value) {
  Coverage coverage{{value["in-full"]["pattern-size"].number(), value["in-full"]["subject-length"].number()},
                    {}};
  for (const char* key : {"features", "pairs"}) {
    for (const Value& entry : value[key].entries()) {
      const std::vector<std::string> names = split(entry.key(), '+');
      const Feature last = kDeclarable.list().back();
      coverage.tried[{named(entry, names.front(), last), named(entry, names.back(), last)}] = {
          entry["tried"].number(), entry["matches"].number(), entry["non-matches"].number()};
    }
  }
  return coverage;
}

TargetReport targetIn(const Value& value) {
  TargetReport target;
  target.name = value["name"].text();
  target.version = value["version"].textIfAny();
  target.error = value["error"].textIfAny();
  target.note = value["note"].textIfAny();
  if (const Value dialect = value["dialect"]; dialect.exists())
    target.dialect = dialect.parsed(parseDialect, dialect.text());
  if (const Value flavor = value["flavor"]; flavor.exists())
    target.flavor = flavor.parsed([](const std::string& name) { return flavorOf(name).name; }, flavor.text());
  if (value["cases"].exists()) target.cases = value["cases"].number();
  target.patterns = value["patterns"].number();
  target.checks = value["checks"].numberIfAny();
  target.slow = value["slow"].numberIfAny();
  target.hiddenFailures = value["hidden-failures"].numberIfAny();
  if (const Value corpus = value["corpus"]; corpus.exists()) {
    target.corpus.passed = corpus["passed"].number();
    target.corpus.failed = corpus["failed"].number();
  }
  for (const Value& skip : value["corpus-skips"].entries())
    target.corpus.skippedFor[skip.key()] = skip.number();
  for (const Value& result : value["features"].entries())
    target.features[featureOfKey(result)] = named(result, FeatureResult::Undeclared);
  for (const Value& reason : value["untested"].entries())
    target.untested[featureOfKey(reason)] = reason.text();
  for (const Value& names : value["untried"].entries()) {
    for (const Value& name : names.items()) target.untried[featureOfKey(names)].push_back(name.text());
  }
  for (const Value& credit : value["credit"].entries()) {
    const auto share = [&credit](const char* key) { return credit[key].as<double>("a number"); };
    target.credit[featureOfKey(credit)] = {
        credit["cases"].number(), credit["wrong"].number(),      credit["avoided"].number(),
        share("on-matches"),      share("on-non-matches"),       share("credit-from"),
        share("share"),           credit["out-of-time"].isTrue()};
  }
  if (!value["findings"].exists()) value["findings"].fail("is missing");
  target.findings = findingsIn(value["findings"]);
  target.fixed = findingsIn(value["fixed"]);
  target.errorOutput = value["stderr"].textIfAny();
  if (value["coverage"].exists()) target.coverage = coverageIn(value["coverage"]);
  if (const Value outcomes = value["outcomes"]; outcomes.exists()) {
    target.outcomes.cases = outcomes["cases"].text();
    target.outcomes.patterns = std::min<size_t>(outcomes["patterns"].number(), Outcomes::kMostPatterns);
    target.outcomes.failed = checksIn(outcomes["failed"]);
    target.outcomes.unjudged = checksIn(outcomes["unjudged"]);
  }
  if (const Value raw = value["workings"]; raw.exists()) {
    target.raw = {findingsIn(raw["faults"]), featuresIn(raw["declared"]), featuresIn(raw["both-ways"]),
                  featuresIn(raw["one-way"])};
  }
  return target;
}

Report reportIn(const Value& root) {
  if (const std::string format = root["format"].text(); format != "1")
    throw Error(
        fmt::format("its format is {}, and this rxcheck reads format 1", inQuotes(clipped(format, 20))));
  if (lowercase(root["complete"].textIfAny()) != "true")
    throw Error("it is cut short, as it lacks its last line, complete: true");
  Report report;
  report.seed = root["seed"].number();
  report.interrupted = root["interrupted"].isTrue();
  if (root["sandboxed"].exists()) report.sandboxed = root["sandboxed"].isTrue();
  if (const Value shard = root["shard"]; shard.exists()) {
    report.shard = Shard{shard["number"].number(), shard["count"].number(), shard["run"].text()};
    if (report.shard->number < 1 || report.shard->number > report.shard->count)
      shard.fail("has a number outside its count");
  }
  for (const Value& target : root["targets"].items()) report.targets.push_back(targetIn(target));
  if (report.targets.empty()) throw Error("it has no target, so it is cut short or not a report");
  return report;
}

}  // namespace

Report reportFromYaml(const std::string& text) {
  try {
    const std::vector<YamlNode> documents = parseYaml(text);
    if (documents.empty()) throw Error("it is empty");
    if (documents.size() > 1 || !documents[0].isMapping()) throw Error("it is not a YAML report");
    size_t room = 16 * text.size();
    return reportIn({documents[0], "the report", 1, room});
  } catch (const YamlTooLarge& error) {
    throw Error(fmt::format("line {}: {}", error.line, error.what()));
  } catch (const YamlError& error) {
    const bool hasConflict = text.find("\n<<<<<<< ") != std::string::npos;
    throw Error(fmt::format("line {}: {}: {}", error.line,
                            hasConflict ? "it has a merge conflict" : "it is cut short or not valid YAML",
                            error.what()));
  }
}

}  // namespace rxcheck
