#include "reports/writers/yaml_report.h"

#include <fmt/format.h>
#include <yaml-cpp/emitter.h>

#include "regex/text/quoting.h"
#include "regex/text/strings.h"
#include "support/version/version.h"

namespace rxcheck {
namespace {

// Or yaml-cpp would write the strings true and 1e3 bare.
struct Quoted {
  std::string text;
};

YAML::Emitter& operator<<(YAML::Emitter& out, const Quoted& quoted) {
  return out << YAML::DoubleQuoted << forYaml(quoted.text);
}

void writeFlags(YAML::Emitter& out, Flags flags) {
  for (const RequestFlag& flag : kRequestFlags) {
    if (flags.has(flag.letter)) out << YAML::Key << std::string(flag.key) << true;
  }
}

// For what a target wrote, which need not be UTF-8.
void writeText(YAML::Emitter& out, const char* key, std::string_view text) {
  std::vector<std::string> lines = split(text, '\n');
  for (std::string& line : lines) line = visible(line);
  out << YAML::Key << key << Quoted{join(lines, "\n")};
}

void writeIfAny(YAML::Emitter& out, const char* key, std::string_view text) {
  if (!text.empty()) writeText(out, key, text);
}

template <typename Enum>
void writeName(YAML::Emitter& out, std::string_view key, Enum value) {
  out << YAML::Key << std::string(key) << std::string(nameOf(value));
}

void writeNames(YAML::Emitter& out, const char* key, const std::vector<std::string>& names) {
  out << YAML::Key << key << YAML::Flow << YAML::BeginSeq;
  for (const std::string& name : names) out << name;
  out << YAML::EndSeq;
}

void write(YAML::Emitter& out, const Traits& traits) {
  std::vector<std::string> names = namesOf(traits.needs);
  if (traits.mismatch != Mismatch::Other) names.emplace_back(nameOf(traits.mismatch));
  for (const auto& [name, flag] : Traits::byName()) {
    if (traits.*flag) names.push_back(name);
  }
  if (!names.empty()) writeNames(out, "traits", names);
  if (!traits.curedBy.empty()) writeNames(out, "cured-by", traits.curedBy);
  if (!traits.notCuredBy.empty()) writeNames(out, "not-cured-by", traits.notCuredBy);
}

void writeSimilar(YAML::Emitter& out, const Finding& finding) {
  if (finding.similar.empty()) return;
  out << YAML::Key << "similar" << YAML::BeginSeq;
  for (const Finding::Example& other : finding.similar) {
    out << YAML::Flow << YAML::BeginMap << YAML::Key << "pattern" << Quoted{other.pattern};
    out << YAML::Key << "subject" << Quoted{other.subject};
    if (other.op != finding.op) out << YAML::Key << "op" << other.op;
    if (other.kind != finding.kind) writeName(out, "kind", other.kind);
    writeFlags(out, other.flags);
    out << YAML::EndMap;
  }
  out << YAML::EndSeq;
}

void writeCurve(YAML::Emitter& out, const Finding& finding) {
  if (finding.curve.empty()) return;
  out << YAML::Key << "curve" << YAML::BeginSeq;
  for (const Finding::Point& point : finding.curve) {
    out << YAML::Flow << YAML::BeginMap << YAML::Key << "size" << point.n;
    out << YAML::Key << "seconds" << fmt::format("{:.3f}", point.seconds) << YAML::EndMap;
  }
  out << YAML::EndSeq;
}

void write(YAML::Emitter& out, const Finding& finding) {
  out << YAML::BeginMap;
  writeText(out, "id", finding.id);
  if (finding.known) out << YAML::Key << "known" << true;
  writeName(out, "kind", finding.kind);
  writeName(out, "blame", finding.blame);
  out << YAML::Key << "op" << finding.op;
  // These must be exact.
  out << YAML::Key << "pattern" << Quoted{finding.pattern};
  out << YAML::Key << "subject" << Quoted{finding.subject};
  writeFlags(out, finding.flags);
  writeText(out, "expected", finding.expected);
  writeText(out, "actual", finding.actual);
  writeIfAny(out, "twin", finding.twin);
  writeIfAny(out, "detail", finding.detail);
  writeSimilar(out, finding);
  writeCurve(out, finding);
  if (finding.occurs != Occurs::Always) writeName(out, "occurs", finding.occurs);
  if (!finding.requests.empty()) {
    out << YAML::Key << "requests" << YAML::BeginSeq;
    for (const std::string& line : finding.requests) out << Quoted{line};
    out << YAML::EndSeq;
  }
  if (!finding.answers.empty()) {
    out << YAML::Key << "answers" << YAML::BeginMap;
    for (const auto& [name, answer] : finding.answers)
      out << YAML::Key << Quoted{name} << Quoted{visible(answer)};
    out << YAML::EndMap;
  }
  writeIfAny(out, "stderr", finding.errorOutput);
  write(out, finding.traits);
  out << YAML::Key << "replay" << Quoted{finding.replay};
  if (!finding.reproducer.empty()) out << YAML::Key << "reproducer" << Quoted{finding.reproducer};
  out << YAML::EndMap;
}

void write(YAML::Emitter& out, const CorpusCounts& corpus) {
  out << YAML::Key << "corpus" << YAML::Flow << YAML::BeginMap;
  out << YAML::Key << "passed" << corpus.passed << YAML::Key << "failed" << corpus.failed;
  out << YAML::Key << "skipped" << corpus.skipped() << YAML::EndMap;
  if (corpus.skippedFor.empty()) return;
  out << YAML::Key << "corpus-skips" << YAML::BeginMap;
  for (const auto& [reason, count] : corpus.skippedFor) out << YAML::Key << Quoted{reason} << count;
  out << YAML::EndMap;
}

void writeFindings(YAML::Emitter& out, const char* key, const std::vector<Finding>& findings) {
  out << YAML::Key << key << (findings.empty() ? YAML::Flow : YAML::Block) << YAML::BeginSeq;
  for (const Finding& finding : findings) write(out, finding);
  out << YAML::EndSeq;
}

// "3:10 7:4a00", with a line for each fifty patterns so that a change stays local in a diff.
void writeChecks(YAML::Emitter& out, const char* key, const std::map<size_t, Outcomes::Checks>& checks) {
  std::map<size_t, std::string> lines;
  for (const auto& [index, bits] : checks) lines[index / 50] += fmt::format(" {}:{:x}", index, bits);
  if (lines.empty()) return;
  out << YAML::Key << key << YAML::BeginSeq;
  for (const auto& [number, line] : lines) out << Quoted{trimmed(line)};
  out << YAML::EndSeq;
}

void write(YAML::Emitter& out, const Outcomes& outcomes) {
  if (outcomes.patterns == 0) return;
  out << YAML::Key << "outcomes" << YAML::BeginMap;
  writeText(out, "cases", outcomes.cases);
  out << YAML::Key << "patterns" << outcomes.patterns;
  writeChecks(out, "failed", outcomes.failed);
  writeChecks(out, "unjudged", outcomes.unjudged);
  out << YAML::EndMap;
}

void write(YAML::Emitter& out, const Coverage& coverage) {
  if (coverage.tried.empty()) return;
  out << YAML::Key << "coverage" << YAML::BeginMap << YAML::Key << "in-full" << YAML::Flow << YAML::BeginMap;
  out << YAML::Key << "pattern-size" << coverage.inFull.patternSize;
  out << YAML::Key << "subject-length" << coverage.inFull.subjectLength << YAML::EndMap;
  for (const bool single : {true, false}) {
    out << YAML::Key << (single ? "features" : "pairs") << YAML::BeginMap;
    for (const auto& [pair, tried] : coverage.tried) {
      if ((pair.first == pair.second) != single) continue;
      out << YAML::Key << join(namesOf({pair.first, pair.second}), "+") << YAML::Flow << YAML::BeginMap;
      out << YAML::Key << "tried" << tried.batches << YAML::Key << "matches" << tried.matches;
      out << YAML::Key << "non-matches" << tried.nonMatches << YAML::EndMap;
    }
    out << YAML::EndMap;
  }
  out << YAML::EndMap;
}

void write(YAML::Emitter& out, const RawResults& raw) {
  out << YAML::Key << "workings" << YAML::BeginMap;
  writeNames(out, "declared", namesOf(raw.declared));
  writeNames(out, "both-ways", namesOf(raw.bothWays));
  writeNames(out, "one-way", namesOf(raw.oneWay));
  writeFindings(out, "faults", raw.faults);
  out << YAML::EndMap;
}

void writeWhatIsLacking(YAML::Emitter& out, const TargetReport& target) {
  if (!target.untested.empty()) {
    out << YAML::Key << "untested" << YAML::BeginMap;
    for (const auto& [feature, reason] : target.untested)
      out << YAML::Key << std::string(nameOf(feature)) << Quoted{reason};
    out << YAML::EndMap;
  }
  if (target.untried.empty()) return;
  out << YAML::Key << "untried" << YAML::BeginMap;
  for (const auto& [feature, names] : target.untried) {
    out << YAML::Key << std::string(nameOf(feature)) << YAML::Flow << YAML::BeginSeq;
    for (const std::string& name : names) out << Quoted{name};
    out << YAML::EndSeq;
  }
  out << YAML::EndMap;
}

void write(YAML::Emitter& out, const std::map<Feature, Credit>& credits) {
  if (credits.empty()) return;
  out << YAML::Key << "credit" << YAML::BeginMap;
  for (const auto& [feature, credit] : credits) {
    out << YAML::Key << std::string(nameOf(feature)) << YAML::Flow << YAML::BeginMap;
    for (const auto& [key, share] : {std::pair{"share", credit.share},
                                     {"on-matches", credit.onMatches},
                                     {"on-non-matches", credit.onNonMatches},
                                     {"credit-from", credit.least}})
      out << YAML::Key << key << fmt::format("{:.4f}", share);
    out << YAML::Key << "cases" << credit.cases << YAML::Key << "wrong" << credit.wrong;
    out << YAML::Key << "avoided" << credit.avoided;
    if (credit.ranOutOfTime) out << YAML::Key << "out-of-time" << true;
    out << YAML::EndMap;
  }
  out << YAML::EndMap;
}

void write(YAML::Emitter& out, const TargetReport& target, bool isShard) {
  out << YAML::BeginMap;
  writeText(out, "name", target.name);
  writeIfAny(out, "version", target.version);
  writeName(out, "status", target.status());
  writeIfAny(out, "error", target.error);
  writeIfAny(out, "note", target.note);
  writeName(out, "dialect", target.dialect);
  writeIfAny(out, "flavor", target.flavor);
  if (target.cases) out << YAML::Key << "cases" << *target.cases;
  out << YAML::Key << "patterns" << target.patterns << YAML::Key << "checks" << target.checks;
  out << YAML::Key << "slow" << target.slow;
  write(out, target.corpus);
  out << YAML::Key << "features" << YAML::BeginMap;
  for (const auto& [feature, result] : target.features) writeName(out, nameOf(feature), result);
  out << YAML::EndMap;
  writeWhatIsLacking(out, target);
  write(out, target.credit);
  writeFindings(out, "findings", target.findings);
  if (!target.fixed.empty()) writeFindings(out, "fixed", target.fixed);
  if (target.hiddenFailures > 0) out << YAML::Key << "hidden-failures" << target.hiddenFailures;
  writeIfAny(out, "stderr", target.errorOutput);
  write(out, target.coverage);
  // With no known fault, every failure is new, and what went unjudged does not matter.
  Outcomes outcomes = target.outcomes;
  if (target.findings.empty() && !isShard) outcomes.unjudged.clear();
  write(out, outcomes);
  if (isShard) write(out, target.raw);
  out << YAML::EndMap;
}

}  // namespace

std::string yamlReport(const Report& report) {
  YAML::Emitter out;
  out << YAML::BeginMap << YAML::Key << "format" << 1;
  writeText(out, "writer", "rxcheck " + version());
  out << YAML::Key << "seed" << report.seed;
  writeName(out, "status", report.status());
  if (report.interrupted) out << YAML::Key << "interrupted" << true;
  if (report.sandboxed) out << YAML::Key << "sandboxed" << *report.sandboxed;
  if (report.shard) {
    out << YAML::Key << "shard" << YAML::Flow << YAML::BeginMap << YAML::Key << "number"
        << report.shard->number;
    out << YAML::Key << "count" << report.shard->count;
    writeText(out, "run", report.shard->run);
    out << YAML::EndMap;
  }
  out << YAML::Key << "targets" << YAML::BeginSeq;
  for (const TargetReport& target : report.targets) write(out, target, report.shard.has_value());
  // YAML that is cut short is often still YAML.
  out << YAML::EndSeq << YAML::Key << "complete" << true << YAML::EndMap << YAML::Newline;
  return finishedYaml(out.c_str());
}

}  // namespace rxcheck
