#include "tests/fuzz/parsers.h"

#include <fstream>
#include <stdexcept>

#include "corpora/readers/corpus.h"
#include "corpora/readers/suite.h"
#include "harness/compare/ruling.h"
#include "harness/config/manifest.h"
#include "harness/differences/reading.h"
#include "harness/download/canvas.h"
#include "harness/download/layouts.h"
#include "harness/download/roster.h"
#include "harness/gate/difference.h"
#include "harness/gate/sharding.h"
#include "harness/grading/assignment.h"
#include "harness/judge/printout.h"
#include "harness/probe/callings.h"
#include "harness/probe/readings.h"
#include "impls/bindings/bindings.h"
#include "impls/command/reading.h"
#include "impls/protocol/protocol.h"
#include "regex/parser/parse.h"
#include "regex/screen/screen.h"
#include "regex/screen/typed.h"
#include "regex/syntax/print.h"
#include "reports/model/report_reader.h"
#include "reports/writers/formats.h"
#include "reports/writers/yaml_report.h"
#include "support/text/wire.h"

namespace rxcheck {
namespace {

using Bytes = const std::string&;

std::string asFile(const std::string& name, Bytes bytes) {
  static const TemporaryFolder kFolder;
  std::string path = kFolder.path() / name;
  std::ofstream(path) << bytes;
  return path;
}

void pattern(Bytes bytes) {
  for (const Dialect dialect : {Dialect::Ere, Dialect::Bre, Dialect::Pcre, Dialect::Ecma}) {
    const std::optional<Regex> regex = tryParse(bytes, dialect);
    const bool isAsked =
        regex && objectionTo(*regex, Profile{{.features = kRegexFeatures, .dialect = dialect}}).empty();
    if (isAsked && !tryParse(print(*regex, dialect), dialect))
      throw std::logic_error("its print cannot be read");
  }
  static const Flavor kGrep = withRules(flavorOf("grep"), "leading-repeat=empty,unknown-escape=literal");
  parseBy({kGrep.rules, bytes.size() % 2 == 0 ? Dialect::Ere : Dialect::Bre, {}, true}, bytes);
}

// The first byte chooses the flavor and its version. Two matchers must agree on whatever is read.
void text(Bytes bytes) {
  static const std::vector<Flavor> kAll = [] {
    std::vector<Flavor> all;
    for (const FlavorInfo& info : flavorCatalog()) {
      for (const Flavor* version : info.versions) all.push_back(*version);
      if (isPosix(all.back().dialect)) all.emplace_back(*info.versions.back()).dialect = Dialect::Bre;
    }
    return all;
  }();
  if (bytes.empty()) return;
  const Flavor& flavor = kAll[byteOf(bytes[0]) % kAll.size()];
  try {
    rulingOn(flavor, Op::Groups, Flags(bytes.size() % 4 == 0 ? "i" : ""), bytes.substr(1), {"ab", "a\nB"});
  } catch (const InternalError& error) {
    throw std::logic_error(error.what());
  }
}

// The first byte chooses the flavor and the call. Then come a pattern, a template and a subject, with a tab
// between them.
void call(Bytes bytes) {
  if (bytes.empty()) return;
  const size_t choice = byteOf(bytes[0]);
  const Flags flags(bytes.size() % 4 == 0 ? "b" : "");
  const Decoding decoding = flags.empty() ? Decoding::Utf8 : Decoding::Bytes;
  if (toWire(fromWire(bytes, decoding)) != bytes)
    throw std::logic_error("bytes do not come back as they were");
  std::vector<std::string> fields = split(fromWire(bytes.substr(1), decoding), '\t');
  fields.resize(3);
  const Op op = std::array{Op::Replace, Op::Replace, Op::Split, Op::Prefix}[choice % 4];
  try {
    rulingOn(flavors()[choice / 4 % flavors().size()], op, flags, fields[0], {fields[2]},
             op == Op::Replace ? fields[1] : "");
  } catch (const InternalError& error) {
    throw std::logic_error(error.what());
  }
}

void flavorFile(Bytes bytes) { flavorFrom(asFile("flavor.yaml", bytes), "2.0"); }

void patternList(Bytes bytes) {
  const Flavor& flavor = flavors()[bytes.size() % flavors().size()];
  const Profile profile{{.features = kRegexFeatures, .dialect = flavor.dialect}, {.flavor = flavor}};
  for (const ListedPattern& listed : readPatternList(asFile("a.txt", bytes)))
    objectionTo(readListed(listed, profile, std::nullopt).pattern, profile);
}

void reply(Bytes bytes) {
  for (const Op op : {Op::Match, Op::Groups, Op::FindAll, Op::Offset, Op::Replace, Op::Split, Op::Prefix,
                      Op::Parse, Op::Print}) {
    const Answer answer = decode(bytes, {op, {}, "", {"a", "b"}}, Profile{});
    if (answer.outcome == Answer::Outcome::Ok && op != Op::Print && answer.matches.size() != 2)
      throw std::logic_error("a subject has no answer");
  }
  decodeHello(bytes);
}

void printout(Bytes bytes) {
  const Printout printed{"a", {"a", "ab", ""}, bytes, bytes, 0};
  const Reading verdicts{.matchLines = {Template("{any}{number}{any}yes")},
                         .noMatchLines = {Template("{any}no")},
                         .skipFirst = 1,
                         .skipUntil = ":"};
  for (const Reading& reading : {Reading(), verdicts}) {
    interpret(printed, reading);
    mentionsIn(bodyOf(printed, reading).lines, "ab", 2);
  }
}

void roster(Bytes bytes) {
  const Roster read(asFile("a.csv", bytes), {}, "HW");
  read.maxScore();
  const std::vector<StudentScore> scores = {{{"Jo Li", "41", "7", "jo@example.edu"}, 7.5}, {{"Al"}, 1}};
  for (const Platform platform : {Platform::Canvas, Platform::Moodle, Platform::Gradescope})
    read.filledIn(scores, platform);
}

// Each line is the name of a file, and all of them are a Gradescope export's metadata.
void download(Bytes bytes) {
  Entries entries;
  for (const std::string& name : split(replaced(bytes, '/', ""), '\n'))
    entries.emplace_back("absent/" + name.substr(0, 255));
  asCanvas(entries, {{"main.py"}, {{"41", "Doe, Jane"}}});
  asMoodle(entries);
  asGradescope({asFile("submission_metadata.yml", bytes)});
}

// The first half is what a program prints for a match, and the second for none.
void habits(Bytes bytes) {
  const Sighting yes{{"ab", {"cabd"}, {true}}, "", bytes.substr(0, bytes.size() / 2), "", 0};
  const Sighting no{{"ab", {"cd"}, {false}}, "", bytes.substr(bytes.size() / 2), "", 0};
  callingsFor("grep", yes);
  errorLineIn(yes, no);
  if (differ(yes, no)) readingOf({{yes, no}, {}, yes, no, true});
}

void report(Bytes bytes) {
  const Report read = reportFromYaml(bytes);
  for (const char* name : {"a.yaml", "a.xml", "a.md", "a.html"}) writerFor(name)(read);
  for (const TargetReport& target : read.targets) {
    for (const Finding& finding : target.findings) bugReport(target, finding);
  }
  compared(read, read);
  merged({{"a", read}});
}

}  // namespace

const std::map<std::string, std::function<void(Bytes)>>& parsers() {
  static const std::map<std::string, std::function<void(Bytes)>> kParsers = {
      {"pattern", pattern},
      {"text", text},
      {"call", call},
      {"flavor", flavorFile},
      {"binding", [](Bytes bytes) { bindings::parse(bytes); }},
      {"reply", reply},
      {"printout", printout},
      {"corpus", [](Bytes bytes) { corpusText(readCorpus(asFile("a.yaml", bytes))); }},
      {"dat", [](Bytes bytes) { readSuite(asFile("a.dat", bytes)); }},
      {"txt", [](Bytes bytes) { readSuite(asFile("a.txt", bytes)); }},
      {"toml", [](Bytes bytes) { readSuite(asFile("a.toml", bytes)); }},
      {"list", patternList},
      {"testoutput", [](Bytes bytes) { readSuite(asFile("testoutput", bytes)); }},
      {"manifest", [](Bytes bytes) { checkProgram(readManifest(asFile("a.yaml", bytes))); }},
      {"assignment", [](Bytes bytes) { readAssignment(asFile("a.yaml", bytes)); }},
      {"report", report},
      {"roster", roster},
      {"download", download},
      {"habits", habits},
  };
  return kParsers;
}

}  // namespace rxcheck
