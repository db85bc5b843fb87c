#include "regex/screen/unknown_chars.h"

#include <algorithm>

#include "regex/flavors/rules.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using CaseRule = LetterRules::Case;

CharSet charsFrom(CodePoint low, CodePoint high) {
  return Bracket{.items = {BracketItem::range(low, high)}}.chars();
}
CharSet charsListed(std::string_view chars) { return Bracket::listing(chars).chars(); }
CharSet beyondAscii() { return charsFrom(0x80, kLastCodePoint); }
const CharSet& charsWith(std::string_view property) { return propertyNamed(property)->chars; }

CharSet operator|(CharSet left, const CharSet& right) {
  left.add(right);
  return left;
}

CharSet inOnlyOne(const CharSet& left, const CharSet& right) {
  return (left & right.inverse()) | (right & left.inverse());
}

CharSet charsWhere(const CharSet& among, bool (*test)(CodePoint)) {
  CharSet chars;
  for (const auto& [low, high] : among.intervals()) {
    for (CodePoint c = low; c <= high; ++c) {
      if (test(c)) chars.add(c, c);
    }
  }
  return chars;
}

const CharSet& cased() {
  static const CharSet kCased = charsWith("Cased") | charsWith("Case_Sensitive");
  return kCased;
}

// The long s and the Kelvin sign.
CharSet thirdCasesOfAscii(Flags flags, const Flavor& flavor) {
  return flags.has('i') && foldingUnder(flags, flavor) != CaseRule::Ascii ? charsListed("\u017f\u212a")
                                                                          : CharSet();
}

// Where one idea of a word character in Unicode differs from another.
const CharSet& disputedWords() {
  static const CharSet kDisputed =
      inOnlyOne(unicodeShorthand('w'), charsWith("L") | charsWith("Nd") | charsListed("_")) |
      (charsWith("N") & charsWith("Nd").inverse());
  return kDisputed;
}

// `letter` is d, s or w.
CharSet unknownToShorthand(char letter, Flags flags, const Flavor& flavor) {
  if (!conventionsOf(flags, flavor).hasUnicodeWords)
    return letter == 'w' ? thirdCasesOfAscii(flags, flavor) : CharSet();
  if (letter == 's' && flavor.rules.isOpen("unicode-space"))
    return charsListed("\v\x1c\x1d\x1e\x1f\u0085\u00a0\u180e\u2007\u202f\ufeff");
  return letter == 'w' && flavor.rules.isOpen("unicode-word") ? disputedWords() : CharSet();
}

// The matchers' \b always goes by UTS #18.
CharSet unknownToBoundary(Flags flags, const Flavor& flavor) {
  const bool isUnicode = conventionsOf(flags, flavor).hasUnicodeWords;
  if (!flavor.rules.surely("boundary-words: as-words"))
    return isUnicode ? disputedWords() : beyondAscii() & (unicodeShorthand('w') | disputedWords());
  if (!isUnicode) return thirdCasesOfAscii(flags, flavor);
  if (flavor.rules.surely("unicode-word: standard")) return {};
  // ICU looks through a format character as it does through a mark.
  return flavor.rules.isOpen("unicode-word") ? disputedWords() | charsWith("Cf") : disputedWords();
}

CharSet unknownToClass(const BracketItem& item, Flags flags, const Flavor& flavor) {
  const bool isAscii =
      flavor.rules.surely("wide-classes: ascii") ||
      (flavor.rules.surely("wide-classes: as-words") && !conventionsOf(flags, flavor).hasUnicodeWords);
  CharSet chars = isAscii ? thirdCasesOfAscii(flags, flavor) : beyondAscii();
  if (!isAscii && item.className == "punct" && !flavor.rules.surely("punct-class: with-symbols"))
    chars.add(charsListed("$+<=>^`|~"));
  // Boost's is any space that does not end a line.
  if (item.className == "blank" && !flavor.lines.unclear.empty()) chars.add(charsListed("\v\f"));
  const bool hasOneCase = item.className == "upper" || item.className == "lower";
  const bool foldsSurely = flavor.rules.surely("class") &&
                           flavor.rules.surely("folded-class: before-negation") &&
                           (isAscii || flavor.rules.surely("folded-property: members"));
  return flags.has('i') && hasOneCase && !foldsSurely ? chars | cased() : chars;
}

CharSet unknownToProperty(const UnicodeProperty& property, Flags flags, const Flavor& flavor) {
  // A target may have properties although its flavor has none, and so no rules for them.
  const bool isForeign = !flavor.rules.surely("property");
  CharSet chars;
  if (flags.has('i') && (isForeign || flavor.rules.isOpen("folded-property"))) {
    const CharSet taken = property.chars & cased();
    if (!taken.empty()) chars = property.name == "L" ? charsListed("\u0345") : cased();
  }
  if (property.sort != UnicodeProperty::Sort::Script) return chars;
  // Versions of Unicode have moved these from one script to another, and changed nothing else about them.
  chars = chars | charsFrom(0x660, 0x669) | charsListed("\u061c\u0953\u0954");
  if (!isForeign && flavor.rules.surely("script-extensions: none")) return chars;
  // Each version of Unicode shares more signs, marks and digits among scripts.
  static const CharSet kShared =
      charsWhere(charsWith("Cn").inverse(), [](CodePoint c) { return !isOfOneScript(c); }) |
      (beyondAscii() & (charsWith("L").inverse() | charsWith("Lm") | charsWith("Common")));
  return chars | kShared;
}

// A letter with no other case may gain one, new or old, in a later version of Unicode. Those listed did
// in 15.1.
CharSet unknownToVersions(const CharSet& written) {
  static const CharSet kUnpaired = charsWhere(cased(), [](CodePoint c) { return casesOf(c).size() == 1; }) |
                                   charsListed("\u0390\u1fd3\u03b0\u1fe3\ufb05\ufb06");
  static const CharSet kPartners = kUnpaired | charsWith("Cn");
  if (written.intervals().back().high < 0x80 || (written & kPartners).empty()) return {};
  return kUnpaired & written.inverse();
}

CharSet unknownToFolding(const CharSet& written, CaseRule folding) {
  if (folding == CaseRule::Simple) return {};
  static const CharSet kSpecial = charsWhere(cased(), hasSpecialFolding);
  static const CharSet kThreeCases = charsWhere(cased(), [](CodePoint c) { return casesOf(c).size() > 2; });
  const CharSet folded = withOtherCases(written);
  if (folding == CaseRule::Upper)
    return folded & written.inverse() & (kSpecial | kThreeCases) & beyondAscii();
  if (!(folded & kSpecial).empty()) return cased();
  CharSet chars = charsListed(folded.has('i') ? "\u0130\u0131" : "");
  if (folding == CaseRule::TwoCases) {
    const CharSet third = folded & written.inverse() & kThreeCases;
    chars.add((written & beyondAscii()).empty() ? third & beyondAscii() : third);
  }
  // One of these may stand for two letters.
  return folding == CaseRule::Full && !(folded & cased()).empty() ? chars | kSpecial : chars;
}

}  // namespace

std::vector<BracketItem> itemsOf(const Regex& leaf) {
  return leaf.form() == Form::Literal ? std::vector{BracketItem::single(leaf.character())}
                                      : leaf.bracket().items;
}

CharSet UnknownChars::ofItem(const BracketItem& item, Flags flags) const {
  if (item.isNested()) {
    const CharSet inner = ofLeaf(oneOf(*item.nested), flags);
    return flags.has('i') && flavor.rules.isOpen("folded-class") ? inner | cased() : inner;
  }
  if (item.property != nullptr) return unknownToProperty(*item.property, flags, flavor);
  if (item.isShorthand()) return unknownToShorthand(lowercase(item.className)[1], flags, flavor);
  if (item.type == BracketItem::Type::Class) return unknownToClass(item, flags, flavor);
  // This is how [:ascii:] is held, which Perl does not fold.
  if (item.low == 0 && item.high == 0x7f) return thirdCasesOfAscii(flags, flavor);
  const CaseRule folding = foldingUnder(flags, flavor);
  if (!flags.has('i') || folding == CaseRule::Ascii) return {};
  const CharSet written = charsFrom(item.low, item.high);
  return unknownToFolding(written, folding) | unknownToVersions(written);
}

CharSet UnknownChars::ofLeaf(const Regex& leaf, Flags flags) const {
  if (leaf.kind() == Kind::Backref) {
    const bool isExact = !flags.has('i') || foldingUnder(flags, flavor) <= CaseRule::Simple;
    return isExact ? CharSet() : cased() & beyondAscii();
  }
  if (leaf.features().hasAny(kWordAssertions)) return unknownToBoundary(flags, flavor);
  if (leaf.kind() == Kind::Assert || (leaf.form() == Form::Dot && !flags.has('s')))
    return charsListed(encoded(flavor.lines.unclear));
  if (leaf.form() == Form::Literal) return ofItem(BracketItem::single(leaf.character()), flags);
  CharSet chars;
  for (const BracketItem& item : leaf.bracket().items) chars.add(ofItem(item, flags));
  return chars;
}

CharSet UnknownChars::beyondReach() const {
  return flavor.rules.surely("astral: character") ? CharSet() : charsFrom(0x10000, kLastCodePoint);
}

CharSet UnknownChars::ofQuery(const Query& query) const {
  CharSet chars = beyondReach();
  forEachLeaf(query.pattern, query.flags, [&](const Regex& leaf, Flags flags) {
    if (leaf.form() != Form::Literal || flags.has('i')) chars.add(ofLeaf(leaf, flags));
  });
  return chars;
}

}  // namespace rxcheck
