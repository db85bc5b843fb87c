#include "harness/gate/baseline.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "harness/files/report_files.h"
#include "harness/judge/properties.h"
#include "harness/verdict/finding.h"
#include "impls/protocol/protocol.h"
#include "regex/screen/screen.h"
#include "reports/writers/yaml_report.h"
#include "support/errors/error.h"
#include "support/files/write.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// The subjects that a finding was seen among.
Batch batchOf(const Fault& form, const Profile& profile) {
  Batch batch{asFarAsDeclared(form, profile), {form.subject}};
  if (form.op == Op::Span) batch.op = asFarAsDeclared({Op::Groups}, profile).op;
  const std::string last = form.requests.empty() ? "" : form.requests.back();
  if (std::ranges::count(last, '\t') > 1)
    batch.subjects = fieldsOfRequest(last, profile.escapesText, profile.decoding({})).subjects;
  return batch;
}

Verdict replay(const Fault& form, const ScreenedBatch& batch, Tester& tester) {
  const std::unique_ptr<Session> fresh =
      form.occurs == Occurs::AfterOthers ? tester.target().open() : nullptr;
  Session& session = fresh ? *fresh : tester.session();
  for (size_t line = 0; line + 1 < form.requests.size(); ++line) session.replay(form.requests[line]);
  Verdict verdict;
  for (int tries = form.occurs == Occurs::Sometimes ? kTriesForFlakyFault : 1;
       tries > 0 && verdict.failures.empty(); --tries)
    verdict = tester.ask(session, batch, Wait::Full).verdict;
  return verdict;
}

// A wrong answer that has become a crash is a new fault.
Fault faultFrom(const Fault& form, const Verdict& verdict) {
  const auto same = std::ranges::find_if(
      verdict.failures, [&form](const Failure& failure) { return sameSymptom(failure, form); });
  Fault fault{same != verdict.failures.end() ? *same : verdict.failures.front(), form.occurs, form.requests};
  if (!fault.subjectKnown) fault.subject = form.subject;
  fault.known = fault.fromBaseline = fault.kind == form.kind || (fault.exhausted && form.exhausted);
  return fault;
}

void addFixed(Finding finding, TargetReport& report) {
  finding.known = false;
  report.fixed.push_back(std::move(finding));
}

// A gate can hold a target only to what was seen to be right.
std::string whyNoBaseline(const Report& report) {
  for (const TargetReport& target : report.targets) {
    if (whyPartial(report).empty() && !target.inconclusive.empty())
      return fmt::format("in the run of {}, {}", inQuotes(target.name), visible(target.inconclusive));
  }
  return whyPartial(report);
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
         left.outcomes == right.outcomes && left.declared == right.declared && right.fixed.empty() &&
         right.newFindings() == 0;
}

}  // namespace

std::string whyPartial(const Report& report) {
  if (report.shard && report.shard->count > 1) return "it is one shard of a run; merge the shards first";
  if (report.interrupted) return "the run was interrupted";
  const auto failed =
      std::ranges::find_if(report.targets, [](const TargetReport& one) { return !one.error.empty(); });
  return failed == report.targets.end()
             ? ""
             : fmt::format("the run of {} ended in an error", inQuotes(failed->name));
}

Report readBaseline(const std::string& path) {
  Report report = readReport(path);
  if (const std::string lack = whyNoBaseline(report); !lack.empty())
    throw Error(fmt::format("cannot use {} as a baseline: {}", visible(path), lack));
  return report;
}

TargetReport forAnUpdate(TargetReport baseline) {
  baseline.outcomes = baseline.hashedOutcomes = {};
  baseline.features.clear();
  baseline.declared.reset();
  return baseline;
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

TargetReport replayBaseline(const TargetReport& baseline, Tester& tester, Triage& triage) {
  const Profile& profile = tester.profile();
  TargetReport part;
  for (const Finding& finding : baseline.findings) {
    // A check that is shown because it changed is not shrunk, and the record has it already.
    if (finding.standsAlone() || finding.traits.wasRight) continue;
    std::vector<Fault> forms = everyFormOf(finding, baseline.dialect);
    for (Fault& form : forms) {
      static_cast<Query&>(form) = asTheTargetReadsIt(form, profile);
      form.subject = profile.asDecoded(form.subject, form.flags);
      const bool isItsOwn = &form == forms.data();
      const Verdict verdict = replay(form, screened(batchOf(form, profile), profile), tester);
      part.checks += verdict.tally.checks();
      if (!std::ranges::all_of(verdict.failures, isOnlySlow)) {
        triage.admit(faultFrom(form, verdict));
      } else if (isItsOwn) {
        verdict.tally.checks() > 0 || verdict.unsupported ? addFixed(finding, part)
                                                          : void(++part.notReplayed);
      }
      if (form.occurs != Occurs::Always) triage.excuse(form);
    }
  }
  return part;
}

void compareStandingAlone(const TargetReport& baseline, bool withGrowth, TargetReport& report) {
  for (const Finding& old : baseline.findings) {
    const bool isGrowth = old.kind == FindingKind::Growth;
    if (isGrowth ? !withGrowth : !old.traits.fromSuite) continue;
    bool fails = false;
    for (Finding& finding : report.raw.faults) {
      if (isGrowth ? finding.kind != old.kind : finding.id != old.id) continue;
      fails = true;
      finding.known = finding.kind == old.kind;
    }
    const bool passes =
        isGrowth ? report.raw.bothWays.has(Feature::Linear) : report.outcomes.savedCases.contains(old.id);
    if (!fails) passes ? addFixed(old, report) : void(++report.notReplayed);
  }
}

void compareDifferences(const TargetReport& baseline, std::span<Finding> differences, TargetReport& report) {
  // Release 0.1.0 wrote a finding for each pattern, with no cause.
  const auto covers = [](const Finding& old, const Finding& now, const Finding::Line& line) {
    if (old.lines.empty()) return old.kind == FindingKind::Differs && old.pattern == line.pattern;
    return old.id == now.id && std::ranges::count(old.lines, line.pattern, &Finding::Line::pattern) > 0;
  };
  std::set<const Finding*> remaining;
  for (Finding& now : differences) {
    std::vector<std::string> added;
    for (const Finding::Line& line : now.lines) {
      const auto old =
          std::ranges::find_if(baseline.findings, [&](const Finding& one) { return covers(one, now, line); });
      if (old == baseline.findings.end()) {
        added.push_back(line.place);
      } else if (remaining.insert(&*old).second; now.why.find(old->why) == std::string::npos) {
        now.why += (now.why.empty() ? "" : "; ") + old->why;
      }
    }
    now.known = added.empty();
    if (!now.known && added.size() < now.lines.size()) now.detail += "; new: " + join(added, ", ");
  }
  for (const Finding& old : baseline.findings) {
    if (old.kind == FindingKind::Differs && !remaining.contains(&old)) addFixed(old, report);
  }
}

void keepReasons(const TargetReport& baseline, TargetReport& report) {
  for (const Finding& old : baseline.findings) {
    for (Finding& fault : old.why.empty() ? std::span<Finding>() : std::span(report.raw.faults)) {
      const auto isTheCase = [&fault](const Finding::Example& example) {
        return example.pattern == fault.pattern && example.subject == fault.subject;
      };
      if (fault.known && (fault.id == old.id || std::ranges::any_of(old.similar, isTheCase)))
        fault.why = old.why;
    }
  }
}

bool updateBaseline(const std::string& path, Report run, const std::optional<Report>& old) {
  std::string lack = whyNoBaseline(run);
  if (lack.empty() && old) lack = whatIsLost(run, *old);
  if (!lack.empty()) throw Error(fmt::format("the baseline {} was left as it was: {}", visible(path), lack));
  if (old && old->seed == run.seed && std::ranges::equal(old->targets, run.targets, saysTheSame))
    return false;
  // What differs from one machine to the next is left out.
  for (TargetReport& target : run.targets) {
    target.fixed.clear();
    target.coverage = {};
    target.comparison.reset();
    target.slowCases.clear();
    target.errorOutput.clear();
    for (Finding& finding : target.findings) {
      finding.known = finding.traits.fromBaseline = false;
      finding.errorOutput = finding.reproducer = "";
      finding.answers.clear();
      finding.evidence.reset();
    }
  }
  writeWhole(path, yamlBaseline(run));
  return true;
}

}  // namespace rxcheck
