#include "regex/screen/accepted_syntax.h"

#include <algorithm>
#include <functional>
#include <set>

#include "regex/flavors/rules.h"
#include "regex/syntax/print.h"
#include "regex/syntax/references.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

constexpr int kLongestLookbehind = 255;

using Numbers = std::set<size_t>;

struct Groups {
  Numbers open;
  Numbers ended;
  Numbers endedInBranch;
};

bool isInReach(const Regex& ref, const Groups& groups, const AcceptedSyntax& accepts) {
  using enum AcceptedSyntax::References;
  const size_t number = ref.number();
  const bool isLongNumber = ref.kind() == Kind::Backref && ref.form() == Form::None && number > 9;
  if (isLongNumber && (!accepts.readsTwoDigits || number > 99)) return false;
  if (accepts.references == SameBranch) return groups.endedInBranch.contains(number);
  if (groups.ended.contains(number)) return true;
  // Before its group, \10 may be a character in octal, and most engines do not know a name yet.
  if (isLongNumber || ref.form() != Form::None) return false;
  return accepts.references == Any || (accepts.references == Later && !groups.open.contains(number));
}

bool areAllInReach(const Regex& node, Groups& groups, const AcceptedSyntax& accepts) {
  if ((node.kind() == Kind::Backref || node.kind() == Kind::Conditional) && !isInReach(node, groups, accepts))
    return false;
  const size_t own = node.kind() == Kind::Group ? node.number() : 0;
  groups.open.insert(own);
  const Numbers before = groups.endedInBranch;
  Numbers after = {own};
  for (const Regex& child : node.children()) {
    if (node.kind() == Kind::Alt) groups.endedInBranch = before;
    if (!areAllInReach(child, groups, accepts)) return false;
    after.insert(groups.endedInBranch.begin(), groups.endedInBranch.end());
  }
  groups.open.erase(own);
  groups.ended.insert(own);
  groups.endedInBranch.merge(after);
  return true;
}

// The groups that it may call before it has taken a character.
void addFirstCalls(const Regex& node, Numbers& calls) {
  if (node.kind() == Kind::Call) calls.insert(node.number());
  for (const Regex& child : node.children()) {
    addFirstCalls(child, calls);
    if (node.kind() == Kind::Seq && child.shortest() > 0) break;
  }
}

bool isPlainText(const Regex& node) {
  if (node.kind() == Kind::Seq) return std::ranges::all_of(node.children(), isPlainText);
  return node.kind() == Kind::Chars || (node.form() == Form::Exactly && node.body().kind() == Kind::Chars);
}

template <typename Test>
bool everyBranch(const Regex& body, const Test& test) {
  return body.kind() == Kind::Alt ? std::ranges::all_of(body.children(), test) : test(body);
}

// Among the flavors that it may be following, and the one by which it is judged.
template <typename Test>
bool someRules(const Profile& profile, const Test& test) {
  return test(profile.rules().backtracking) ||
         someFlavor(profile, [&test](const Flavor& f) { return test(f.backtracking); });
}

bool isEcmas(const Backtracking& rules) { return rules.emptyRound == Backtracking::EmptyRound::Fails; }
bool looksForwards(const Backtracking& rules) { return !rules.looksBackwards; }

}  // namespace

bool hasUnacceptedReference(const Regex& pattern, const AcceptedSyntax& accepts) {
  Groups groups;
  return pattern.features().hasAny(kReferences) && !areAllInReach(pattern, groups, accepts);
}

bool recursesInPlace(const Regex& pattern) {
  if (!pattern.features().has(Feature::Recursion)) return false;
  return std::ranges::any_of(subtrees(pattern), [&pattern](const Regex& call) {
    if (call.kind() != Kind::Call) return false;
    Numbers reached;
    addFirstCalls(referent(pattern, call.number()), reached);
    for (size_t before = 0; before < reached.size();) {
      before = reached.size();
      for (const size_t number : Numbers(reached)) addFirstCalls(referent(pattern, number), reached);
    }
    return reached.contains(call.number());
  });
}

bool dependsOnSearchStart(const Regex& pattern) {
  return pattern.form() == Form::SearchStart || pattern.form() == Form::Keep ||
         (pattern.features().has(Feature::Lookbehind) &&
          std::ranges::any_of(pattern.children(), dependsOnSearchStart));
}

bool isUnacceptedLookbehind(const Regex& node, const AcceptedSyntax& accepts) {
  if (!looksBehind(node.form()) || accepts.lookbehind == AcceptedSyntax::Lookbehind::Any) return false;
  const auto hasOneLength = [](const Regex& branch) { return branch.shortest() == branch.longest(); };
  return node.body().longest() > kLongestLookbehind ||
         (accepts.lookbehind == AcceptedSyntax::Lookbehind::Branches &&
          !everyBranch(node.body(), hasOneLength));
}

bool isElaborateLookbehind(const Regex& node) {
  return looksBehind(node.form()) && !everyBranch(node.body(), isPlainText);
}

bool hasDigitAfterReference(const Regex& node) {
  const auto runTogether = [](const Regex& left, const Regex& right) {
    return left.kind() == Kind::Backref && left.form() == Form::None &&
           !needsParens(Kind::Seq, right.kind()) && isDigit(print(right)[0]);
  };
  return node.kind() == Kind::Seq && node.features().has(Feature::Backref) &&
         std::ranges::adjacent_find(node.children(), runTogether) != node.children().end();
}

bool looksForwardsAtSeveralLengths(const Regex& node, const Profile& profile) {
  return looksBehind(node.form()) && node.body().shortest() != node.body().longest() &&
         someRules(profile, looksForwards);
}

bool dependsOnDirection(const Regex& node, const Profile& profile) {
  if (!looksBehind(node.form()) || !someRules(profile, looksForwards)) return false;
  const bool orderMatters =
      node.hasReferent() || node.features().hasAny({Feature::Atomic, Feature::Possessive});
  // Ruby goes back into a lookbehind for another branch.
  const bool mayBeTriedAgain =
      node.hasReferent() && std::ranges::count(subtrees(node), Kind::Alt, &Regex::kind) > 0 &&
      someFlavor(profile, [](const Flavor& f) { return f.rules.isOpen("group-in-lookbehind"); });
  return node.features().hasAny(kReferences) || mayBeTriedAgain ||
         (orderMatters &&
          (looksForwardsAtSeveralLengths(node, profile) || someRules(profile, std::not_fn(looksForwards))));
}

bool mayLeakGroups(const Regex& node, const Profile& profile) {
  if (isNegative(node.form()) &&
      someFlavor(profile, [](const Flavor& f) { return f.accepts.leaksFromNegativeLook; }))
    return true;
  return node.features().has(Feature::Recursion) &&
         someFlavor(profile, [](const Flavor& f) { return f.accepts.keepsGroupsOfCall; });
}

bool differOnUnsetGroup(const FlavorDependentSteps& steps, const Profile& profile) {
  const auto matches = [](const Backtracking& rules) { return rules.unsetGroupMatches; };
  return steps.readUnsetGroup && someRules(profile, matches) && someRules(profile, std::not_fn(matches));
}

bool differOnEarlierRound(const FlavorDependentSteps& steps, const Profile& profile) {
  if (!steps.readEarlierRound || !someRules(profile, std::not_fn(isEcmas))) return false;
  if (profile.dialect == Dialect::Bre && !profile.flavor.name.empty() &&
      profile.flavor.rules.surely("basic-stale-reference: fails"))
    return false;
  return profile.rules().backtracking.clearsGroups || someFlavor(profile, [](const Flavor& f) {
           return !f.keepsSkippedGroup || !f.keepsGroupOfOtherBranch;
         });
}

bool differOnEmptyRound(const FlavorDependentSteps& steps, const Profile& profile) {
  return (steps.tookEmptyRound || (steps.tookEmptyOption && someRules(profile, isEcmas))) &&
         someRules(profile, std::not_fn(isEcmas)) && !profile.flavor.backtracking.definesEmptyRound;
}

}  // namespace rxcheck
