#include <fmt/format.h>

#include "harness/cli/commands.h"
#include "harness/cli/output.h"
#include "harness/cli/patterns.h"
#include "harness/compare/languages.h"
#include "regex/query/recognizer.h"
#include "regex/screen/profile.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

int compareLanguages(const Arguments& given) {
  Settings flags = given.settings;
  // If one has Perl's syntax, so has the other.
  const bool isPerls = flags.empty() && !(isPlainEre(given.one("LEFT")) && isPlainEre(given.one("RIGHT")));
  if (isPerls &&
      typedPattern(given.one(isPlainEre(given.one("LEFT")) ? "RIGHT" : "LEFT"), flags).flavor.dialect ==
          Dialect::Pcre)
    flags.push_back({"dialect", "pcre"});
  const TypedPattern left = typedPattern(given.one("LEFT"), flags);
  const TypedPattern right = typedPattern(given.one("RIGHT"), flags);
  Flag alphabet = given["--alphabet"];
  if (alphabet) {
    Profile profile;
    profile.narrowAlphabet(*alphabet);
    alphabet = profile.alphabet + encoded(profile.otherCharacters.value_or(U""));
  }
  const std::optional<Witness> witness = witnessBetween(left, right, alphabet);
  if (!witness) {
    show("equivalent: they match the same strings\n");
    return 0;
  }
  const bool leftMatches = recognizerOf({Op::Match, left.pattern}, left.flavor)(witness->subject);
  show("different: {} string that separates them is {}\n  match     {}\n  no match  {}\n",
       witness->isShortest ? "the shortest" : "a",
       inQuotes(witness->subject) + codesBeyondAscii(witness->subject),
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
neither prove them equivalent nor find such a string, as with back-references,
or where it does not know the flavor's rule.)"};
}

}  // namespace rxcheck
