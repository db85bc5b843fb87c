// The keys of a YAML report: one list for each stored struct, in the order in which they are written.
//
// The writer and the reader each go through these lists as the `io`, so a new key is one row here:
//   io(KEY, MEMBER, PRESENCE, LAYOUT);
// The member's type decides the rest. It may be text, a number, a bool, a name, Features, a struct that has a
// list, or a std::optional, std::vector or std::map of those. A test holds report.schema.json to the lists.
#pragma once

#include <algorithm>
#include <array>
#include "reports/model/report.h"
#include "support/errors/error.h"
#include "support/text/quoting.h"
#include "support/text/strings.h"
#include "support/version/version.h"

namespace rxcheck::stored {

enum Presence : uint8_t {
  kRequired,   // always written, and the reader refuses a report without it
  kDefaulted,  // always written, but the reader accepts a report without it
  kOptional,   // not written if it is empty, zero, false or unset
  kOmitted     // not written this time
};

constexpr Presence writtenIf(bool condition) { return condition ? kDefaulted : kOmitted; }

// How a value is written. A list or a map passes it on to its items.
struct Layout {
  // Text is made visible() by default, since what a target wrote need not be UTF-8. All but Bare are quoted.
  enum class Text : uint8_t { VisibleLines, VisibleOneLine, Exact, Bare };

  // A baseline is read in diffs, so what only rxcheck reads takes one line there.
  enum class InBaseline : uint8_t { Same, OneLine, LeftOut };

  constexpr Layout ofItems() const { return {text, flowDepth - 1, decimals, parse}; }
  constexpr Layout operator|(InBaseline how) const { return {text, flowDepth, decimals, parse, how}; }

  Text text = Text::VisibleLines;
  int flowDepth = -1;  // how far down YAML's flow style starts: 0 for the value itself, 1 for its items
  int decimals = 4;
  // Checks text that was read, and returns its usual spelling. Throws an Error.
  std::string (*parse)(const std::string&) = nullptr;
  InBaseline inBaseline = InBaseline::Same;
};

inline std::string parseId(const std::string& id) {
  if (id.empty() || id.find_first_not_of("0123456789abcdef") != std::string::npos)
    throw Error("id must be hexadecimal");
  return id;
}

constexpr auto kFolded = Layout::InBaseline::OneLine;
constexpr Layout kExact = {.text = Layout::Text::Exact};
constexpr Layout kOneLine = {.text = Layout::Text::VisibleOneLine};
constexpr Layout kFlow = {.flowDepth = 0};
constexpr Layout kFlowItems = {.text = Layout::Text::Exact, .flowDepth = 1};
constexpr Layout kNames = {.text = Layout::Text::Bare, .flowDepth = 0};
constexpr Layout kId = {.parse = parseId};
constexpr Layout kOp = {.text = Layout::Text::Bare,
                        .parse = [](const std::string& name) { return nameOf(parseOp(name)); }};
constexpr Layout kPartNames = {
    .parse = [](const std::string& names) { return join(namesOf(parseParts(names, kDeclarable)), ","); }};
constexpr Layout kFlavor = {
    .parse = [](const std::string& name) { return std::string(flavorOf(name).name); }};
constexpr Layout kRuleChanges = {.parse = [](const std::string& changes) {
  withRules({}, changes);
  return changes;
}};

// `held` is a Finding or an Example. Each flag is a key of the mapping that it is in. YAML holds only
// Unicode, so a case with a stray or a surrogate is stored as it is sent, and marked so.
void caseFields(auto& io, auto& held) {
  const std::array texts = {&held.pattern, &held.subject, &held.replacement};
  bool isEncoded =
      std::ranges::any_of(texts, [](const std::string* text) { return firstBadByte(*text) < text->size(); });
  for (std::string* text : texts) *text = isEncoded ? percentEncoded(*text) : *text;
  io("pattern", held.pattern, kRequired, kExact);
  io("template", held.replacement, kOptional, kExact);
  io("subject", held.subject, kRequired, kExact);
  io("encoded", isEncoded, kOptional);
  for (const RequestFlag& flag : kRequestFlags) {
    bool isSet = held.flags.has(flag.letter);
    io(std::string(flag.key), isSet, kOptional);
    if (isSet) held.flags = held.flags | Flags(flag.letter);
  }
  for (std::string* text : texts) *text = heldText(isEncoded ? percentDecoded(*text) : *text, held.flags);
}

// An example has the op and kind of its finding, unless it gives others.
void fields(auto& io, Finding::Example& example, const Finding& finding) {
  if (io.reads()) {
    example.op = finding.op;
    example.kind = finding.kind;
  }
  caseFields(io, example);
  io("op", example.op, writtenIf(example.op != finding.op), kOp);
  io("kind", example.kind, writtenIf(example.kind != finding.kind));
}

void fields(auto& io, Finding::Point& point) {
  io("size", point.n, kRequired);
  io("seconds", point.seconds, kRequired, {.decimals = 3});
}

void fields(auto& io, Finding::Line& line) {
  io("line", line.place, kRequired, kOneLine);
  io("pattern", line.pattern, kRequired, kExact);
  io("subject", line.subject, kRequired, kExact);
}

void fields(auto& io, BugEvidence& evidence) {
  io("library", evidence.library, kOptional);
  io("system", evidence.system, kOptional);
  io("shows", evidence.shows, kOptional);
  io("output", evidence.output, kOptional);
  io("modes", evidence.modes, kOptional, kOneLine);
  io("agreeing", evidence.agreeing, kOptional, kFlow);
  io("also-wrong", evidence.alsoWrong, kOptional, kFlow);
  io("rules", evidence.rules, kOptional);
  io("documents", evidence.documents, kOptional);
  io("listed", evidence.listed, kOptional, kOneLine);
  io("tracker", evidence.tracker, kOptional);
}

void fields(auto& io, Finding& finding) {
  io("id", finding.id, kRequired, kId);
  io("known", finding.known, kOptional);
  io("why", finding.why, kOptional);
  io("kind", finding.kind, kRequired);
  io("blame", finding.blame, kRequired);
  io("op", finding.op, kRequired, kOp);
  caseFields(io, finding);
  io("expected", finding.expected, kRequired);
  io("actual", finding.actual, kRequired);
  io("twin", finding.twin, kOptional);
  io("mistake", finding.mistake, kOptional);
  io("detail", finding.detail, kOptional);
  io("rule", finding.rule, kOptional, kOneLine);
  io("cause", finding.cause, kOptional, kOneLine);
  io("lines", finding.lines, kOptional, kFlowItems);
  io("similar", finding.similar, kOptional, kFlowItems | kFolded, finding);
  io("curve", finding.curve, kOptional, kFlowItems);
  io("occurs", finding.occurs, kOptional);
  io("requests", finding.requests, kOptional, kExact | kFolded);
  io("answers", finding.answers, kOptional, kOneLine);
  io("stderr", finding.errorOutput, kOptional);
  io("traits", finding.traits, kOptional);
  io("cured-by", finding.traits.curedBy, kOptional, kNames);
  io("not-cured-by", finding.traits.notCuredBy, kOptional, kNames);
  io("replay", finding.replay, kDefaulted, kExact | Layout::InBaseline::LeftOut);
  io("reproducer", finding.reproducer, kOptional, kExact);
  io("evidence", finding.evidence, kOptional);
}

void fields(auto& io, CorpusCounts& corpus) {
  io("passed", corpus.passed, kRequired);
  io("failed", corpus.failed, kRequired);
  io.derived("skipped", corpus.skipped());
}

void fields(auto& io, Unsupported& unsupported) {
  io("checks", unsupported.checks, kRequired);
  io("pattern", unsupported.pattern, kRequired, kExact);
}

void fields(auto& io, ExamSection::Answers& answers) {
  io("right", answers.right, kRequired);
  io("wrong", answers.wrong, kRequired);
}

void fields(auto& io, ExamSection& section) {
  io("matches", section.matches, kRequired, kFlow);
  io("non-matches", section.nonMatches, kRequired, kFlow);
  io("accuracy", section.accuracy, kRequired);
  io("excused", section.excused, kOptional);
  io("left-out", section.leftOut, kOptional);
  io("failing", section.failing, kOptional);
}

void fields(auto& io, Credit& credit) {
  io("share", credit.share, kRequired);
  io("on-matches", credit.onMatches, kRequired);
  io("on-non-matches", credit.onNonMatches, kRequired);
  io("credit-from", credit.least, kRequired);
  io("cases", credit.cases, kRequired);
  io("wrong", credit.wrong, kRequired);
  io("avoided", credit.avoided, kRequired);
  io("out-of-time", credit.ranOutOfTime, kOptional);
}

void fields(auto& io, Extent& extent) {
  io("pattern-size", extent.patternSize, kRequired);
  io("subject-length", extent.subjectLength, kRequired);
}

void fields(auto& io, Coverage::Tried& tried) {
  io("tried", tried.batches, kRequired);
  io("matches", tried.matches, kRequired);
  io("non-matches", tried.nonMatches, kRequired);
}

void fields(auto& io, Coverage& coverage) {
  io("in-full", coverage.inFull, kRequired, kFlow);
  // One map is stored under two keys.
  for (const bool single : {true, false}) {
    auto part = coverage.tried;
    std::erase_if(part,
                  [single](const auto& row) { return (row.first.first == row.first.second) != single; });
    io(single ? "features" : "pairs", part, kDefaulted, kFlowItems);
    coverage.tried.merge(part);
  }
}

void fields(auto& io, Outcomes& outcomes) {
  io("cases", outcomes.cases, kRequired);
  io("patterns", outcomes.patterns, kRequired);
  io("failed", outcomes.failed, kOptional);
  io("unjudged", outcomes.unjudged, kOptional);
  io("saved-cases", outcomes.savedCases, kOptional);
  io("own-patterns", outcomes.ownPatterns, kOptional);
  if (io.reads()) outcomes.patterns = std::min(outcomes.patterns, Outcomes::kMostPatterns);
}

void fields(auto& io, Declared& declared) {
  io("features", declared.features, kRequired);
  io("without", declared.without, kOptional, kPartNames);
  io("alphabet", declared.alphabet, kRequired, kExact);
  io("max-pattern", declared.maxPattern, kRequired);
  io("max-subject", declared.maxSubject, kRequired);
}

void fields(auto& io, Comparison& comparison) {
  io("text", comparison.text, kDefaulted);
  io("differ", comparison.differing, kOptional, kFlow);
  io("proved", comparison.proved, kOptional, kFlow);
  io("sampled", comparison.sampled, kOptional, kFlow);
  io("guessed", comparison.guessed, kOptional, kFlow);
  io("refused", comparison.refused, kOptional, kFlow);
  io("unanswered", comparison.unanswered, kOptional, kFlow);
}

void fields(auto& io, RawResults& raw) {
  io("declared", raw.declared, kDefaulted);
  io("both-ways", raw.bothWays, kDefaulted);
  io("one-way", raw.oneWay, kDefaulted);
  io("unsettled", raw.unsettled, kOptional);
  io("faults", raw.faults, kDefaulted);
}

void fields(auto& io, TargetReport& target, const Report& report) {
  io("name", target.name, kRequired);
  io("version", target.version, kOptional);
  io.derived("status", target.status());
  io("error", target.error, kOptional);
  io("inconclusive", target.inconclusive, kOptional);
  io("note", target.note, kOptional);
  io("dialect", target.dialect, kDefaulted);
  io("flavor", target.flavor, kOptional, kFlavor);
  io("rules", target.changedRules, kOptional, kRuleChanges);
  io("cases", target.cases, kOptional);
  io("patterns", target.patterns, kRequired);
  io("checks", target.checks, kDefaulted);
  io("slow", target.slow, kDefaulted);
  io("unanswered", target.unanswered, kOptional);
  io("slow-cases", target.slowCases, kOptional);
  io("unsupported", target.unsupported, kOptional, kFlowItems);
  io("corpus", target.corpus, kDefaulted, kFlow);
  io("corpus-skips", target.corpus.skippedFor, kOptional);
  io("features", target.features, kDefaulted, Layout() | kFolded);
  io("untested", target.untested, kOptional, kExact);
  io("untried", target.untried, kOptional, kFlowItems);
  io("exam", target.exam, kOptional);
  io("forbidden", target.forbidden, kOptional);
  io("credit", target.credit, kOptional, kFlowItems);
  io("comparison", target.comparison, kOptional);
  io("findings", target.findings, kRequired);
  io("fixed", target.fixed, kOptional);
  io("hidden-failures", target.hiddenFailures, kOptional);
  io("dropped", target.dropped, kOptional);
  io("stderr", target.errorOutput, kOptional);
  io("coverage", target.coverage, writtenIf(!target.coverage.tried.empty()));
  io("declared", target.declared, kOptional, Layout() | kFolded);
  io("record", target.outcomes, writtenIf(target.outcomes != Outcomes{target.outcomes.cases}),
     Layout() | kFolded);
  io("outcomes", target.hashedOutcomes, writtenIf(target.hashedOutcomes.patterns > 0));
  io("workings", target.raw, writtenIf(report.shard.has_value()));
}

void fields(auto& io, Shard& shard) {
  io("number", shard.number, kRequired);
  io("count", shard.count, kRequired);
  io("run", shard.run, kRequired);
}

void fields(auto& io, Report& report) {
  io.derived("format", 1);
  io.derived("writer", "rxcheck " + version());
  io("seed", report.seed, kRequired);
  io.derived("status", report.status());
  io("interrupted", report.interrupted, kOptional);
  io("sandboxed", report.sandboxed, kOptional);
  io("shard", report.shard, kOptional, kFlow);
  io("targets", report.targets, kDefaulted, {}, report);
  // This comes last because YAML that is cut short is often still valid YAML.
  io.derived("complete", true);
}

}  // namespace rxcheck::stored
