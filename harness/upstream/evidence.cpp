#include "harness/upstream/evidence.h"

#include <fmt/format.h>
#include <sys/utsname.h>

#include <algorithm>

#include "harness/compare/comparison.h"
#include "harness/compare/rule_fit.h"
#include "harness/compare/ruling.h"
#include "harness/config/built_ins.h"
#include "harness/long_subjects/long_judge.h"
#include "harness/upstream/known_faults.h"
#include "harness/upstream/reproduction.h"
#include "harness/verdict/finding.h"
#include "impls/process/interrupt.h"
#include "impls/protocol/protocol.h"

namespace rxcheck {
namespace {

std::string firstLineOf(const std::string& script) {
  const ScriptResult result = runScript(script, kLeastTimeToStart);
  return result.end == ScriptResult::End::Succeeded ? trimmed(split(result.output, '\n')[0]) : "";
}

std::string systemName() {
  utsname names{};
  uname(&names);
  const std::string distribution = firstLineOf(". /etc/os-release && echo \"$PRETTY_NAME\"");
  return fmt::format("{} on {}", distribution.empty() ? names.sysname : distribution, names.machine);
}

std::string libraryName(const Target& target, const Project& project) {
  const std::string summary = lookUp("target", target.name, builtIns(), &BuiltIn::name).summary();
  // A compiler with flags of its own means a library that is not the system's.
  const std::string version =
      project.package.empty() || contains(target.compiler, ' ')
          ? ""
          : firstLineOf("dpkg-query -W -f '${Package} ${Version}' " + project.package);
  return fmt::format("{}{}{}", project.name, summary == project.name ? "" : ": " + summary,
                     version.empty() ? "" : ", from " + version);
}

// Those of the flavor's rules under whose other values the right answer would be another.
std::vector<std::string> rulesThatDecide(const Finding& finding, const Profile& profile) {
  const Op op = parseOp(finding.op);
  if (profile.flavor.name.empty() || !isMatching(op) || finding.kind > FindingKind::Accepted) return {};
  Flavor flavor = profile.flavor;
  flavor.dialect = profile.dialect;
  const auto rulingBy = [&](const Flavor& rules) {
    return rulingOn(rules, op, finding.flags, finding.pattern, {finding.subject}, finding.replacement);
  };
  const Ruling own = rulingBy(flavor);
  std::vector<std::string> cited;
  for (const Rule& rule : allRules()) {
    const auto changesTheAnswer = [&](const std::string& value) {
      const Ruling other = rulingBy(withRules(flavor, fmt::format("{}={}", rule.name, value)));
      if (own.outcome == Ruling::Outcome::NotJudged || other.outcome == Ruling::Outcome::NotJudged)
        return false;
      return finding.kind == FindingKind::WrongAnswer
                 ? other.outcome == own.outcome && other.text(op) != own.text(op)
                 : other.outcome != own.outcome;
    };
    if (std::ranges::any_of(realValuesOf(rule), changesTheAnswer))
      cited.push_back(
          fmt::format("{}: {}. {}", rule.name, flavor.rules.valueOf(&rule - allRules().data()), rule.about));
  }
  return cited;
}

Reply replyToLong(const Finding& finding, Dialect dialect, const Target& other, Session& session) {
  const Query query =
      asTheTargetReadsIt(asFarAsDeclared(faultOf(finding, dialect), other.profile), other.profile);
  const std::optional<Stretch> subject = stretchIn(finding.subject);
  const LongVerdict verdict =
      subject ? judgeLong(session, other.profile, {query, *subject}, Patience::kFull) : LongVerdict();
  if (verdict.outcome == LongVerdict::Outcome::Right) return {Reply::Standing::Right, finding.expected};
  if (verdict.outcome == LongVerdict::Outcome::NotJudged) return {Reply::Standing::NotAsked, ""};
  return {verdict.outcome == LongVerdict::Outcome::Wrong ? Reply::Standing::Wrong : Reply::Standing::Slow,
          verdict.failure.actual};
}

void addAnswerOf(const Target& other, bool isMode, TargetReport& report) {
  const std::unique_ptr<Session> session = other.open();
  for (Finding& finding : report.findings) {
    if (!finding.evidence) continue;
    const Reply reply = finding.blame == Feature::LongSubject
                            ? replyToLong(finding, report.dialect, other, *session)
                            : replyTo(finding, report.dialect, other, *session);
    if (isMode && reply.standing != Reply::Standing::NotAsked) {
      finding.evidence->modes.emplace_back(other.name, reply.text);
    } else if (reply.standing == Reply::Standing::Right || reply.standing == Reply::Standing::Wrong) {
      // An engine may be right by other rules, and then it does not agree.
      const bool agrees = reply.standing == Reply::Standing::Right &&
                          reply.remark.find("reads the pattern") == std::string::npos &&
                          (hasSpans(parseOp(finding.op)) ? reply.text.starts_with(finding.expected)
                                                         : reply.text == finding.expected);
      if (agrees) finding.evidence->agreeing.push_back(other.name);
      if (reply.standing == Reply::Standing::Wrong) finding.evidence->alsoWrong.push_back(other.name);
    }
  }
}

}  // namespace

void addEvidence(TargetReport& report, const Target& target, const WorkDirFactory& makeWorkDir) {
  const auto isFault = [](const Finding& finding) { return finding.kind != FindingKind::Differs; };
  if (std::ranges::none_of(report.findings, isFault)) return;
  const Project* project = makeWorkDir ? nullptr : projectOf(target.name, target.version);
  BugEvidence common{.system = systemName()};
  if (project != nullptr) {
    common.library = libraryName(target, *project);
    common.documents = project->documents;
    common.tracker = project->tracker;
  }
  for (Finding& finding : report.findings) {
    if (!isFault(finding)) continue;
    BugEvidence& evidence = finding.evidence.emplace(common);
    reproduce(finding, target, makeWorkDir, evidence);
    evidence.rules = rulesThatDecide(finding, target.profile);
    if (project != nullptr) evidence.listed = standingInList(finding, *project, report.dialect);
  }
  for (const BuiltIn& other : builtIns()) {
    const Project* its = projectOf(other.name, target.version);
    if (its == nullptr || (project != nullptr && other.name == target.name)) continue;
    try {
      addAnswerOf(other.make({}, {}, {}), its == project, report);
    } catch (const Error&) {
      // It is not installed.
      if (interrupted()) throw;
    }
  }
}

void addEvidenceToStored(TargetReport& report) {
  const auto hasEvidence = [](const Finding& finding) { return finding.evidence.has_value(); };
  if (projectOf(report.name, report.version) == nullptr || std::ranges::any_of(report.findings, hasEvidence))
    return;
  catchInterrupts();
  std::optional<Target> target;
  try {
    target = builtInTarget(report.name, {});
  } catch (const Error&) {
    if (interrupted()) throw;
  }
  if (!target || target->version != report.version) return;
  for (Finding& finding : report.findings) {
    const auto scriptFor = [&](const std::string& text) {
      return target->reproducer(
          {encode({parseOp(finding.op), {}, text, {finding.subject}, finding.flags, finding.replacement},
                  target->profile)});
    };
    finding.reproducer = !finding.requests.empty() ? target->reproducer(finding.requests)
                         : finding.twin.empty()    ? scriptFor(finding.pattern)
                                                : scriptFor(finding.pattern) + '\n' + scriptFor(finding.twin);
  }
  addEvidence(report, *target, {});
}

}  // namespace rxcheck
