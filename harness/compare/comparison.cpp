#include "harness/compare/comparison.h"

#include "harness/judge/oracle.h"
#include "harness/judge/span_judge.h"
#include "harness/triage/finding.h"
#include "harness/triage/steering.h"
#include "impls/process/interrupt.h"
#include "regex/limits/error.h"
#include "regex/limits/input_limits.h"

namespace rxcheck {
namespace {

using Standing = Reply::Standing;

// A public suite can give hundreds of findings, and only the smallest are worth the time.
constexpr size_t kMostCompared = 40;

std::string rightAnswer(const Target& target, Session& session, const Case& question) {
  if (!question.malformation.empty()) return "error";
  if (isCommandLine(question.op)) return "right";
  if (!hasSpans(question.op))
    return std::string(
        verdictText(expectedAnswers(question, {question.subject}, target.profile.rules())[0] == true));
  // Its own, since the rule may leave some spans open.
  const Answer answer =
      session.ask({question.op, question.pattern, "", {question.subject}, question.flags}, Patience::kFull);
  if (answer.outcome != Answer::Outcome::Ok) return describe(answer).second;
  Spans spans = answer.spans[0];
  if (findsMany(question.op)) return matchesText(spans);
  if (!spans.empty())
    spans.resize(question.op == Op::Groups ? target.profile.definedSpans(question.pattern).size() : 1);
  return spansText(spans);
}

void addAnswer(const Target& target, Session& session, Dialect dialect, Finding& finding) {
  Case question = faultOf(finding, dialect);
  if (!question.malformation.empty() || finding.kind >= FindingKind::Growth) return;
  question.op = parseOp(finding.op);
  const Reply reply = replyOf(target, session, question);
  finding.answers.emplace_back(target.name, reply.standing == Standing::NotAsked ? "not asked" : reply.text);
}

void addAnswers(const Target& target, Report& report) {
  const std::unique_ptr<Session> session = target.open();
  for (TargetReport& owner : report.targets) {
    for (size_t i = 0; i < std::min(owner.findings.size(), kMostCompared); ++i)
      addAnswer(target, *session, owner.dialect, owner.findings[i]);
    // A case that a shard lists under another may head a finding of its own in the merged report.
    for (Finding& fault : owner.raw.faults) {
      if (report.shard && !fault.standsAlone()) addAnswer(target, *session, owner.dialect, fault);
    }
  }
}

}  // namespace

Reply replyOf(const Target& target, Session& session, const Case& question) {
  Profile profile = target.profile;
  profile.maxPattern = kPatternLengthLimit;
  profile.maxSubject = kSubjectLengthLimit;
  Case asked{asFarAsDeclared(question, profile), question.subject};
  asked.pattern = profile.asRead(asked.pattern);
  if (asked.op < Op::Parse) asked.pattern = withPlainSigns(asked.pattern, profile);
  std::string objection = profile.objection(asked);
  if (objection.empty() && asked.op != Op::Help)
    objection = profile.forOp(asked.op).objection(asked, asked.subject);
  if (!objection.empty()) return {Standing::NotAsked, "not asked: " + objection};

  const Verdict verdict = judge(session, profile, {asked, {asked.subject}}, Patience::kFull);
  if (verdict.failures.empty() && verdict.tally.checks() == 0) return {Standing::NotAsked, "not judged"};
  if (verdict.failures.empty()) return {Standing::Right, rightAnswer(target, session, asked)};
  const Failure& failure = verdict.failures.front();
  return {failure.exhausted && !isSmall(asked.pattern, asked.subject) ? Standing::Slow : Standing::Wrong,
          failure.actual, failure};
}

void addEveryAnswer(Report& report, const std::vector<Target>& targets) {
  for (size_t i = 0; targets.size() > 1 && i < targets.size(); ++i) {
    try {
      addAnswers(targets[i], report);
    } catch (const Interrupted&) {
      return;
    } catch (const Error&) {
      continue;  // A target that no longer starts must not cost the report.
    }
  }
}

}  // namespace rxcheck
