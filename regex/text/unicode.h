#pragma once

// What the Unicode Character Database says, by way of ICU.

#include <string>
#include <string_view>

#include "regex/text/char_set.h"

namespace rxcheck {

// The characters that are the same as this one under simple case folding, itself included: k, K and the
// Kelvin sign.
CodePoints casesOf(CodePoint c);
CharSet withOtherCases(const CharSet& set);
// Some engines fold it to several characters, as ß to ss, or by Turkish rules.
bool hasSpecialFolding(CodePoint c);

// \d, \s and \w, as Unicode's guidelines for regexes (UTS #18) have them.
const CharSet& unicodeShorthand(char letter);
bool isUnicodeWordChar(CodePoint c);

bool isOfOneCategory(CodePoint low, CodePoint high);
// Engines agree on its category, and on whether it is a word character or a space, whatever their version of
// Unicode.
bool isSettled(CodePoint c);
bool isOfOneScript(CodePoint c);
// A later version of Unicode than ours may have made it a character.
bool isReserved(CodePoint c);
// It shows as nothing, as a plain space, or as part of its neighbour.
bool isInvisible(CodePoint c);

struct UnicodeProperty {
  enum class Sort : uint8_t { Category, Script, Other };

  Sort sort;
  std::string name;  // as most engines spell it: Lu, Greek
  CharSet chars;
};

// Takes any of Unicode's spellings, such as "uppercase letter" or "sc=Grek". Null for an unknown name.
const UnicodeProperty* propertyNamed(std::string_view name);

}  // namespace rxcheck
