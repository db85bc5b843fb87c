#include "harness/compare/comparison.h"

#include "generators/listed/malformed.h"
#include "harness/compare/as_typed.h"
#include "harness/compare/text_judge.h"
#include "harness/judge/oracle.h"
#include "harness/judge/span_judge.h"
#include "harness/judge/texts_judge.h"
#include "harness/tester/steering.h"
#include "harness/verdict/finding.h"
#include "impls/process/interrupt.h"
#include "regex/limits/input_limits.h"
#include "regex/screen/screen.h"
#include "regex/screen/typed.h"
#include "support/errors/error.h"

namespace rxcheck {
namespace {

using Standing = Reply::Standing;

// It shows as many groups as the pattern has, if that is known.
std::string replyText(const Answer& answer, Op op, std::optional<size_t> groups) {
  if (answer.outcome != Answer::Outcome::Ok) return describe(answer).second;
  if (givesTexts(op)) return answerText(op, answer.texts.at(0));
  Spans spans = spansGiven(answer, op, 0);
  if (op == Op::Groups && !spans.empty()) spans.resize(groups.value_or(spans.size()));
  return answerText(op, spans);
}

std::string rightAnswer(const Profile& profile, const Answer& answer, const Case& question) {
  if (!question.malformation.empty()) return "error";
  if (isCommandLine(question.op)) return "right";
  // Its own, since the rule may leave some spans open.
  if (givesTexts(question.op)) return answerText(question, answer.texts.at(0), profile);
  if (needsSpans(question.op))
    return replyText(answer, question.op, profile.definedSpans(question.pattern).size());
  return std::string(
      verdictText(expectedAnswers(question, {question.subject}, profile.rules())[0] == true, question.op));
}

Profile withoutLengthLimits(Profile profile) {
  profile.maxPattern = kPatternLengthLimit;
  profile.maxSubject = kSubjectLengthLimit;
  return profile;
}

// It sends `text`, unless that is empty.
Reply judgedReply(Session& session, const Profile& profile, const Case& asked, const std::string& text) {
  TypedSession typed(session, text, profile.dialect);
  const Verdict verdict = judge(typed, profile, screened({asked, {asked.subject}}, profile), Patience::kFull);
  if (verdict.failures.empty() && verdict.tally.checks() == 0) {
    if (isCall(asked.op) && !typed.lastAnswer().matches.empty())
      return {Standing::NotJudged,
              replyText(typed.lastAnswer(), asked.op, {}),
              {},
              "not judged: its flavor leaves that open"};
    if (typed.lastAnswer().outcome != Answer::Outcome::Refused) return {Standing::NotAsked, "not judged"};
    return {Standing::NotJudged,
            describe(typed.lastAnswer()).second,
            {},
            "not judged: it may refuse this pattern"};
  }
  if (verdict.failures.empty()) return {Standing::Right, rightAnswer(profile, typed.lastAnswer(), asked)};
  Failure failure = verdict.failures.front();
  if (givesTexts(asked.op) && failure.op != asked.op) failure.detail = "in " + nameOf(failure.op);
  return {failure.exhausted && !isSmall(asked.pattern, asked.subject) ? Standing::Slow : Standing::Wrong,
          failure.actual, failure};
}

// A target that has Syntax is judged on all that its flavor reads.
std::optional<Reply> replyBySyntax(Session& session, const Profile& profile, const Case& asked,
                                   const std::string& text) {
  if (!profile.features.has(Feature::Syntax) || !isMatching(asked.op)) return std::nullopt;
  const TextJudge judge(profile);
  const std::optional<TextCase> read = judge.read(text, asked.flags, asked.op);
  if (!read || read->sort != TextCase::Sort::Valid) return std::nullopt;
  const Case meant{{read->op, read->pattern, {}, read->flags, asked.replacement}, asked.subject};
  if (!mayAsk(meant, meant.subject, judge.profile())) return std::nullopt;
  return judgedReply(session, judge.profile(), meant, text);
}

void addAnswer(const Target& target, Session& session, Dialect dialect, Finding& finding) {
  if (!faultOf(finding, dialect).malformation.empty() || finding.kind >= FindingKind::Growth) return;
  const Reply reply = replyTo(finding, dialect, target, session);
  finding.answers.emplace_back(target.name, reply.standing == Standing::NotAsked ? "not asked" : reply.text);
}

void addAnswers(const Target& target, Report& report) {
  const std::unique_ptr<Session> session = target.open();
  for (TargetReport& owner : report.targets) {
    for (Finding& finding : owner.findings) addAnswer(target, *session, owner.dialect, finding);
    // A case that a shard lists under another may head a finding of its own in the merged report.
    for (Finding& fault : owner.raw.faults) {
      if (report.shard && !fault.standsAlone()) addAnswer(target, *session, owner.dialect, fault);
    }
  }
}

}  // namespace

std::optional<std::string> ownAnswer(const Profile& profile, Session& session, const Case& question,
                                     const std::string& text) {
  Profile carrier = withoutLengthLimits(profile);
  carrier.features |= textTakenBy(profile);
  const Query asked = asFarAsDeclared(question, profile);
  const bool takesRequest = profile.allowed().hasAll(Features{featureOf(asked.op)} | asked.flags.features());
  if (!readsText(profile) || text.empty() || !canBeSent(text, profile) ||
      !(isMatching(asked.op) || asked.op == Op::Parse) || !takesRequest ||
      !Screen(Query{Op::Search, literal('a')}, carrier).allowsSubject(question.subject))
    return std::nullopt;
  return replyText(session.ask(requestFor(asked, text, {question.subject}), Patience::kFull), asked.op, {});
}

Reply replyOf(const Target& target, Session& session, const Case& question, const std::string& text,
              Dialect written) {
  const Profile profile = withoutLengthLimits(target.profile);
  Case asked{asFarAsDeclared(question, profile), profile.asDecoded(question.subject, question.flags)};
  const auto respelled = [&](const Regex& pattern) {
    return !isCommandLine(asked.op) ? withPlainSigns(profile.asRead(pattern), profile)
                                    : profile.asRead(pattern);
  };
  asked.pattern = respelled(question.pattern);
  const bool hasTypedPattern = asked.hasValidPattern();
  std::optional<TypedText> typed = hasTypedPattern && !asked.flags.has('b')
                                       ? typedFor(profile, text, written, question.pattern)
                                       : std::nullopt;
  if (typed && text == asked.text(profile.dialect)) typed = {text, question.pattern};
  if (typed && typed->reading) asked.pattern = respelled(*typed->reading);

  std::string objection = objectionTo(asked, asked.subject, profile);
  if (objection.empty() && !asked.malformation.empty() && !isMalformed(asked, profile))
    objection = "not every engine of its dialect must refuse it";
  if (objection.empty() && (!typed || typed->doubt.empty())) {
    Reply reply = judgedReply(session, profile, asked, typed ? text : "");
    if (typed && typed->reading != question.pattern)
      reply.remark = "it reads the pattern as " + patternText(asked.text(profile.dialect));
    if (!typed && hasTypedPattern && readsText(profile) && text != asked.text(profile.dialect))
      reply.remark = "sent as " + patternText(asked.text(profile.dialect));
    return reply;
  }
  if (const std::optional<Reply> reply = typed ? replyBySyntax(session, profile, asked, text) : std::nullopt)
    return *reply;
  // What an engine makes of an open case is worth seeing. So is its answer to syntax that it does not
  // declare.
  const bool isWorthAsking =
      typed && (objection.empty() || isOpenCase(objection) || !flavorReadBy(profile).name.empty());
  if (const std::optional<std::string> answer =
          isWorthAsking ? ownAnswer(profile, session, asked, text) : std::nullopt)
    return {
        Standing::NotJudged, *answer, {}, "not judged: " + (objection.empty() ? typed->doubt : objection)};
  return {Standing::NotAsked, "not asked: " + (objection.empty() && typed ? typed->doubt : objection)};
}

Reply replyTo(const Finding& finding, Dialect dialect, const Target& target, Session& session) {
  Case question = faultOf(finding, dialect);
  question.op = parseOp(finding.op);
  if (finding.kind >= FindingKind::Growth) return {Standing::NotAsked, ""};
  if (question.malformation.empty())
    return replyOf(target, session, question, finding.traits.fromSuite ? finding.pattern : "", dialect);
  question.malformation = {};
  question.flags = finding.flags;
  const std::optional<std::string> answer =
      target.profile.dialect == dialect ? ownAnswer(target.profile, session, question, finding.pattern)
                                        : std::nullopt;
  return {answer ? Standing::NotJudged : Standing::NotAsked, answer.value_or("")};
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
