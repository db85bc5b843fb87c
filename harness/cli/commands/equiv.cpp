#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "regex/automata/equivalence.h"
#include "regex/query/profile.h"
#include "regex/syntax/parse.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

int compareLanguages(const Arguments& given) {
  const Regex left = parse(given.one("LEFT"));
  const Regex right = parse(given.one("RIGHT"));
  Profile profile;
  if (given["--alphabet"]) profile.narrowAlphabet(given.one("--alphabet"));
  try {
    const std::optional<std::string> witness = shortestDifference(left, right, profile.alphabet);
    if (!witness) {
      fmt::print("equivalent: they match the same strings\n");
      return 0;
    }
    const bool leftMatches = Automaton(left).matches(*witness);
    fmt::print("different: the shortest string that separates them is {}\n  match     {}\n  no match  {}\n",
               inQuotes(*witness), visible(given.one(leftMatches ? "LEFT" : "RIGHT")),
               visible(given.one(leftMatches ? "RIGHT" : "LEFT")));
    return 1;
  } catch (const OverBudget&) {
    throw Error(fmt::format("cannot decide: the automaton takes more than {} steps to build",
                            withCommas(Automaton::kDefaultSteps)));
  }
}

}  // namespace

Command equivCommand() {
  return {"equiv",
          "Decide whether two patterns match the same strings",
          compareLanguages,
          {{"LEFT", "", "A regex", Times::Once},
           {"RIGHT", "", "Another", Times::Once},
           {"--alphabet", "CHARS", "Compare only strings of these characters [printable ASCII]"}},
          R"(
  rxcheck equiv '(a|b)*' '(a*b*)*'
  rxcheck equiv 'a{2,}' 'a+'

Exits 1, with the shortest string that separates them, if they differ.)"};
}

}  // namespace rxcheck
