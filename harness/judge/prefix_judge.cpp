#include "harness/judge/prefix_judge.h"

#include <algorithm>

#include "harness/judge/oracle.h"
#include "impls/matchers/matchers.h"
#include "regex/automata/completions.h"
#include "regex/flavors/rules.h"
#include "regex/limits/budget.h"
#include "regex/screen/screen.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

std::optional<CodePoints> byTrial(const Case& question, const Flavor& rules) {
  return completionByTrial(question.resolved(rules), question.flags.has('b'), rules.backtracking,
                           decoded(question.subject));
}

std::optional<CodePoints> byDerivatives(const Case& question, const Flavor& rules) {
  return Completions(question.resolved(rules), question.flags.has('b')).after(decoded(question.subject));
}

// A yes rests on one whole match, on which the target could be judged.
bool isYesSettled(const Case& question, const Profile& profile) {
  const Flavor rules = profile.rules();
  const std::optional<CodePoints> completion =
      hasDerivatives(question.pattern) ? byDerivatives(question, rules) : byTrial(question, rules);
  const Failure whole{{question.under(Op::Match), question.subject + encoded(completion.value_or(U""))}, {}};
  if (!Screen(question, profile).allowsSubject(whole.subject)) return false;
  if (confirmedAnswer(whole, rules) == false) throwDisagreement("derivative", question);
  return isConfirmed(whole, rules);
}

// A no must hold whichever flavor the target follows.
bool isNoSettled(const Case& question, const Profile& profile) {
  if (!hasDerivatives(question.pattern) || !profile.callRules().surely("prefix: exact")) return false;
  if (byTrial(question, profile.rules())) throwDisagreement("derivative", question);
  const auto hasCompletion = [&question](const Flavor* flavor) {
    return byDerivatives(question, *flavor).has_value();
  };
  return profile.isBuiltIn ||
         (Screen(question, profile)
              .allowsSubject(question.subject + encoded(charactersOf(question.pattern))) &&
          std::ranges::none_of(profile.possibleFlavors(), hasCompletion));
}

}  // namespace

bool isPrefixSettled(const Case& question, bool isPrefix, const Profile& profile) try {
  return isPrefix ? isYesSettled(question, profile) : isNoSettled(question, profile);
} catch (const OverBudget&) {
  return false;
}

}  // namespace rxcheck
