#pragma once

// What the Unicode Character Database says, by way of ICU.

#include <string>
#include <string_view>
#include <vector>

#include "support/text/char_set.h"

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
// The version of Unicode that added it, times ten. It is 0 for a code point that is reserved.
int ageOf(CodePoint c);
// A version of Unicode from 6.1 to 17 changed its category, its script, or whether it is alphabetic or cased.
bool wasReclassified(CodePoint c);
// Every version since Unicode 6 has it, with the same properties.
bool isLongStanding(CodePoint c);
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
  std::string longName = {};  // of a category: Uppercase_Letter
};

// Takes any of Unicode's spellings, such as "uppercase letter" or "sc=Grek". Null for an unknown name.
const UnicodeProperty* propertyNamed(std::string_view name);
// Every script that has characters, or every category. A major one, such as L, comes after its parts.
const std::vector<const UnicodeProperty*>& allProperties(UnicodeProperty::Sort sort);

}  // namespace rxcheck
