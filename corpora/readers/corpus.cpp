#include "corpora/readers/corpus.h"

#include <fmt/format.h>

#include <algorithm>

#include "corpora/readers/yaml_file.h"
#include "regex/automata/automaton.h"
#include "regex/limits/input_limits.h"
#include "regex/syntax/parse.h"
#include "regex/syntax/walk.h"
#include "regex/text/strings.h"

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

Query malformedText(const std::string& text, Dialect dialect) {
  try {
    parse(text, dialect);
  } catch (const ParseError& error) {
    if (error.everyEngineRefuses) return {Op::Parse, {}, {text, "", {}}};
  }
  throw Error(fmt::format("{} is not text that every engine must refuse", inQuotes(clipped(text, 60))));
}

bool fitsItsAnswers(const CorpusEntry& entry) {
  Automaton automaton(entry.query.language());
  const auto matches = [&automaton](const std::string& subject) { return automaton.matches(subject); };
  return std::ranges::all_of(entry.matching, matches) && std::ranges::none_of(entry.notMatching, matches);
}

// To rxcheck 0.1.0, \< and \> were plain characters. A case whose answers fit only that reading keeps it.
CorpusEntry withItsReadingOfWordEdges(const CorpusEntry& entry) {
  if (!entry.query.pattern.features().has(Feature::WordEdge) || fitsItsAnswers(entry)) return entry;
  CorpusEntry plain = entry;
  plain.query.pattern = rewrite(entry.query.pattern, [](const Regex& node) {
    return node.row().needs.has(Feature::WordEdge) ? literal(node.token().back()) : node;
  });
  return fitsItsAnswers(plain) ? plain : entry;
}

CorpusEntry readEntry(YamlFile& file, const YAML::Node& node) {
  const YamlFile::Fields fields = file.fields(
      node, "a case", {"pattern", "dialect", "op", "ignore-case", "match", "no-match", "malformed", "note"});
  // Filled in steps: if a later value in the braces throws, GCC 12 destroys the query twice.
  CorpusEntry entry;
  entry.matching = readSubjects(file, fields, "match");
  entry.notMatching = readSubjects(file, fields, "no-match");
  entry.place = file.placeOf(node);
  if (fields.contains("dialect")) entry.dialect = file.value(fields.at("dialect"), "dialect", parseDialect);
  if (fields.contains("malformed")) {
    if (fields.size() > 1 + fields.count("note") + fields.count("dialect"))
      file.fail(node, "malformed text has no other keys than dialect and note");
    entry.query = file.value(fields.at("malformed"), "malformed", [&entry](const std::string& text) {
      return malformedText(text, entry.dialect);
    });
    entry.notMatching = {""};
    return entry;
  }
  entry.query.pattern = file.value(file.required(fields, node, "pattern"), "the pattern",
                                   [&entry](const std::string& text) { return parse(text, entry.dialect); });
  if (fields.contains("op")) entry.query.op = file.value(fields.at("op"), "op", parseOp);
  if (isCommandLine(entry.query.op))
    file.fail(fields.at("op"), "a corpus cannot hold a case of the command line");
  if (fields.contains("ignore-case")) {
    entry.query.ignoreCase = file.value(fields.at("ignore-case"), "ignore-case", [](const std::string& text) {
      return lookUp("value", text, {"false", "true"}) == 1;
    });
  }
  if (entry.matching.empty() && entry.notMatching.empty())
    file.fail(node, "the case has no subject under match or no-match");
  return file.at(node, [&entry] { return withItsReadingOfWordEdges(entry); });
}

void writeSubjects(YAML::Emitter& out, const char* key, const std::vector<std::string>& subjects) {
  if (subjects.empty()) return;
  out << YAML::Key << key << YAML::Flow << YAML::BeginSeq;
  for (const std::string& subject : subjects) out << YAML::DoubleQuoted << subject;
  out << YAML::EndSeq;
}

void write(YAML::Emitter& out, const CorpusEntry& entry) {
  const bool isMalformed = !entry.query.malformation.empty();
  out << YAML::BeginMap << YAML::Key << (isMalformed ? "malformed" : "pattern") << YAML::DoubleQuoted
      << entry.query.text(entry.dialect);
  if (entry.dialect != Dialect::Ere) out << YAML::Key << "dialect" << nameOf(entry.dialect);
  if (!isMalformed) {
    if (entry.query.op != Op::Match) out << YAML::Key << "op" << nameOf(entry.query.op);
    if (entry.query.ignoreCase) out << YAML::Key << "ignore-case" << true;
    writeSubjects(out, "match", entry.matching);
    writeSubjects(out, "no-match", entry.notMatching);
  }
  out << YAML::EndMap;
}

std::string itemsText(const Corpus& corpus, const std::string& lead) {
  YAML::Emitter out;
  out << YAML::BeginSeq;
  for (const CorpusEntry& entry : corpus) write(out, entry);
  out << YAML::EndSeq;
  return corpus.empty() ? "" : lead + replaced(out.c_str(), '\n', lead);
}

Corpus corpusIn(YamlFile file) {
  const YamlFile::Fields fields = file.fields(file.root(), "a corpus", {"format", "cases"});
  file.checkFormat(fields);
  Corpus corpus;
  for (const YAML::Node& node : file.items(file.required(fields, file.root(), "cases"), "cases")) {
    corpus.push_back(readEntry(file, node));
  }
  return corpus;
}

}  // namespace

Corpus readCorpus(const std::string& path) { return corpusIn(YamlFile(path)); }

std::string corpusText(const Corpus& corpus) {
  return "format: 1\ncases:" + itemsText(corpus, "\n  ") + '\n';
}

std::string corpusTextWith(const std::string& path, const Corpus& more) {
  std::string text = readFile(path);
  const size_t count = corpusIn({path, text}).size();
  const std::string newline = text.find("\r\n") == std::string::npos ? "\n" : "\r\n";
  text.erase(text.find_last_not_of(" \t\r\n") + 1);
  if (text.ends_with(": []") && count == 0) text.resize(text.size() - 3);
  const std::vector<std::string> lines = split(text, '\n');
  const auto item = std::ranges::find_if(
      lines, [](const std::string& line) { return trimmed(line).starts_with("- ") || trimmed(line) == "-"; });
  text += itemsText(more, newline + std::string(item == lines.end() ? 2 : item->find('-'), ' ')) + newline;
  try {
    if (corpusIn({path, text}).size() == count + more.size()) return text;
  } catch (const Error&) {
    // The message below names the cause better.
  }
  throw Error(
      fmt::format("cannot add to {}: it must be UTF-8, and end in its list of cases, with a - before each",
                  visible(path)));
}

}  // namespace rxcheck
