#include "reports/model/report_reader.h"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <sstream>

#include "reports/model/report_fields.h"
#include "support/errors/error.h"
#include "support/text/strings.h"
#include "support/yaml/yaml_tree.h"

namespace rxcheck {
namespace {

using stored::Layout;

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

// The value of that name, among those up to `last`.
template <typename Enum>
Enum named(const Value& place, const std::string& name, Enum last) {
  std::vector<std::string> names;
  for (int value = 0; value <= static_cast<int>(last); ++value)
    names.emplace_back(nameOf(static_cast<Enum>(value)));
  return static_cast<Enum>(
      place.parsed([&names](const std::string& text) { return lookUp("value", text, names); }, name));
}

Feature featureIn(const Value& place, const std::string& name) {
  return named(place, name, kDeclarable.list().back());
}

// Reads the rows of report_fields.h from a mapping. `owner` is passed on to the list of a struct that needs
// it.
class Reader {
 public:
  explicit Reader(const Value& mapping) : mapping_(mapping) {}

  static bool reads() { return true; }

  void operator()(const std::string& key, auto& member, stored::Presence presence, Layout layout = {},
                  const auto&... owner) const {
    const Value value = mapping_[key];
    if (value.exists()) return read(value, member, layout, owner...);
    if (presence == stored::kRequired) value.fail("is missing");
  }
  static void derived(const std::string& /*key*/, const auto& /*value*/) {}

 private:
  template <typename Type>
  static void read(const Value& value, Type& member, Layout layout, const auto&... owner) {
    if constexpr (std::is_arithmetic_v<Type>) {
      member = value.as<Type>(std::is_same_v<Type, bool> ? "true or false"
                              : std::is_integral_v<Type> ? "a whole number"
                                                         : "a number");
    } else if constexpr (requires { member.has_value(); }) {
      read(value, member.emplace(), layout, owner...);
    } else if constexpr (requires { typename Type::key_type; }) {
      for (const Value& entry : value.entries()) {
        typename Type::key_type key{};
        readKey(entry, key);
        read(entry, member[key] = {}, layout, owner...);
      }
    } else if constexpr (requires { member.begin()->second; }) {
      for (const Value& entry : value.entries()) member.emplace_back(entry.key(), entry.text());
    } else if constexpr (requires { member.begin(); }) {
      for (const Value& item : value.items()) read(item, member.emplace_back(), layout, owner...);
    } else {
      const Reader reader(value);
      stored::fields(reader, member, owner...);
    }
  }

  static void read(const Value& value, std::string& text, Layout layout) {
    text = layout.parse == nullptr ? value.text() : value.parsed(layout.parse, value.text());
  }
  static void read(const Value& value, Dialect& dialect, Layout /*layout*/) {
    dialect = value.parsed(parseDialect, value.text());
  }
  static void read(const Value& value, Feature& feature, Layout /*layout*/) {
    feature = featureIn(value, value.text());
  }
  static void read(const Value& value, FeatureResult& result, Layout /*layout*/) {
    result = named(value, value.text(), FeatureResult::Undeclared);
  }
  static void read(const Value& value, FindingKind& kind, Layout /*layout*/) {
    kind = named(value, value.text(), FindingKind::Inconsistent);
  }
  static void read(const Value& value, Occurs& occurs, Layout /*layout*/) {
    occurs = named(value, value.text(), Occurs::Sometimes);
  }
  static void read(const Value& list, Features& features, Layout /*layout*/) {
    for (const Value& item : list.items()) features |= {featureIn(item, item.text())};
  }

  static void read(const Value& list, Traits& traits, Layout /*layout*/) {
    for (const Value& item : list.items()) {
      const std::string name = item.text();
      if (const auto flag = Traits::byName().find(name); flag != Traits::byName().end()) {
        traits.*flag->second = true;
      } else if (contains(name, '-')) {
        traits.mismatch = named(item, name, Mismatch::LostGroup);
      } else {
        traits.needs |= {featureIn(item, name)};
      }
    }
  }

  static CheckSet checksIn(const Value& value, const std::string& hex) {
    constexpr std::string_view kDigits = "0123456789abcdef";
    if (hex.find_first_not_of(kDigits) != std::string::npos)
      value.fail("must give checks as bits in hexadecimal, as in 4a00");
    CheckSet checks;
    for (size_t place = 0; place < 4 * hex.size(); ++place) {
      if ((kDigits.find(hex[hex.size() - 1 - place / 4]) >> place % 4 & 1) != 0) checks.insert(place);
    }
    return checks;
  }
  static void read(const Value& value, CheckSet& checks, Layout /*layout*/) {
    checks = checksIn(value, lowercase(value.text()));
  }
  static void read(const Value& lines, std::map<size_t, CheckSet>& checks, Layout /*layout*/) {
    for (const Value& line : lines.items()) {
      std::istringstream words(lowercase(line.text()));
      std::string hex;
      for (size_t index = 0; !words.eof() && !(words >> std::ws).eof();) {
        if (!(words >> index) || index >= Outcomes::kMostPatterns || words.get() != ':' || !(words >> hex))
          line.fail("must list patterns and their checks, as in 3:10 7:4a00");
        for (const size_t place : checksIn(line, hex).places()) checks[index].insert(place);
      }
    }
  }
  static void read(const Value& lines, std::set<std::string>& words, Layout /*layout*/) {
    for (const Value& line : lines.items()) {
      for (const std::string& word : split(line.text(), ' ')) words.insert(word);
    }
  }

  static void readKey(const Value& entry, std::string& key) { key = entry.key(); }
  static void readKey(const Value& entry, Feature& key) { key = featureIn(entry, entry.key()); }
  static void readKey(const Value& entry, std::pair<Feature, Feature>& key) {
    const std::vector<std::string> names = split(entry.key(), '+');
    key = {featureIn(entry, names.front()), featureIn(entry, names.back())};
  }

  const Value& mapping_;
};

Report reportIn(const Value& root) {
  if (const std::string format = root["format"].text(); format != "1")
    throw Error(
        fmt::format("its format is {}, and this rxcheck reads format 1", inQuotes(clipped(format, 20))));
  if (const Value complete = root["complete"]; !complete.exists() || lowercase(complete.text()) != "true")
    throw Error("it is cut short, as it lacks its last line, complete: true");
  Report report;
  const Reader reader(root);
  stored::fields(reader, report);
  if (report.shard && (report.shard->number < 1 || report.shard->number > report.shard->count))
    root["shard"].fail("has a number outside its count");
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
