#include <fmt/format.h>

#include "generators/subjects/separating.h"
#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/cli/patterns.h"
#include "regex/automata/equivalence.h"
#include "regex/query/profile.h"
#include "regex/query/recognizer.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

int compareLanguages(const Arguments& given) {
  std::array<Regex, 2> sides;
  Flavor rules;
  Settings flags = given.settings;
  // If one has Perl's syntax, so has the other.
  const bool isPerls = flags.empty() && !(isPlainEre(given.one("LEFT")) && isPlainEre(given.one("RIGHT")));
  if (isPerls &&
      typedPattern(given.one(isPlainEre(given.one("LEFT")) ? "RIGHT" : "LEFT"), flags).flavor.dialect ==
          Dialect::Pcre)
    flags.push_back({"dialect", "pcre"});
  for (size_t side = 0; side < sides.size(); ++side) {
    const TypedPattern typed = typedPattern(given.one(side == 0 ? "LEFT" : "RIGHT"), flags);
    sides[side] = typed.pattern;
    rules = typed.flavor;
  }
  const auto& [left, right] = sides;
  Flag alphabet = given["--alphabet"];
  if (alphabet) {
    Profile profile;
    profile.narrowAlphabet(*alphabet);
    alphabet = profile.alphabet + encoded(profile.otherCharacters.value_or(U""));
  }
  const std::array meant = {resolved(left, {}, rules), resolved(right, {}, rules)};
  std::optional<std::string> witness;
  bool isShortest = true;
  try {
    if (left != right) witness = shortestDifference(meant[0], meant[1], alphabet);
  } catch (const OverBudget&) {
    const Separation found = separate(left, right, rules, alphabet);
    witness = found.subject;
    isShortest = false;
    const Features beyond = (left.features() | right.features()) & (kBeyondRegular - kLookaround);
    if (!witness)
      throw Error(fmt::format(
          "cannot decide: {}\n  Of {} strings that were tried, none separates them. That proves nothing.",
          beyond.empty() ? fmt::format("the automaton takes more than {} steps to build",
                                       withCommas(Automaton::kDefaultSteps))
                         : fmt::format("there is no automaton for {}", join(namesOf(beyond), " or ")),
          withCommas(found.tried)));
  }
  if (!witness) {
    show("equivalent: they match the same strings\n");
    return 0;
  }
  const bool leftMatches = recognizerOf({Op::Match, left}, rules)(*witness);
  show("different: {} string that separates them is {}\n  match     {}\n  no match  {}\n",
       isShortest ? "the shortest" : "a", inQuotes(*witness) + codesBeyondAscii(*witness),
       revealed(given.one(leftMatches ? "LEFT" : "RIGHT")),
       revealed(given.one(leftMatches ? "RIGHT" : "LEFT")));
  return 1;
}

}  // namespace

Command equivCommand() {
  return {"equiv", "Decide whether two patterns match the same strings", compareLanguages,
          withReading({{"LEFT", "", "A regex", Times::Once},
                       {"RIGHT", "", "Another", Times::Once},
                       {"--alphabet", "CHARS", "Compare only strings of these characters [all of Unicode]"}}),
          R"(
  rxcheck equiv '(a|b)*' '(a*b*)*'
  rxcheck equiv 'a{2,}' 'a+'

Exits 1, with a string that separates them, if they differ. Exits 2 if it can
neither prove them equivalent nor find such a string, as with back-references.)"};
}

}  // namespace rxcheck
