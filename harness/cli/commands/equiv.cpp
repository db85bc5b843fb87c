#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "harness/cli/patterns.h"
#include "regex/automata/equivalence.h"
#include "regex/query/profile.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

int compareLanguages(const Arguments& given) {
  std::array<Regex, 2> sides;
  Settings flags = given.settings;
  // If one has Perl's syntax, so has the other.
  const bool isPerls = flags.empty() && !(isPlainEre(given.one("LEFT")) && isPlainEre(given.one("RIGHT")));
  if (isPerls &&
      typedPattern(given.one(isPlainEre(given.one("LEFT")) ? "RIGHT" : "LEFT"), flags).flavor.dialect ==
          Dialect::Pcre)
    flags.push_back({"dialect", "pcre"});
  for (size_t side = 0; side < sides.size(); ++side) {
    const TypedPattern typed = typedPattern(given.one(side == 0 ? "LEFT" : "RIGHT"), flags);
    if (typed.pattern.features().has(Feature::Possessive))
      throw Error("cannot decide: possessive repeats are not supported by equiv");
    sides[side] = resolved(typed.pattern, {}, typed.flavor);
  }
  const auto& [left, right] = sides;
  Flag alphabet = given["--alphabet"];
  if (alphabet) {
    Profile profile;
    profile.narrowAlphabet(*alphabet);
    alphabet = profile.alphabet + encoded(profile.otherCharacters.value_or(U""));
  }
  try {
    const std::optional<std::string> witness = shortestDifference(left, right, alphabet);
    if (!witness) {
      fmt::print("equivalent: they match the same strings\n");
      return 0;
    }
    const bool leftMatches = Automaton(left).matches(*witness);
    fmt::print("different: the shortest string that separates them is {}\n  match     {}\n  no match  {}\n",
               inQuotes(*witness) + codesBeyondAscii(*witness),
               revealed(given.one(leftMatches ? "LEFT" : "RIGHT")),
               revealed(given.one(leftMatches ? "RIGHT" : "LEFT")));
    return 1;
  } catch (const OverBudget&) {
    throw Error(fmt::format("cannot decide: the automaton takes more than {} steps to build",
                            withCommas(Automaton::kDefaultSteps)));
  }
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

Exits 1, with the shortest string that separates them, if they differ.)"};
}

}  // namespace rxcheck
