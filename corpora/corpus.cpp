#include "corpora/corpus.h"

#include <fmt/core.h>

#include "corpora/yaml_file.h"
#include "regex/input_limits.h"
#include "regex/parse.h"
#include "regex/text.h"

namespace rxcheck {
namespace {

std::vector<std::string> readSubjects(YamlFile& file, const YamlFile::Fields& fields, std::string_view key) {
  std::vector<std::string> subjects;
  const auto list = fields.find(key);
  if (list == fields.end()) return subjects;
  for (const YAML::Node& node :
       list->second.IsScalar() ? std::vector{list->second} : file.items(list->second, key)) {
    subjects.push_back(file.text(node, "a subject"));
    if (subjects.back().size() > kSubjectLengthLimit) {
      file.fail(node,
                fmt::format("the subject is longer than {} characters", withCommas(kSubjectLengthLimit)));
    }
  }
  return subjects;
}

CorpusEntry readEntry(YamlFile& file, const YAML::Node& node) {
  const YamlFile::Fields fields =
      file.fields(node, "a case", {"pattern", "op", "ignore-case", "match", "no-match", "note"});
  // Filled in steps: if a later value in the braces throws, GCC 12 destroys the query twice.
  CorpusEntry entry;
  entry.matching = readSubjects(file, fields, "match");
  entry.notMatching = readSubjects(file, fields, "no-match");
  entry.place = file.placeOf(node);
  entry.query.pattern = file.value(file.required(fields, node, "pattern"), "the pattern",
                                   [](const std::string& text) { return parse(text); });
  if (fields.contains("op")) entry.query.op = file.value(fields.at("op"), "op", parseOp);
  if (fields.contains("ignore-case")) {
    entry.query.ignoreCase = file.value(fields.at("ignore-case"), "ignore-case", [](const std::string& text) {
      return lookUp("value", text, {"false", "true"}) == 1;
    });
  }
  if (entry.matching.empty() && entry.notMatching.empty())
    file.fail(node, "the case has no subject under match or no-match");
  return entry;
}

void writeSubjects(YAML::Emitter& out, const char* key, const std::vector<std::string>& subjects) {
  if (subjects.empty()) return;
  out << YAML::Key << key << YAML::Flow << YAML::BeginSeq;
  for (const std::string& subject : subjects) out << YAML::DoubleQuoted << subject;
  out << YAML::EndSeq;
}

}  // namespace

Corpus readCorpus(const std::string& path) {
  YamlFile file(path);
  const YamlFile::Fields fields = file.fields(file.root(), "a corpus", {"format", "cases"});
  file.checkFormat(fields);
  Corpus corpus;
  for (const YAML::Node& node : file.items(file.required(fields, file.root(), "cases"), "cases")) {
    corpus.push_back(readEntry(file, node));
  }
  return corpus;
}

std::string corpusText(const Corpus& corpus) {
  YAML::Emitter out;
  out << YAML::BeginMap << YAML::Key << "format" << 1 << YAML::Key << "cases" << YAML::BeginSeq;
  for (const CorpusEntry& entry : corpus) {
    out << YAML::BeginMap << YAML::Key << "pattern" << YAML::DoubleQuoted << entry.query.text();
    if (entry.query.op != Op::Match) out << YAML::Key << "op" << nameOf(entry.query.op);
    if (entry.query.ignoreCase) out << YAML::Key << "ignore-case" << true;
    writeSubjects(out, "match", entry.matching);
    writeSubjects(out, "no-match", entry.notMatching);
    out << YAML::EndMap;
  }
  out << YAML::EndSeq << YAML::EndMap << YAML::Newline;
  return out.c_str();
}

}  // namespace rxcheck
