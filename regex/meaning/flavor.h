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

// How patterns are written for it.
struct Spellings {
  Form namedGroup = Form::Named;
  Coding belowPairs = Coding::Braced;  // for a code point that takes no surrogate pair
  Coding pairs = Coding::Braced;
  std::string_view scriptPrefix = {};
  bool setsFlagsAnywhere = true;  // a(?i)b|c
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
  Habits habits = {};
};

std::span<const Flavor> flavors();

// The row for that version of the engine, or its newest if the version is not known. Throws an Error on an
// unknown name.
const Flavor& flavorOf(std::string_view name, std::string_view version = "");

// The rules by which a pattern of that dialect is answered when no flavor is named.
Flavor usualFlavorOf(Dialect dialect);

// Compares the first run of numbers and dots in each: "v5.36.0" is before "5.38".
bool isVersionBefore(std::string_view version, std::string_view other);

}  // namespace rxcheck
