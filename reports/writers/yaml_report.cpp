#include "reports/writers/yaml_report.h"

#include <fmt/format.h>
#include <yaml-cpp/emitter.h>

#include "reports/model/report_fields.h"
#include "support/text/quoting.h"
#include "support/text/strings.h"

namespace rxcheck::stored {
namespace {

std::vector<std::string> traitNames(const Traits& traits) {
  std::vector<std::string> names = namesOf(traits.needs);
  if (traits.mismatch != Mismatch::Other) names.emplace_back(nameOf(traits.mismatch));
  for (const auto& [name, flag] : Traits::byName()) {
    if (traits.*flag) names.push_back(name);
  }
  return names;
}

// The lowest bit is for the first check.
std::string inHex(const CheckSet& checks) {
  std::vector<unsigned> digits(1);
  for (const size_t place : checks.places()) {
    digits.resize(place / 4 + 1);
    digits.back() |= 1U << place % 4;
  }
  return fmt::format("{:x}", fmt::join(digits.rbegin(), digits.rend(), ""));
}

bool isEmpty(const Traits& traits) { return traitNames(traits).empty(); }

template <typename Type>
bool isEmpty(const Type& value) {
  if constexpr (requires { value.empty(); }) return value.empty();
  if constexpr (requires { static_cast<bool>(value); }) return !static_cast<bool>(value);
  return false;
}

// Writes the rows of report_fields.h. `owner` is passed on to the list of a struct that needs it.
class Writer {
 public:
  Writer(YAML::Emitter& out, bool isBaseline) : out_(out), isBaseline_(isBaseline) {}

  static bool reads() { return false; }

  void operator()(const std::string& key, auto& member, Presence presence, Layout layout = {},
                  const auto&... owner) {
    if (presence == kOmitted || (presence == kOptional && isEmpty(member))) return;
    if (isBaseline_ && layout.inBaseline == Layout::InBaseline::LeftOut) return;
    if (isBaseline_ && layout.inBaseline == Layout::InBaseline::OneLine) layout.flowDepth = 0;
    out_ << YAML::Key << key;
    write(member, layout, owner...);
  }
  void derived(const std::string& key, auto value) { (*this)(key, value, kRequired); }

  template <typename Type>
  void write(Type& value, Layout layout, const auto&... owner) {
    const YAML::EMITTER_MANIP style = layout.flowDepth == 0 ? YAML::Flow : YAML::Block;
    if constexpr (std::is_integral_v<Type>) {
      out_ << value;
    } else if constexpr (std::is_enum_v<Type>) {
      out_ << std::string(nameOf(value));
    } else if constexpr (requires { value.has_value(); }) {
      if (value) write(*value, layout, owner...);
    } else if constexpr (requires { value.begin()->second; }) {
      out_ << style << YAML::BeginMap;
      for (auto& [key, item] : value) {
        out_ << YAML::Key;
        writeKey(key);
        write(item, layout.ofItems(), owner...);
      }
      out_ << YAML::EndMap;
    } else if constexpr (requires { value.begin(); }) {
      out_ << (value.empty() ? YAML::Flow : style) << YAML::BeginSeq;
      for (auto& item : value) write(item, layout.ofItems(), owner...);
      out_ << YAML::EndSeq;
    } else {
      out_ << style << YAML::BeginMap;
      fields(*this, value, owner...);
      out_ << YAML::EndMap;
    }
  }

 private:
  void write(std::string& text, Layout layout) {
    switch (layout.text) {
      case Layout::Text::Bare: out_ << text; break;
      case Layout::Text::Exact: writeQuoted(text); break;
      case Layout::Text::VisibleOneLine: writeQuoted(visible(text)); break;
      case Layout::Text::VisibleLines:
        std::vector<std::string> lines = split(text, '\n');
        for (std::string& line : lines) line = visible(line);
        writeQuoted(join(lines, "\n"));
    }
  }
  void write(double& number, Layout layout) { out_ << fmt::format("{:.{}f}", number, layout.decimals); }
  void write(Features& features, Layout /*layout*/) { writeList(namesOf(features), kNames); }
  void write(Traits& traits, Layout /*layout*/) { writeList(traitNames(traits), kNames); }

  void write(CheckSet& checks, Layout /*layout*/) { writeQuoted(inHex(checks)); }
  // "3:10 7:4a00", with a line for each fifty patterns so that a change stays local in a diff.
  void write(std::map<size_t, CheckSet>& checks, Layout /*layout*/) {
    std::map<size_t, std::string> lines;
    for (const auto& [index, set] : checks) lines[index / 50] += fmt::format(" {}:{}", index, inHex(set));
    writeLines(lines);
  }
  // Hashes, with a line for each first digit.
  void write(std::set<std::string>& words, Layout /*layout*/) {
    std::map<size_t, std::string> lines;
    for (const std::string& word : words) lines[word.empty() ? 0 : byteOf(word[0])] += ' ' + word;
    writeLines(lines);
  }
  void writeLines(const std::map<size_t, std::string>& lines) {
    out_ << YAML::BeginSeq;
    for (const auto& [number, line] : lines) writeQuoted(trimmed(line));
    out_ << YAML::EndSeq;
  }

  void writeKey(const std::string& key) { writeQuoted(key); }
  void writeKey(Feature key) { write(key, {}); }
  void writeKey(std::pair<Feature, Feature> key) { out_ << join(namesOf({key.first, key.second}), "+"); }

  void writeList(std::vector<std::string> items, Layout layout) { write(items, layout); }
  // Left to itself, yaml-cpp would write the strings true and 1e3 bare.
  void writeQuoted(std::string_view text) { out_ << YAML::DoubleQuoted << forYaml(text); }

  YAML::Emitter& out_;
  bool isBaseline_;
};

std::string written(Report report, bool isBaseline) {
  // The lists of fields take members that may be changed, since they also serve the reader. Hence the copy.
  YAML::Emitter out;
  Writer(out, isBaseline).write(report, {});
  out << YAML::Newline;
  return finishedYaml(out.c_str());
}

}  // namespace
}  // namespace rxcheck::stored

namespace rxcheck {

std::string yamlReport(const Report& report) { return stored::written(report, false); }

std::string yamlBaseline(const Report& report) {
  return "# The faults that are known. To say why one stays, add a line \"why: ...\" after its id.\n" +
         stored::written(report, true);
}

}  // namespace rxcheck
