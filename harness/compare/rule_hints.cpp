#include "harness/compare/rule_hints.h"

#include <algorithm>

#include "harness/compare/rule_fit.h"

namespace rxcheck {

namespace {

// Each value of each rule is tried on it.
constexpr size_t kLongestHinted = 40;

// The target is asked a rule's witnesses only if another value would explain the case.
std::string ruleBehind(const AnsweredCase& wrong, const Flavor& flavor, Session& session,
                       const Profile& profile) {
  const std::vector<AnsweredCase> none;
  const RuleFit judge(profile, none);
  if (judge.agreement(flavor, wrong) != Agreement::Differs) return "";
  const auto explains = [&](const RuleFit::Change& change) {
    return judge.agreement(withRules(flavor, change.text()), wrong) != Agreement::Differs;
  };
  for (const Rule& rule : allRules()) {
    const auto isCandidate = [&](const std::string& value) { return explains({&rule, value, nullptr}); };
    if (std::ranges::none_of(realValuesOf(rule), isCandidate)) continue;
    const std::vector<AnsweredCase> witnesses = askWitnesses(session, profile, rule);
    Flavor fitted = flavor;
    for (const RuleFit::Change& change : RuleFit(profile, witnesses).fit(fitted)) {
      if (explains(change)) return change.text();
    }
  }
  return "";
}

}  // namespace

void addRuleHints(const Target& target, Session& session, std::vector<Finding>& faults) {
  const Profile& profile = target.profile;
  if (profile.isBuiltIn || profile.flavor.name.empty() || profile.dialect == Dialect::Tree) return;
  Flavor flavor = withSyntaxOf(profile.features, profile.flavor);
  flavor.spans = profile.spans;
  for (Finding& fault : faults) {
    const Op op = parseOp(fault.op);
    if (fault.kind > FindingKind::Accepted || fault.occurs != Occurs::Always || !isMatching(op) ||
        fault.pattern.size() + fault.subject.size() > kLongestHinted)
      continue;
    const std::optional<AnsweredCase> wrong =
        askOnce(session, profile, {op, {}, {}, fault.flags, fault.replacement}, fault.pattern, fault.subject);
    if (wrong) fault.rule = ruleBehind(*wrong, flavor, session, profile);
  }
}

}  // namespace rxcheck
