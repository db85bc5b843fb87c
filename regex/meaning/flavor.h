#pragma once

// A flavor is one engine's choice of the rules on which correct engines differ. docs/engines.md lists them.

#include <span>
#include <string_view>

#include "regex/meaning/spans.h"
#include "regex/syntax/dialect.h"

namespace rxcheck {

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

  Words words = Words::Unicode;
  bool foldsBeyondAscii = true;
  bool foldsSimply = false;     // even ß and İ
  bool foldsThirdCases = true;  // the Kelvin sign is a k
  bool hasWideRanges = true;
};

// The rules that give a pattern beyond regular its answer.
struct Backtracking {
  // A round of a loop that takes nothing, once no more are required: it ends any loop, or only one with no
  // upper count, or it fails.
  enum class EmptyRound : uint8_t { EndsLoop, EndsUnbounded, Fails };

  EmptyRound emptyRound = EmptyRound::EndsLoop;
  bool clearsGroups = false;       // each round unsets those in the loop
  bool unsetGroupMatches = false;  // a back-reference to one takes nothing, rather than fail
  bool looksBackwards = false;     // a lookbehind is matched from right to left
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
  bool readsTwoDigits = true;           // \10
  bool leaksFromNegativeLook = false;   // a group in one may stay set
  bool keepsGroupsOfCall = false;       // what a call sets stays set after it
  bool commitsEachRound = false;        // r{2}+ is (?>r){2}
  bool findsNonBoundaryInEmpty = true;  // \B matches the empty subject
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
  // For reading what was typed for it.
  Syntax syntax() const;

  std::string_view name = {};
  std::string_view since = {};  // the first version with these rules; empty for all before the next row's
  Dialect dialect = Dialect::Ere;
  SpanRule spans = SpanRule::Longest;
  // Under the rule First, whether a group must keep an earlier round's value when the last round passes it
  // by: as an optional part, like (b) in (a(b)?)+ on "aba", or in another branch, like (a) in ((a)|b)* on
  // "ab".
  bool keepsSkippedGroup = false;
  bool keepsGroupOfOtherBranch = false;
  LineRules lines = {.dotTakesLineEnds = true, .dollar = Form::End};
  LetterRules letters = {.words = LetterRules::Words::Ascii, .foldsBeyondAscii = false};
  // More than one where that is up to the caller.
  std::span<const AfterEmpty> afterEmpty = {};
  bool stepsIntoPairs = false;  // of surrogates, after an empty match
  Spellings spellings = {};
  ParserQuirks quirks = {};
  Backtracking backtracking = {.clearsGroups = true};
  AcceptedSyntax accepts = {.references = AcceptedSyntax::References::SameBranch, .readsTwoDigits = false};
};

std::span<const Flavor> flavors();

// The row for that version of the engine, or its newest if the version is not known. The name may be that of
// the engine's language, such as go, and may fix the version, as in perl@5.36. Throws an Error on an unknown
// name.
const Flavor& flavorOf(std::string_view name, std::string_view version = "");

// The rules by which a pattern of that dialect is answered when no flavor is named.
Flavor usualFlavorOf(Dialect dialect);

// Compares the first run of numbers and dots in each: "v5.36.0" is before "5.38".
bool isVersionBefore(std::string_view version, std::string_view other);

}  // namespace rxcheck
