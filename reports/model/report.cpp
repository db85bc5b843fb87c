#include "reports/model/report.h"

#include <algorithm>

#include "regex/screen/profile.h"
#include "regex/text/strings.h"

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
      {"from-baseline", &Traits::fromBaseline}};
  return kFlags;
}

std::string caseText(std::string_view pattern, std::string_view subject) {
  return revealed(clipped(pattern, kLongestInALine)) + " on " + inQuotes(clipped(subject, kLongestInALine));
}

std::string patternText(std::string_view pattern) {
  return trimmed(pattern) != pattern || revealed(pattern) != visible(pattern) ? inQuotes(pattern)
                                                                              : visible(pattern);
}

std::string headline(const Finding& finding) {
  if (finding.kind == FindingKind::Differs) return "The targets differ";
  const std::string what = finding.kind == FindingKind::Protocol ? "unreadable output"
                           : finding.kind == FindingKind::Inconsistent
                               ? "inconsistent answers"
                               : replaced(nameOf(finding.kind), '-', " ");
  std::string text = std::string(nameOf(finding.blame)) + ": " + what;
  if (finding.op != "match" && !kCommandLine.has(finding.blame)) text += " in " + finding.op;
  for (const RequestFlag& flag : kRequestFlags)
    text += finding.flags.has(flag.letter) ? ", " + std::string(flag.meaning) : "";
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

Outcomes::Checks Outcomes::passed(size_t index) const {
  Checks checks = index < patterns ? kEveryCheck : 0;
  for (const auto* others : {&failed, &unjudged})
    checks &= ~(others->contains(index) ? others->at(index) : 0);
  return checks;
}

Flavor TargetReport::rules() const {
  Profile profile{{.dialect = dialect}};
  for (const auto& [feature, result] : features)
    profile.features |= result == FeatureResult::Undeclared ? Features{} : Features{feature};
  if (!flavor.empty()) profile.flavor = flavorOf(flavor, version);
  return profile.rules();
}

size_t TargetReport::newFindings() const { return std::ranges::count(findings, false, &Finding::known); }

Status TargetReport::status() const {
  return !error.empty() ? Status::Error : newFindings() + hiddenFailures == 0 ? Status::Pass : Status::Fail;
}

Status Report::status() const {
  Status worst = Status::Pass;
  for (const TargetReport& target : targets) worst = std::max(worst, target.status());
  // A run that was cut short may have found a fault, but it has not shown that there is none.
  return interrupted && worst == Status::Pass ? Status::Error : worst;
}

}  // namespace rxcheck
