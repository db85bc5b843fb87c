#include "reports/model/report.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/screen/profile.h"
#include "support/text/stretch.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

template <typename Enum>
std::string_view pick(Enum value, std::initializer_list<std::string_view> names) {
  return names.begin()[static_cast<size_t>(value)];
}

}  // namespace

std::string_view nameOf(Status status) { return pick(status, {"pass", "fail", "error"}); }

std::string_view nameOf(FeatureResult result) {
  return pick(result, {"pass", "fail", "blocked", "undeclared"});
}

std::string_view meaningOf(FeatureResult result) {
  return pick(result, {"No fault was found in it.", "A fault was found in it.",
                       "It could not be shown to work, because of a problem elsewhere.",
                       "The submission does not say that it has this feature."});
}

std::string_view nameOf(FindingKind kind) {
  return pick(kind, {"wrong-answer", "rejected", "accepted", "crash", "timeout", "limit", "protocol",
                     "growth", "differs", "inconsistent"});
}

std::string_view nameOf(Occurs occurs) { return pick(occurs, {"always", "after-others", "sometimes"}); }

std::string_view nameOf(Mismatch mismatch) {
  return pick(mismatch, {"other", "wrong-output", "false-no", "false-yes", "wrong-span", "wrong-group",
                         "stale-group", "lost-group"});
}

const std::map<std::string, bool Traits::*>& Traits::byName() {
  static const std::map<std::string, bool Traits::*> kFlags = {
      {"exhausted", &Traits::exhausted},
      {"needs-empty-subject", &Traits::needsEmptySubject},
      {"spares-some-subjects", &Traits::sparesSomeSubjects},
      {"needs-its-counts", &Traits::needsItsCounts},
      {"wrong-print", &Traits::printIsWrong},
      {"from-suite", &Traits::fromSuite},
      {"was-right", &Traits::wasRight},
      {"from-baseline", &Traits::fromBaseline}};
  return kFlags;
}

std::string shortSubjectText(std::string_view subject) {
  return stretchIn(subject) ? subjectText(subject) : inQuotes(clipped(subject, kLongestInALine));
}

std::string caseText(std::string_view pattern, std::string_view subject) {
  return revealed(clipped(pattern, kLongestInALine)) + " on " + shortSubjectText(subject);
}

std::string caseText(const Finding::Example& example) {
  if (example.op != nameOf(Op::Replace)) return caseText(example.pattern, example.subject);
  return fmt::format("{} to {} on {}", revealed(clipped(example.pattern, kLongestInALine)),
                     templateText(clipped(example.replacement, kLongestInALine)),
                     shortSubjectText(example.subject));
}

Finding::Example exampleOf(const Finding& finding) {
  return {finding.pattern, finding.subject, finding.op, finding.flags, finding.kind, finding.replacement};
}

std::string patternText(std::string_view pattern) {
  return trimmed(pattern) != pattern || revealed(pattern) != visible(pattern) ? inQuotes(pattern)
                                                                              : visible(pattern);
}

std::string headline(const Finding& finding) {
  if (finding.kind == FindingKind::Differs)
    return "The targets differ" + (finding.rule.empty() ? "" : " by the rule " + visible(finding.rule)) +
           (finding.lines.size() > 1 ? ", on " + withCommas(finding.lines.size()) + " lines" : "");
  const std::string what = finding.kind == FindingKind::Protocol ? "unreadable output"
                           : finding.kind == FindingKind::Inconsistent
                               ? "inconsistent answers"
                               : replaced(nameOf(finding.kind), '-', " ");
  std::string text = std::string(nameOf(finding.blame)) + ": " + what;
  if (finding.op != "match" && !(kCommandLine | kCalls).has(finding.blame)) text += " in " + finding.op;
  for (const RequestFlag& flag : kRequestFlags)
    text += finding.flags.has(flag.letter) && (flag.letter != 'b' || finding.blame != Feature::Bytes)
                ? ", " + std::string(flag.meaning)
                : "";
  if (finding.occurs == Occurs::AfterOthers) text += ", only with other cases";
  if (finding.occurs == Occurs::Sometimes) text += ", only sometimes";
  return text;
}

size_t CorpusCounts::skipped() const {
  size_t total = 0;
  for (const auto& [reason, count] : skippedFor) total += count;
  return total;
}

Coverage::Tried& Coverage::Tried::operator+=(const Tried& other) {
  return *this = {batches + other.batches, matches + other.matches, nonMatches + other.nonMatches};
}

FeatureResult ExamSection::result() const {
  return wrong() > 0 ? FeatureResult::Fail : right() > 0 ? FeatureResult::Pass : FeatureResult::Blocked;
}

void CheckSet::insert(size_t place) {
  bits_.resize(std::max(bits_.size(), place + 1));
  bits_[place] = true;
}

std::vector<size_t> CheckSet::places() const {
  std::vector<size_t> found;
  for (size_t place = 0; place < bits_.size(); ++place) {
    if (bits_[place]) found.push_back(place);
  }
  return found;
}

bool Outcomes::wasRight(size_t index, size_t place) const {
  const auto isIn = [&](const std::map<size_t, CheckSet>& checks) {
    return checks.contains(index) && checks.at(index).contains(place);
  };
  return index < patterns && !isIn(failed) && !isIn(unjudged);
}

bool Outcomes::wasAllRight(size_t index) const {
  return index < patterns && !failed.contains(index) && !unjudged.contains(index);
}

void TargetReport::add(const TargetReport& part) {
  patterns += part.patterns;
  checks += part.checks;
  slow += part.slow;
  unanswered += part.unanswered;
  for (const std::string& text : part.slowCases) addSlowCase(text);
  for (const auto& [reason, more] : part.unsupported) addUnsupported(reason, more);
  notReplayed += part.notReplayed;
  corpus.passed += part.corpus.passed;
  corpus.failed += part.corpus.failed;
  for (const auto& [reason, count] : part.corpus.skippedFor) corpus.skippedFor[reason] += count;
  if (error.empty()) error = part.error;
  if (inconclusive.empty()) inconclusive = part.inconclusive;
  if (errorOutput.empty()) errorOutput = part.errorOutput;
  addNote(part.note);
  untried.insert(part.untried.begin(), part.untried.end());
  fixed.insert(fixed.end(), part.fixed.begin(), part.fixed.end());
  for (const auto& [features, tried] : part.coverage.tried) coverage.tried[features] += tried;
  if (!part.outcomes.cases.empty()) {
    outcomes.cases = part.outcomes.cases;
    outcomes.patterns = part.outcomes.patterns;
    coverage.inFull = part.coverage.inFull;
  }
  outcomes.failed.insert(part.outcomes.failed.begin(), part.outcomes.failed.end());
  outcomes.unjudged.insert(part.outcomes.unjudged.begin(), part.outcomes.unjudged.end());
  outcomes.savedCases.insert(part.outcomes.savedCases.begin(), part.outcomes.savedCases.end());
  outcomes.ownPatterns.insert(part.outcomes.ownPatterns.begin(), part.outcomes.ownPatterns.end());
  raw.faults.insert(raw.faults.end(), part.raw.faults.begin(), part.raw.faults.end());
  raw.bothWays |= part.raw.bothWays;
  raw.oneWay |= part.raw.oneWay;
  raw.unsettled |= part.raw.unsettled;
}

void TargetReport::addSlowCase(const std::string& text) {
  constexpr size_t kMostListed = 20;
  if (std::ranges::count(slowCases, text) > 0) return;
  slowCases.insert(std::ranges::upper_bound(slowCases, text, plainer), text);
  slowCases.resize(std::min(slowCases.size(), kMostListed));
}

void TargetReport::addUnsupported(const std::string& reason, const Unsupported& more) {
  // A target may put each pattern in its reason.
  constexpr size_t kMostReasons = 50;
  const std::string others = "other reasons";
  const auto [entry, isNew] = unsupported.emplace(visible(reason), more);
  if (!isNew) {
    entry->second.checks += more.checks;
    entry->second.pattern = std::min(entry->second.pattern, more.pattern, plainer);
  }
  if (unsupported.size() - unsupported.count(others) <= kMostReasons) return;
  auto last = std::prev(unsupported.end());
  if (last->first == others) --last;
  addUnsupported(others, unsupported.extract(last).mapped());
}

Features TargetReport::tested() const {
  Features tested;
  for (const auto& [feature, result] : features)
    tested |= result == FeatureResult::Undeclared ? Features{} : Features{feature};
  return tested;
}

Features TargetReport::listed() const {
  Features all;
  for (const auto& [feature, result] : features) all |= {feature};
  return all;
}

Flavor TargetReport::rules() const {
  Profile profile{{.features = tested(), .dialect = dialect}};
  if (!flavor.empty())
    profile.flavor = inModeFor(tested(), withRules(flavorOf(flavor, version), changedRules));
  return profile.rules();
}

size_t TargetReport::newFindings() const { return std::ranges::count(findings, false, &Finding::known); }

Status TargetReport::status() const {
  if (!error.empty()) return Status::Error;
  if (newFindings() + hiddenFailures + dropped.size() > 0) return Status::Fail;
  return inconclusive.empty() ? Status::Pass : Status::Error;
}

Status Report::status() const {
  Status worst = Status::Pass;
  for (const TargetReport& target : targets) worst = std::max(worst, target.status());
  // A run that was cut short may have found a fault, but it has not shown that there is none.
  return interrupted && worst == Status::Pass ? Status::Error : worst;
}

}  // namespace rxcheck
