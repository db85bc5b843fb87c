#pragma once

// The parser takes more than any one engine does. A variant is a piece of syntax that it reads in one way,
// and that some engine refuses or reads in another.

#include <cstdint>
#include <set>
#include <string>
#include <string_view>

#include "regex/syntax/dialect.h"

namespace rxcheck {

enum class Variant : uint8_t {
  StackedRepeat,
  RepeatedAssertion,
  SplitRepeat,
  PaddedCount,
  ReversedCount,
  BareBrace,
  BareCloser,
  NeedlessEscape,
  UnusualEscape,
  PerlInPosix,
  GnuInPosix,
  LazyInPosix,
  BracedHex,
  HighHex,
  BracedUnicode,
  SurrogatePair,
  Octal,
  Control,
  SmallControl,
  LetterEscape,
  Backspace,
  SpaceClass,
  VeryEnd,
  Comment,
  Quoting,
  UnusualQuoting,
  LeadingFlags,
  MidwayFlags,
  ResetFlags,
  UnusualFlags,
  ModeFlag,
  AngleName,
  PythonName,
  UnderscoreInName,
  UnusualName,
  PythonReference,
  PerlReference,
  PosixClass,
  PerlClass,
  LeadingCloser,
  DashAfterClass,
  DashAfterRange,
  MisplacedClass,
  Category,
  UnbracedCategory,
  BareScript,
  PrefixedScript,
  OtherProperty,
};

using Variants = std::set<Variant>;

// Whether a set is written like [:a:], [.a.] or [=a=], which belong inside one.
bool looksLikeBracketTerm(std::string_view set);

// Throws a ParseError.
Variants variantsIn(const Syntax& syntax, std::string_view text);

// Names the first of them that engines of this mode are not known to read as the parser does. Empty if there
// is none. A mode is a flavor's name, "ecma-u" or "c++".
std::string unknownVariant(const Variants& variants, std::string_view mode);

}  // namespace rxcheck
