#include "harness/laws/law_check.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "harness/judge/oracle.h"
#include "harness/judge/properties.h"
#include "harness/judge/signature.h"
#include "harness/triage/shrinker.h"
#include "impls/protocol/protocol.h"
#include "regex/screen/screen.h"
#include "support/errors/error.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

// Shrinking one breach may compare this many pairs of answers, and a run shrinks this many breaches.
constexpr size_t kPairsToShrink = 20'000;
constexpr size_t kMostBreaches = 30;

// Rewrites move the groups, so only the whole match is compared; or only yes and no, where even that has no
// rule.
Op opToCompare(const Query& query, const Profile& profile) {
  if (!searches(query.op)) return Op::Match;
  const bool showsSpans = profile.allowed().has(Feature::Span) &&
                          !profile.without.hasAny({Feature::EmptySpan, Feature::AssertedSpan});
  const bool hasRule = profile.spans != SpanRule::Longest || profile.definedSpans(query.pattern)[0];
  return showsSpans && hasRule && hasSpans(query.op) ? Op::Span : Op::Search;
}

std::string answerText(const Answer& answer, size_t subject, Op op) {
  return op == Op::Span && answer.matches[subject] ? spansText({answer.spans[subject][0]})
                                                   : std::string(verdictText(answer.matches[subject]));
}

}  // namespace

bool LawCheck::appliesTo(const Target& target) {
  const Profile& profile = target.profile;
  return !profile.flavor.name.empty() && !profile.isBuiltIn && profile.dialect != Dialect::Tree;
}

LawCheck::LawCheck(Tester& tester, Triage& triage, TargetArguments arguments, bool failFast)
    : tester_(tester),
      triage_(triage),
      target_(tester.target()),
      arguments_(std::move(arguments)),
      failFast_(failFast),
      profile_(target_.profile),
      session_(target_.open()) {
  profile_.asksOpenCases = true;
}

void LawCheck::check(const std::vector<Batch>& batches) {
  for (const Batch& batch : batches) check(batch);
}

void LawCheck::check(Batch batch) {
  if (!isMatching(batch.op) || seen_.size() >= kMostBreaches) return;
  batch.op = opToCompare(batch, profile_);
  if (!mayAsk(batch, profile_)) return;
  if (mayAsk(batch, target_.profile)) {
    const bool spansAreOpen = batch.op == Op::Span && !profile_.definedSpans(batch.pattern)[0];
    std::erase_if(batch.subjects, [&](const std::string& subject) {
      return !spansAreOpen && hasRightAnswer(batch, subject);
    });
  }
  tester_.steering()->steer(batch);
  compared_ = 0;
  const std::optional<Breach> breach = breachIn(batch, *session_);
  results_.checks += compared_;
  if (breach && std::ranges::none_of(seen_, [&](const Fault& known) { return contains(*breach, known); }))
    investigate(*breach);
}

bool LawCheck::hasRightAnswer(const Query& query, const std::string& subject) const {
  if (!Screen(query, target_.profile).allowsSubject(subject)) return false;
  // The oracle's budget is ample for anything else.
  if (subject.size() < 64 && !query.pattern.features().hasAny(kBeyondRegular)) return true;
  try {
    if (query.op != Op::Span) return expectedAnswers(query, {subject}, profile_.rules())[0].has_value();
    expectedSpans(query, profile_.spans, profile_.rules())(decoded(subject), {});
    return true;
  } catch (const OverBudget&) {
    return false;
  }
}

// A refusal, a crash or a time-out is no answer, and is not compared.
std::optional<LawCheck::Breach> LawCheck::breachIn(const Batch& batch, Session& session,
                                                   std::string_view onlyLaw) {
  std::vector<Twin> twins = batch.subjects.empty() ? std::vector<Twin>() : twinsOf(batch, target_, profile_);
  std::erase_if(twins, [onlyLaw](const Twin& twin) { return !onlyLaw.empty() && twin.law != onlyLaw; });
  if (twins.empty()) return std::nullopt;
  const Answer own =
      session.ask({batch.op, batch.pattern, "", batch.subjects, batch.flags}, Patience::kBrief);
  for (size_t law = 0; law < twins.size() && own.outcome == Answer::Outcome::Ok; ++law) {
    const Twin& twin = twins[law];
    const Answer other =
        session.ask({batch.op, twin.pattern, twin.text, batch.subjects, batch.flags}, Patience::kBrief);
    if (other.outcome != Answer::Outcome::Ok) break;
    compared_ += batch.subjects.size();
    for (size_t i = 0; i < batch.subjects.size(); ++i) {
      if (own.matches[i] == other.matches[i] &&
          (batch.op != Op::Span || !own.matches[i] || own.spans[i][0] == other.spans[i][0]))
        continue;
      const std::string actual = fmt::format("{} for the pattern, and {} for its twin",
                                             answerText(own, i, batch.op), answerText(other, i, batch.op));
      return Breach{{{batch, batch.subjects[i]},
                     {},
                     FindingKind::Inconsistent,
                     true,
                     "the same answer for both",
                     actual,
                     std::string(twin.law)},
                    twin};
    }
  }
  return std::nullopt;
}

void LawCheck::investigate(const Breach& found) {
  const auto test = [&](const Batch& batch) -> std::optional<Failure> {
    return batch.op == opToCompare(batch, profile_) ? breachIn(batch, *session_, found.twin.law)
                                                    : std::nullopt;
  };
  const size_t most = target_.profile.processPerRequest ? kPairsToShrink / 10 : kPairsToShrink;
  ShrinkGains gains;
  const Failure small =
      shrink(found, profile_,
             {test, [&](const Failure&) { return compared_ > most || tester_.isOutOfTime(); }, gains});
  seen_.push_back({small});
  // What depends on earlier requests, or on chance, is for the oracle to find.
  std::optional<Breach> again;
  for (int fresh = 0; fresh < 3 && (fresh == 0 || again); ++fresh)
    again = breachIn({small, {small.subject}}, *target_.open(), found.twin.law);
  if (!again) return;
  for (const Regex& pattern : {small.pattern, again->twin.pattern}) {
    const Batch plain{{small.op, pattern, {}, small.flags}, {small.subject}};
    if (!mayAsk(plain, target_.profile) || !hasRightAnswer(plain, small.subject)) continue;
    const Observation seen = tester_.ask(plain);
    // Only the first shard checks laws.
    triage_.explain(seen, /*isSeenByEveryShard=*/false);
    if (!seen.verdict.failures.empty()) return;
  }
  Finding finding = findingOf(*again);
  if (std::ranges::count(results_.raw.faults, finding.blame, &Finding::blame) > 0) return;
  results_.raw.faults.push_back(std::move(finding));
  if (failFast_) tester_.stop();
}

Finding LawCheck::findingOf(const Breach& breach) const {
  Finding finding = rxcheck::findingOf({breach}, target_, arguments_);
  const Features needs = finding.traits.needs;
  finding.blame = mostSuspect(needs);
  finding.traits.needs |= profile_.asDeclared(breach.twin.pattern.features());
  finding.twin = breach.twin.text;
  if (!target_.reproducer) return finding;
  const Request twin{breach.op, breach.twin.pattern, breach.twin.text, {breach.subject}, breach.flags};
  finding.reproducer += '\n' + target_.reproducer({encode(twin, profile_)});
  finding.replay = std::exchange(finding.reproducer, "");
  return finding;
}

void LawCheck::replay(const TargetReport& baseline) {
  for (Finding old : baseline.findings) {
    if (old.kind != FindingKind::Inconsistent) continue;
    Batch batch{asTheTargetReadsIt(faultOf(old, baseline.dialect), profile_), {old.subject}};
    compared_ = 0;
    const bool mayBeAsked = mayAsk(batch, old.subject, profile_);
    if (const std::optional<Breach> breach = mayBeAsked ? breachIn(batch, *session_) : std::nullopt) {
      seen_.push_back({*breach});
      results_.raw.faults.emplace_back(findingOf(*breach)).known = true;
    } else if (compared_ > 0) {
      old.known = false;
      results_.fixed.push_back(old);
    } else {
      ++results_.notReplayed;
    }
    results_.checks += compared_;
  }
}

}  // namespace rxcheck
