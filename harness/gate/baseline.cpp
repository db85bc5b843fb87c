#include "harness/gate/baseline.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/files/report_files.h"
#include "harness/judge/oracle.h"
#include "harness/judge/properties.h"
#include "harness/verdict/finding.h"
#include "impls/protocol/protocol.h"
#include "regex/limits/error.h"
#include "regex/screen/screen.h"
#include "regex/text/strings.h"
#include "reports/writers/yaml_report.h"
#include "support/files/write.h"

namespace rxcheck {
namespace {

// The subjects that a finding was seen among.
Batch batchOf(const Fault& form, const Profile& profile) {
  Batch batch{asFarAsDeclared(form, profile), {form.subject}};
  if (form.op == Op::Span) batch.op = asFarAsDeclared({Op::Groups}, profile).op;
  const std::string last = form.requests.empty() ? "" : form.requests.back();
  if (std::ranges::count(last, '\t') > 1)
    batch.subjects = fieldsOfRequest(last, profile.escapesText).subjects;
  return batch;
}

Verdict replay(const Fault& form, const Batch& batch, const Target& target, Session& usual) {
  const std::unique_ptr<Session> fresh = form.occurs == Occurs::AfterOthers ? target.open() : nullptr;
  Session& session = fresh ? *fresh : usual;
  for (size_t line = 0; line + 1 < form.requests.size(); ++line) session.replay(form.requests[line]);
  Verdict verdict = judge(session, target.profile, batch, Patience::kFull);
  for (int tries = 1;
       form.occurs == Occurs::Sometimes && verdict.failures.empty() && tries < kTriesForFlakyFault; ++tries)
    verdict = judge(session, target.profile, batch, Patience::kFull);
  return verdict;
}

// A wrong answer that has become a crash is a new fault.
Fault faultFrom(const Fault& form, const Verdict& verdict, const Profile& profile) {
  const auto same = std::ranges::find_if(
      verdict.failures, [&form](const Failure& failure) { return sameSymptom(failure, form); });
  Fault fault{same != verdict.failures.end() ? *same : verdict.failures.front(), form.occurs, form.requests};
  if (!fault.subjectKnown) fault.subject = form.subject;
  fault.known = fault.fromBaseline = fault.kind == form.kind || (fault.exhausted && form.exhausted);
  fault.needsEmptySubject = form.needsEmptySubject;
  fault.sparesSomeSubjects = form.sparesSomeSubjects;
  fault.needsItsCounts = form.needsItsCounts;
  // A similar case has those of its finding, which keep it in the group.
  fault.curedBy = form.curedBy;
  fault.notCuredBy = form.notCuredBy;
  fault.needs = needsOf(fault, profile);
  if (fault.malformation.empty()) confirmedAnswer(fault, profile.rules());
  return fault;
}

void addFixed(Finding finding, TargetReport& report) {
  finding.known = false;
  report.fixed.push_back(std::move(finding));
}

std::string whatIsLost(const Report& run, const Report& old) {
  for (const TargetReport& before : old.targets) {
    const auto now = std::ranges::find(run.targets, before.name, &TargetReport::name);
    if (now == run.targets.end())
      return fmt::format("this run left out its target {}", inQuotes(before.name));
    if (now->notReplayed > 0) return "this run lacks a feature or a suite that some of its findings need";
  }
  return "";
}

bool saysTheSame(const TargetReport& left, const TargetReport& right) {
  return left.name == right.name && left.cases == right.cases && left.features == right.features &&
         left.outcomes.cases == right.outcomes.cases && left.outcomes.failed == right.outcomes.failed &&
         right.fixed.empty() && right.newFindings() == 0;
}

}  // namespace

Outcomes::Checks checksOf(const Batch& batch) {
  constexpr unsigned kHashedBits = 29;
  if (batch.subjects.empty()) return 0;
  // These are judged in steps, and a failure in one hides the later ones. So each counts as one check.
  if (batch.op == Op::Parse || batch.op == Op::Simplify)
    return 1U << (kHashedBits + (batch.op == Op::Simplify ? 2 : batch.malformation.empty() ? 1 : 0));
  const uint64_t query = hashOf(nameOf(batch.op, batch.flags) + '\t');
  Outcomes::Checks checks = 0;
  for (const std::string& subject : batch.subjects) checks |= 1U << hashOf(subject, query) % kHashedBits;
  return checks;
}

std::string whyPartial(const Report& report) {
  if (report.shard && report.shard->count > 1) return "it is one shard of a run; merge the shards first";
  if (report.interrupted) return "the run was interrupted";
  const auto failed = std::ranges::find(report.targets, Status::Error, &TargetReport::status);
  return failed == report.targets.end()
             ? ""
             : fmt::format("the run of {} ended in an error", inQuotes(failed->name));
}

Report readBaseline(const std::string& path) {
  Report report = readReport(path);
  if (const std::string lack = whyPartial(report); !lack.empty())
    throw Error(fmt::format("cannot use {} as a baseline: {}", visible(path), lack));
  return report;
}

const TargetReport& baselineFor(const Report& baseline, const std::string& path, const std::string& target) {
  std::vector<std::string> names;
  for (const TargetReport& other : baseline.targets) {
    if (other.name == target) return other;
    names.push_back(inQuotes(other.name));
  }
  throw Error(fmt::format("the baseline {} is for {}, and this target's name is {}", visible(path),
                          join(names, ", "), inQuotes(target)));
}

void replayBaseline(const TargetReport& baseline, const Target& target, FaultTracker& tracker,
                    TargetReport& report) {
  const std::unique_ptr<Session> session = target.open();
  const Profile& profile = target.profile;
  for (const Finding& finding : baseline.findings) {
    if (finding.standsAlone()) continue;
    std::vector<Fault> forms = everyFormOf(finding, baseline.dialect);
    for (Fault& form : forms) {
      static_cast<Query&>(form) = asTheTargetReadsIt(form, profile);
      const bool isItsOwn = &form == forms.data();
      const Batch batch = batchOf(form, profile);
      const bool mayBeAsked =
          mayAsk(batch, profile) && Screen(batch, profile.forOp(batch.op)).allowsSubject(form.subject);
      const Verdict verdict = mayBeAsked ? replay(form, batch, target, *session) : Verdict();
      report.checks += verdict.tally.checks();
      const bool isOnlySlow = !verdict.failures.empty() && verdict.failures.front().exhausted &&
                              !isSmall(form.pattern, form.subject);
      if (!verdict.failures.empty() && !isOnlySlow) {
        tracker.admit(faultFrom(form, verdict, profile));
      } else if (isItsOwn && verdict.tally.checks() > 0) {
        addFixed(finding, report);
        for (Fault& similar : forms) similar.curedBy = similar.notCuredBy = {};
      } else if (isItsOwn) {
        ++report.notReplayed;
      }
      if (form.occurs != Occurs::Always) tracker.excuse(form);
    }
  }
}

void compareSuites(const TargetReport& baseline, const std::set<std::string>& passedIds,
                   TargetReport& report) {
  for (const Finding& old : baseline.findings) {
    bool fails = false;
    for (Finding& finding : report.raw.faults) {
      if (finding.id != old.id) continue;
      fails = true;
      finding.known = finding.kind == old.kind;
    }
    if (!old.traits.fromSuite || fails) continue;
    passedIds.contains(old.id) ? addFixed(old, report) : void(++report.notReplayed);
  }
}

void compareGrowth(const TargetReport& baseline, std::optional<Finding>& growth, bool wasJudged,
                   TargetReport& report) {
  const auto old = std::ranges::find(baseline.findings, FindingKind::Growth, &Finding::kind);
  if (old == baseline.findings.end()) return;
  if (growth) {
    growth->known = true;
  } else {
    wasJudged ? addFixed(*old, report) : void(++report.notReplayed);
  }
}

bool updateBaseline(const std::string& path, Report run, const std::optional<Report>& old) {
  std::string lack = whyPartial(run);
  if (lack.empty() && old) lack = whatIsLost(run, *old);
  if (!lack.empty()) throw Error(fmt::format("the baseline {} was left as it was: {}", visible(path), lack));
  if (old && old->seed == run.seed && std::ranges::equal(old->targets, run.targets, saysTheSame))
    return false;
  // What differs from one machine to the next is left out.
  for (TargetReport& target : run.targets) {
    target.fixed.clear();
    target.coverage = {};
    target.errorOutput.clear();
    for (Finding& finding : target.findings) {
      finding.known = finding.traits.fromBaseline = false;
      finding.errorOutput = finding.reproducer = "";
      finding.answers.clear();
    }
  }
  writeWhole(path, yamlReport(run));
  return true;
}

}  // namespace rxcheck
