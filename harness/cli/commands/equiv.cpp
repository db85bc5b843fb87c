#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "regex/automata/equivalence.h"
#include "regex/query/profile.h"
#include "regex/syntax/parse.h"
#include "regex/text/strings.h"

namespace rxcheck {

int equivCommand(const EquivFlags& flags) {
  const Regex left = parse(flags.left);
  const Regex right = parse(flags.right);
  Profile profile;
  if (flags.alphabet) profile.narrowAlphabet(*flags.alphabet);
  try {
    const std::optional<std::string> witness = shortestDifference(left, right, profile.alphabet);
    if (!witness) {
      fmt::print("equivalent: they match the same strings\n");
      return 0;
    }
    const bool leftMatches = Automaton(left).matches(*witness);
    fmt::print("different: the shortest string that separates them is {}\n  match     {}\n  no match  {}\n",
               inQuotes(*witness), visible(leftMatches ? flags.left : flags.right),
               visible(leftMatches ? flags.right : flags.left));
    return 1;
  } catch (const OverBudget&) {
    throw Error(fmt::format("cannot decide: the automaton takes more than {} steps to build",
                            withCommas(Automaton::kDefaultSteps)));
  }
}

}  // namespace rxcheck
