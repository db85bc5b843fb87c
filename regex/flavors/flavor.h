#pragma once

// A flavor is one engine's choice of the rules on which correct engines differ. Each is a file in this
// folder, and docs/flavors.md describes them. The structs here hold what matchers and screens need of it.

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "regex/flavors/rule_values.h"
#include "regex/syntax/dialect.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

// Which of several possible matches an engine gives: POSIX's, Perl's or ECMAScript's. docs/engines.md has the
// rules.
enum class SpanRule : uint8_t { Longest, First, Ecma };

SpanRule parseSpanRule(std::string_view name);
std::string nameOf(SpanRule rule);

constexpr SpanRule usualSpanRule(Dialect dialect) {
  return dialect == Dialect::Pcre   ? SpanRule::First
         : dialect == Dialect::Ecma ? SpanRule::Ecma
                                    : SpanRule::Longest;
}

// How a search for every match goes on after an empty one. It tries there again for a match that is not
// empty; or it steps one character; or it steps, and also drops an empty match that touches the match before.
enum class AfterEmpty : uint8_t { Retry, Step, Drop };

AfterEmpty parseAfterEmpty(std::string_view name);

struct LineRules {
  Conventions conventions = {};
  bool dotTakesLineEnds = false;  // if so, the flag m takes them from . and from negated sets
  Form dollar = Form::FinalEnd;
  Form capitalZ = Form::FinalEnd;
  bool isAlwaysMultiline = false;
  CodePointView unclear = {};  // its documents do not settle whether these end a line
};

struct LetterRules {
  // \d, \s, \w and \b: of ASCII, of ASCII unless the target declares UnicodeWord, or of Unicode.
  enum class Words : uint8_t { Ascii, Either, Unicode };

  // In the order of the values of the rule `case`.
  enum class Case : uint8_t { Ascii, Simple, Upper, TwoCases, WithDotless, Full };

  Words words = Words::Ascii;
  Case folding = Case::Ascii;
};

// The rules that give a pattern beyond regular its answer.
struct Backtracking {
  // In the order of the values of the rule empty-round.
  enum class EmptyRound : uint8_t { EndsLoop, EndsUnbounded, Fails, EndsAtMinimum };

  EmptyRound emptyRound = EmptyRound::EndsLoop;
  bool clearsGroups = false;       // each round unsets those in the loop
  bool unsetGroupMatches = false;  // a back-reference to one takes nothing, rather than fail
  bool looksBackwards = false;     // a lookbehind is matched from right to left
  bool definesEmptyRound = false;  // so an engine of the flavor must follow `emptyRound`
};

// Which of those patterns it takes, and where it deviates from the rules above.
struct AcceptedSyntax {
  // A lookbehind may have branches of one length each, or any lengths up to 255, or any at all.
  enum class Lookbehind : uint8_t { Branches, Bounded, Any };
  // A reference may name a group that has ended in the same branch, or in any, or also a later one, or also
  // its own.
  enum class References : uint8_t { SameBranch, Ended, Later, Any };

  Lookbehind lookbehind = Lookbehind::Branches;
  References references = References::Any;
  bool readsTwoDigits = true;          // \10
  bool leaksFromNegativeLook = false;  // a group in one may stay set
  bool keepsGroupsOfCall = false;      // what a call sets stays set after it
  bool commitsEachRound = false;       // r{2}+ is (?>r){2}
};

// How patterns are written for it.
struct Spellings {
  Form namedGroup = Form::Named;
  Coding belowPairs = Coding::Braced;  // for a code point that takes no surrogate pair
  Coding pairs = Coding::Braced;
  std::string_view scriptPrefix = {};
  bool setsFlagsAnywhere = true;  // a(?i)b|c
  Form call = Form::None;
};

// The default is for one line of ASCII, on which they agree, and allows each of their ways with groups.
struct Flavor {
  // Fills in all that follows from `rules`.
  void derive();
  // What it has no syntax for.
  Features lacks() const;

  // Of a built-in flavor. A user's own has that of the one that it is like.
  std::string_view name = {};
  std::string_view family = {};  // the flavor of which it is a mode or a close relative, or else its name
  std::string_view since = {};   // the first version with these rules; empty for the oldest
  Dialect dialect = Dialect::Ere;
  RuleValues rules = {};
  // It is known to read what rxcheck writes as that is meant. Otherwise each pattern is read back to see.
  bool readsUsualSpellings = true;

  SpanRule spans = SpanRule::Longest;
  // Under the rule First, whether a group must keep an earlier round's value when the last round passes it
  // by: as an optional part, like (b) in (a(b)?)+ on "aba", or in another branch, like (a) in ((a)|b)* on
  // "ab".
  bool keepsSkippedGroup = false;
  bool keepsGroupOfOtherBranch = false;
  LineRules lines = {.dotTakesLineEnds = true, .dollar = Form::End};
  LetterRules letters = {};
  // More than one where that is up to the caller.
  std::span<const AfterEmpty> afterEmpty = {};
  bool stepsIntoPairs = false;  // of surrogates, after an empty match
  Spellings spellings = {};
  Backtracking backtracking = {.clearsGroups = true};
  AcceptedSyntax accepts = {.references = AcceptedSyntax::References::SameBranch, .readsTwoDigits = false};
};

// Each version of each built-in flavor that heads a family.
std::span<const Flavor> flavors();

// The rules for that version of the engine, or its newest if the version is not known. The name may be an
// alias, such as javascript, and may fix the version, as in perl@5.36. Throws an Error on an unknown name.
const Flavor& flavorOf(std::string_view name, std::string_view version = "");

// Whether what a user gave as a flavor is the path of a file.
bool isFlavorFile(std::string_view text);
// The same as flavorOf, for a name or a file. Throws an Error that names the file and the line.
Flavor flavorFrom(const std::string& nameOrFile, std::string_view version = "");

// `changes` is a list such as "bare-brace=literal,quoting=none". Throws an Error on an unknown rule or value.
Flavor withRules(Flavor flavor, std::string_view changes);
// The list that turns the built-in flavor of its name, at that version, into this one.
std::string rulesChangedIn(const Flavor& flavor, std::string_view version);
// With the syntax of those of these features that it lacks.
Flavor withSyntaxOf(Features features, Flavor flavor);

// The names of its other modes, each with the features that a target can have only in that mode.
std::vector<std::pair<std::string, Features>> modesOf(const Flavor& flavor);
// In the mode that these features show, with any changed rules kept.
Flavor inModeFor(Features features, const Flavor& flavor);

// How rxcheck reads a dialect when no flavor is named. It takes more than any one engine does.
const RuleValues& rulesOfDialect(Dialect dialect);
// That, and the rules by which its patterns are then answered.
Flavor usualFlavorOf(Dialect dialect);

struct FlavorInfo {
  std::string name;
  std::string summary;
  std::vector<std::string> aliases;
  std::vector<const Flavor*> versions;  // the oldest first
};

// Every built-in flavor, by name.
std::vector<FlavorInfo> flavorCatalog();

// Compares the first run of numbers and dots in each: "v5.36.0" is before "5.38".
bool isVersionBefore(std::string_view version, std::string_view other);

}  // namespace rxcheck
