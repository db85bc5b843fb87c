// Reads the files of flavors. A built-in one is read when it is first asked for.

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <mutex>

#include "regex/flavors/files.h"
#include "regex/flavors/flavor.h"
#include "support/yaml/yaml_file.h"

namespace rxcheck {
namespace {

constexpr std::string_view kOldest = "0";
constexpr std::string_view kDialectsFolder = "dialects/";

struct FlavorFile {
  std::string name;
  std::string summary;
  std::vector<std::string> aliases;
  std::string like;
  std::string family;
  std::optional<Dialect> dialect;
  bool readsUsualSpellings = true;
  std::vector<std::pair<std::string, Features>> modes;
  // From each version on, in order: the rules that change, as withRules takes them.
  std::vector<std::pair<std::string, std::string>> changes;
};

std::vector<int> numbersIn(std::string_view version) {
  std::vector<int> numbers;
  const char* at = std::ranges::find_if(version, isDigit);
  for (int number = 0; at != version.end() && isDigit(*at);) {
    at = std::from_chars(at, version.end(), number).ptr;
    numbers.push_back(number);
    if (at != version.end() && *at == '.') ++at;
  }
  return numbers;
}

std::vector<std::pair<YamlNode, YamlNode>> entriesOf(const YamlFile& file, const YamlFile::Fields& fields,
                                                     std::string_view key) {
  const auto field = fields.find(key);
  if (field == fields.end() || field->second.isNull()) return {};
  if (!field->second.isMapping()) file.fail(field->second, fmt::format("{} must be a mapping", key));
  return field->second.entries();
}

std::vector<std::string> textsOf(YamlFile& file, const YamlNode& list, std::string_view what) {
  std::vector<std::string> texts;
  for (const YamlNode& item : file.items(list, what)) texts.push_back(file.text(item, what));
  return texts;
}

// A test reads every built-in file, so only a user's is checked line by line.
FlavorFile readFlavorFile(YamlFile file, bool isUsers) {
  std::vector<std::string> keys = {"format", "name", "summary", "like", "dialect", "rules", "since"};
  if (!isUsers) keys.insert(keys.end(), {"aliases", "family", "modes", "usual-spellings"});
  const YamlFile::Fields fields = file.fields(file.root(), "a flavor", keys);
  if (fields.contains("format")) file.checkFormat(fields);
  const auto text = [&](std::string_view key) {
    return fields.contains(key) ? trimmed(file.text(fields.find(key)->second, key)) : "";
  };
  const auto rules = [&](const YamlNode& node) {
    return isUsers ? checkedRulesIn(file, node) : rulesIn(file, node);
  };
  FlavorFile read;
  read.summary = text("summary");
  read.like = text("like");
  read.family = text("family");
  read.readsUsualSpellings = text("usual-spellings") != "false";
  if (isUsers) file.at(file.required(fields, file.root(), "like"), [&] { flavorOf(read.like); });
  if (fields.contains("dialect")) read.dialect = file.value(fields.at("dialect"), "dialect", parseDialect);
  if (fields.contains("aliases")) read.aliases = textsOf(file, fields.at("aliases"), "aliases");
  for (const auto& [mode, signs] : entriesOf(file, fields, "modes"))
    read.modes.emplace_back(mode.scalar(), parseFeatures(join(textsOf(file, signs, "features"), ",")));
  read.changes.emplace_back("", fields.contains("rules") ? rules(fields.at("rules")) : "");
  for (const auto& [version, changes] : entriesOf(file, fields, "since")) {
    if (numbersIn(version.scalar()).empty()) file.fail(version, "expected a version, such as 3.11");
    read.changes.emplace_back(version.scalar(), rules(changes));
  }
  std::ranges::stable_sort(read.changes, isVersionBefore, [](const auto& step) { return step.first; });
  return read;
}

std::recursive_mutex& catalogMutex() {
  static std::recursive_mutex mutex;
  return mutex;
}

const FlavorFile* builtInFile(const std::string& name) {
  static std::map<std::string, FlavorFile> read;
  const std::lock_guard lock(catalogMutex());
  if (const auto known = read.find(name); known != read.end()) return &known->second;
  const auto text = flavorFiles().find("flavors/" + name + ".yaml");
  if (text == flavorFiles().end()) return nullptr;
  FlavorFile& file = read[name] =
      readFlavorFile({std::string(text->first), std::string(text->second)}, false);
  file.name = name;
  return &file;
}

std::vector<const FlavorFile*> builtInFiles() {
  std::vector<const FlavorFile*> files;
  for (const auto& [path, text] : flavorFiles()) {
    const std::string name(path.substr(path.find('/') + 1, path.rfind('.') - path.find('/') - 1));
    if (!name.starts_with(kDialectsFolder)) files.push_back(builtInFile(name));
  }
  std::ranges::sort(files, {}, &FlavorFile::name);
  return files;
}

const FlavorFile& fileNamed(std::string_view name) {
  if (const FlavorFile* file = contains(name, '/') ? nullptr : builtInFile(lowercase(name))) return *file;
  std::vector<std::string> names;
  std::vector<const FlavorFile*> files;
  for (const FlavorFile* file : builtInFiles()) {
    names.push_back(file->name);
    names.insert(names.end(), file->aliases.begin(), file->aliases.end());
    files.resize(names.size(), file);
  }
  return *files[lookUp("flavor", name, names)];
}

bool holdsAt(std::string_view version, std::string_view since) {
  return numbersIn(version).empty() || !isVersionBefore(version, since);
}

Flavor builtInAt(const FlavorFile& file, std::string_view version);

Flavor rulesAt(const FlavorFile& file, std::string_view version) {
  Flavor flavor = file.like.empty()                        ? Flavor()
                  : file.like.starts_with(kDialectsFolder) ? builtInAt(*builtInFile(file.like), version)
                                                           : flavorOf(file.like, version);
  flavor.dialect = file.dialect.value_or(flavor.dialect);
  for (const auto& [since, changes] : file.changes) {
    if (holdsAt(version, since)) flavor = withRules(flavor, changes);
  }
  return flavor;
}

Flavor builtInAt(const FlavorFile& file, std::string_view version) {
  Flavor flavor = rulesAt(file, version);
  flavor.name = file.name;
  flavor.readsUsualSpellings = file.readsUsualSpellings;
  flavor.family = file.family.empty() ? file.name : file.family;
  // A flavor that is like one version of another has versions of its own.
  if (contains(file.like, '@')) flavor.since = "";
  for (const auto& [since, changes] : file.changes) {
    if (holdsAt(version, since) && isVersionBefore(flavor.since, since)) flavor.since = since;
  }
  return flavor;
}

std::vector<const Flavor*> versionsOf(const FlavorFile& file) {
  std::vector<const Flavor*> versions = {&flavorOf(file.name, kOldest)};
  for (const FlavorFile* source = &file; source != nullptr; source = builtInFile(source->like)) {
    for (const auto& [since, changes] : source->changes) {
      if (!since.empty()) versions.push_back(&flavorOf(file.name, since));
    }
  }
  std::ranges::sort(versions, isVersionBefore, &Flavor::since);
  return versions;
}

}  // namespace

std::string rulesIn(YamlFile& file, const YamlNode& mapping) {
  if (!mapping.isMapping() && !mapping.isNull())
    file.fail(mapping, "rules must be a mapping, with lines such as bare-brace: literal");
  std::vector<std::string> changes;
  for (const auto& [rule, value] : mapping.entries())
    changes.push_back(file.text(rule, "a rule") + '=' + file.text(value, "the value of a rule"));
  return join(changes, ",");
}

std::string checkedRulesIn(YamlFile& file, const YamlNode& mapping) {
  std::string changes = rulesIn(file, mapping);
  std::vector<std::string> seen;
  for (const auto& entry : mapping.entries()) {
    const std::string rule = entry.first.scalar();
    if (std::ranges::count(seen, rule) > 0)
      file.fail(entry.first, fmt::format("the rule {} is given twice", inQuotes(rule)));
    seen.push_back(rule);
    file.at(entry.first, [&] { withRules({}, rule + '=' + entry.second.scalar()); });
  }
  return changes;
}

const Flavor& flavorOf(std::string_view name, std::string_view version) {
  if (const size_t at = name.find('@'); at != std::string_view::npos) {
    if (numbersIn(name.substr(at)).empty())
      throw Error(fmt::format("a version such as 3.11 must follow the @ of {}", inQuotes(clipped(name, 40))));
    return flavorOf(name.substr(0, at), name.substr(at + 1));
  }
  static std::map<std::pair<const FlavorFile*, std::vector<int>>, Flavor> made;
  const std::lock_guard lock(catalogMutex());
  const std::pair key(&fileNamed(name), numbersIn(version));
  const auto known = made.find(key);
  return known != made.end() ? known->second
                             : made.emplace(key, builtInAt(*key.first, version)).first->second;
}

bool isFlavorFile(std::string_view text) {
  return contains(text, '/') || lowercase(text).ends_with(".yaml") || lowercase(text).ends_with(".yml");
}

Flavor flavorFrom(const std::string& nameOrFile, std::string_view version) {
  return isFlavorFile(nameOrFile) ? rulesAt(readFlavorFile(YamlFile(nameOrFile), true), version)
                                  : flavorOf(nameOrFile, version);
}

std::vector<std::pair<std::string, Features>> modesOf(const Flavor& flavor) {
  const FlavorFile* file = builtInFile(std::string(flavor.name));
  return file != nullptr ? file->modes : FlavorFile().modes;
}

const RuleValues& rulesOfDialect(Dialect dialect) {
  static std::map<Dialect, RuleValues> read;
  const std::lock_guard lock(catalogMutex());
  const Dialect text = textDialect(dialect);
  if (!read.contains(text))
    read[text] = rulesAt(*builtInFile(std::string(kDialectsFolder) + nameOf(text)), "").rules;
  return read.at(text);
}

std::vector<FlavorInfo> flavorCatalog() {
  std::vector<FlavorInfo> catalog;
  for (const FlavorFile* file : builtInFiles())
    catalog.push_back({file->name, file->summary, file->aliases, versionsOf(*file)});
  return catalog;
}

std::span<const Flavor> flavors() {
  static const std::vector<Flavor> kHeads = [] {
    std::vector<Flavor> heads;
    for (const FlavorFile* file : builtInFiles()) {
      for (const Flavor* version : file->family.empty() ? versionsOf(*file) : std::vector<const Flavor*>())
        heads.push_back(*version);
    }
    return heads;
  }();
  return kHeads;
}

bool isVersionBefore(std::string_view version, std::string_view other) {
  return std::ranges::lexicographical_compare(numbersIn(version), numbersIn(other));
}

}  // namespace rxcheck
