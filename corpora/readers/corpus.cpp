#include "corpora/readers/corpus.h"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>

#include "corpora/migration/migration.h"
#include "regex/flavors/files.h"
#include "regex/limits/input_limits.h"
#include "regex/parser/parse.h"
#include "regex/query/recognizer.h"
#include "regex/screen/screen.h"
#include "regex/screen/typed.h"
#include "support/text/quoting.h"
#include "support/text/strings.h"
#include "support/yaml/yaml_file.h"

namespace rxcheck {
namespace {

bool isOn(YamlFile& file, const YamlFile::Fields& fields, std::string_view key) {
  const auto field = fields.find(key);
  const auto isTrue = [](const std::string& text) { return lookUp("value", text, {"false", "true"}) == 1; };
  return field != fields.end() && file.value(field->second, key, isTrue);
}

std::vector<std::string> readSubjects(YamlFile& file, const YamlFile::Fields& fields, std::string_view key) {
  std::vector<std::string> subjects;
  const auto list = fields.find(key);
  if (list == fields.end()) return subjects;
  for (const YamlNode& node :
       list->second.isScalar() ? std::vector{list->second} : file.items(list->second, key)) {
    subjects.push_back(file.text(node, "a subject"));
    file.at(node, [&subjects] { checkUtf8("the subject", subjects.back()); });
    if (lengthOf(subjects.back()) > kSubjectLengthLimit) {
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
    if (error.everyEngineRefuses()) return {Op::Parse, {}, {text, "", {}}};
  }
  throw Error(fmt::format("{} is not text that every engine must refuse", inQuotes(clipped(text, 60))));
}

bool fitsItsAnswers(const CorpusEntry& entry) {
  try {
    const Recognizer recognizes = recognizerOf(entry.query, entry.profile().rules());
    const auto hasAnswer = [&](bool matches) {
      return [&, matches](const std::string& subject) {
        return !entry.settles(subject) || recognizes(subject) == matches;
      };
    };
    return std::ranges::all_of(entry.matching, hasAnswer(true)) &&
           std::ranges::all_of(entry.notMatching, hasAnswer(false));
  } catch (const OverBudget&) {
    return true;
  }
}

// Where the text has several readings, as a&b or [\w] has, the case's answers say which was meant.
void readPattern(const std::string& text, bool namesDialect, CorpusEntry& entry) {
  entry.text = text;
  std::vector<CorpusEntry> readings;
  std::optional<ParseError> firstError;
  const auto add = [&](const std::function<Regex()>& read, Dialect dialect) {
    try {
      CorpusEntry reading = entry;
      reading.query.pattern = parsedUnder(entry.query.flags, read());
      reading.dialect = dialect;
      if (readings.empty() || readings.back().query != reading.query ||
          readings.back().flavor != reading.flavor)
        readings.push_back(reading);
    } catch (const ParseError& error) {
      firstError = firstError.value_or(error);
    }
  };
  const auto typedAs = [&](Dialect dialect) {
    const std::optional<Flavor> flavor =
        entry.flavor.empty() ? std::nullopt : std::optional(entry.profile().flavor);
    add([&] { return readTyped(text, {dialect, flavor}).pattern; }, dialect);
  };
  // With & and !, and with all that a matcher may have beyond its flavor, as rxcheck saves them.
  const auto asSaved = [&] { add([&] { return parse(text, entry.dialect); }, entry.dialect); };
  if (entry.flavor.empty()) {
    if (!namesDialect && !isPlainEre(text)) typedAs(Dialect::Pcre);
    asSaved();
    add([&] { return parseBy(firstCorpusGrammar(entry.dialect), text).pattern; }, entry.dialect);
    typedAs(namesDialect ? entry.dialect : Dialect::Pcre);
  }
  for (const std::string& mode : modesMeantBy(entry.flavor)) {
    entry.flavor = mode;
    typedAs(entry.dialect);
    asSaved();
  }
  if (readings.empty()) throw ParseError(*firstError);
  const auto meant = readings.size() > 1 ? std::ranges::find_if(readings, fitsItsAnswers) : readings.end();
  entry = meant != readings.end() ? *meant : readings[0];
}

// The keys that a case may leave to its file. Returns whether they name a dialect.
bool readSpelling(YamlFile& file, const YamlFile::Fields& fields, CorpusEntry& entry) {
  if (fields.contains("flavor")) {
    const Flavor flavor =
        file.value(fields.at("flavor"), "flavor", [](const std::string& name) { return flavorOf(name); });
    entry.flavor = flavor.name;
    entry.rules = rulesChangedIn(flavor, "");
    entry.dialect = flavor.dialect;
  }
  if (fields.contains("rules")) {
    if (entry.flavor.empty()) file.fail(fields.at("rules"), "rules need a flavor, whose own they replace");
    entry.rules += (entry.rules.empty() ? "" : ",") + checkedRulesIn(file, fields.at("rules"));
  }
  if (fields.contains("dialect")) entry.dialect = file.value(fields.at("dialect"), "dialect", parseDialect);
  return fields.contains("dialect");
}

CorpusEntry readEntry(YamlFile& file, const YamlNode& node, const YamlFile::Fields& ofFile) {
  const YamlFile::Fields fields =
      file.fields(node, "a case",
                  {"pattern", "dialect", "flavor", "rules", "op", "ignore-case", "multiline", "dot-all",
                   "bytes", "template", "encoded", "match", "no-match", "malformed", "note"});
  // Filled in steps: if a later value in the braces throws, GCC 12 destroys the query twice.
  CorpusEntry entry;
  entry.matching = readSubjects(file, fields, "match");
  entry.notMatching = readSubjects(file, fields, "no-match");
  entry.place = file.placeOf(node);
  const bool fileNamesDialect = readSpelling(file, ofFile, entry);
  const bool namesDialect = readSpelling(file, fields, entry) || fileNamesDialect;
  if (fields.contains("malformed")) {
    if (fields.size() > 1 + fields.count("note") + fields.count("dialect"))
      file.fail(node, "malformed text has no other keys than dialect and note");
    entry.query = file.value(fields.at("malformed"), "malformed", [&entry](const std::string& text) {
      return malformedText(text, entry.dialect);
    });
    entry.notMatching = {""};
    return entry;
  }
  if (fields.contains("op")) entry.query.op = file.value(fields.at("op"), "op", parseOp);
  if (isCommandLine(entry.query.op))
    file.fail(fields.at("op"), "a corpus cannot hold a case of the command line");
  for (const RequestFlag& flag : kRequestFlags) {
    if (isOn(file, fields, flag.key)) entry.query.flags = entry.query.flags | Flags(flag.letter);
  }
  const Flags flags = entry.query.flags;
  const auto held = [&, isEncoded = isOn(file, fields, "encoded"),
                     decoding = entry.profile().decoding(flags)](const std::string& text) {
    return isEncoded || flags.has('b') ? fromWire(isEncoded ? percentDecoded(text) : text, decoding) : text;
  };
  for (std::vector<std::string>* subjects : {&entry.matching, &entry.notMatching})
    std::ranges::transform(*subjects, subjects->begin(), held);
  if (fields.contains("template")) {
    if (entry.query.op != Op::Replace) file.fail(fields.at("template"), "a template goes with op: replace");
    entry.query.replacement = file.value(fields.at("template"), "the template", held);
  }
  file.value(file.required(fields, node, "pattern"), "the pattern", [&](const std::string& text) {
    readPattern(textToParse(held(text), flags), namesDialect, entry);
  });
  if (entry.matching.empty() && entry.notMatching.empty())
    file.fail(node, "the case has no subject under match or no-match");
  return entry;
}

void write(YAML::Emitter& out, const CorpusEntry& entry) {
  const bool isMalformed = !entry.query.malformation.empty();
  const std::string pattern = entry.query.text(entry.dialect);
  const std::string all =
      pattern + entry.query.replacement + join(entry.matching, "") + join(entry.notMatching, "");
  const bool isEncoded = firstBadByte(all) != std::string::npos;
  const auto writeText = [&](const std::string& text) {
    out << YAML::DoubleQuoted << forYaml(isEncoded ? percentEncoded(text) : text);
  };
  const auto writeSubjects = [&](const char* key, const std::vector<std::string>& subjects) {
    if (subjects.empty()) return;
    out << YAML::Key << key << YAML::Flow << YAML::BeginSeq;
    std::ranges::for_each(subjects, writeText);
    out << YAML::EndSeq;
  };
  out << YAML::BeginMap << YAML::Key << (isMalformed ? "malformed" : "pattern");
  writeText(pattern);
  const bool hasFlavor = !entry.flavor.empty() && !isMalformed;
  if (hasFlavor) out << YAML::Key << "flavor" << entry.flavor;
  if (hasFlavor && !entry.rules.empty()) {
    out << YAML::Key << "rules" << YAML::Flow << YAML::BeginMap;
    for (const std::string& change : split(entry.rules, ','))
      out << split(change, '=').front() << split(change, '=').back();
    out << YAML::EndMap;
  }
  const bool looksLikePerl =
      !isMalformed && !hasFlavor && !isPlainEre(textToParse(pattern, entry.query.flags));
  if (looksLikePerl || entry.dialect != (hasFlavor ? flavorOf(entry.flavor).dialect : Dialect::Ere))
    out << YAML::Key << "dialect" << nameOf(entry.dialect);
  if (!isMalformed) {
    if (entry.query.op != Op::Match) out << YAML::Key << "op" << nameOf(entry.query.op);
    if (entry.query.op == Op::Replace) {
      out << YAML::Key << "template";
      writeText(entry.query.replacement);
    }
    if (isEncoded) out << YAML::Key << "encoded" << true;
    for (const RequestFlag& flag : kRequestFlags) {
      if (entry.query.flags.has(flag.letter)) out << YAML::Key << std::string(flag.key) << true;
    }
    writeSubjects("match", entry.matching);
    writeSubjects("no-match", entry.notMatching);
  }
  out << YAML::EndMap;
}

std::string itemsText(const Corpus& corpus, const std::string& lead) {
  YAML::Emitter out;
  out << YAML::BeginSeq;
  for (const CorpusEntry& entry : corpus) write(out, entry);
  out << YAML::EndSeq;
  return corpus.empty() ? "" : lead + replaced(finishedYaml(out.c_str()), '\n', lead);
}

Corpus corpusIn(YamlFile file) {
  const YamlFile::Fields fields =
      file.fields(file.root(), "a corpus", {"format", "dialect", "flavor", "rules", "cases"});
  file.checkFormat(fields);
  Corpus corpus;
  for (const YamlNode& node : file.items(file.required(fields, file.root(), "cases"), "cases")) {
    corpus.push_back(readEntry(file, node, fields));
  }
  return corpus;
}

}  // namespace

Profile CorpusEntry::profile() const {
  Profile own{
      {.features = kRegexFeatures, .dialect = textDialect(dialect)}, {}, {.maxSubject = kSubjectLengthLimit}};
  own.spans = usualSpanRule(own.dialect);
  if (!flavor.empty()) own.setFlavor(withRules(flavorOf(flavor), rules));
  return own;
}

bool CorpusEntry::settles(std::string_view subject) const {
  return Screen(query, profile()).allowsSubject(subject) &&
         (!query.features().hasAny(kBeyondRegular) || mayAsk(query, profile())) &&
         !query.featuresWith(subject).has(Feature::UnicodeWord);
}

Corpus readCorpus(const std::string& path) { return corpusIn(YamlFile(path)); }

std::string corpusText(const Corpus& corpus) {
  return "format: 1\ncases:" + itemsText(corpus, "\n  ") + '\n';
}

std::string corpusTextWith(const std::string& path, const Corpus& more) {
  const TextFile file = readText(path);
  std::string text = file.text;
  const size_t count = corpusIn({path, text}).size();
  text.erase(text.find_last_not_of(" \t\r\n") + 1);
  if (text.ends_with(": []") && count == 0) text.resize(text.size() - 3);
  const std::vector<std::string> lines = split(text, '\n');
  const auto item = std::ranges::find_if(
      lines, [](const std::string& line) { return trimmed(line).starts_with("- ") || trimmed(line) == "-"; });
  text += itemsText(more, '\n' + std::string(item == lines.end() ? 2 : item->find('-'), ' ')) + '\n';
  try {
    if (corpusIn({path, text}).size() == count + more.size()) return file.savedAlike(text);
  } catch (const Error&) {
    // The message below names the cause better.
  }
  throw Error(
      fmt::format("cannot add to {}: it must end in its list of cases, with a - before each", visible(path)));
}

}  // namespace rxcheck
