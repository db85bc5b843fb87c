#include "harness/compare/unknown_rules.h"

#include <fmt/format.h>

#include <algorithm>

#include "regex/screen/open_cases.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

CharSet charsFrom(CodePoint low, CodePoint high) {
  return Bracket{.items = {BracketItem::range(low, high)}}.chars();
}
CharSet charsListed(std::string_view chars) { return Bracket::listing(chars).chars(); }
CharSet beyondAscii() { return charsFrom(0x80, kLastCodePoint); }

CharSet inBoth(const CharSet& left, const CharSet& right) {
  CharSet outside = left.inverse();
  outside.add(right.inverse());
  return outside.inverse();
}

CharSet wideCharsWhere(bool (*test)(CodePoint)) {
  CharSet chars;
  for (CodePoint low = 0x80; low <= kLastCodePoint; ++low) {
    if (!test(low)) continue;
    CodePoint high = low;
    while (high < kLastCodePoint && test(high + 1)) ++high;
    chars.add(low, high);
    low = high;
  }
  return chars;
}

const CharSet& cased() { return propertyNamed("Cased")->chars; }

bool isAmong(std::string_view mode, std::initializer_list<std::string_view> modes) {
  return std::ranges::count(modes, mode) > 0;
}

// `letter` is d, s or w.
CharSet unknownToShorthand(char letter, Flags flags, const UnknownChars& unknown) {
  const std::string& mode = unknown.mode;
  if (letter == 'd') return {};
  if (conventionsOf(flags, unknown.rules).hasUnicodeWords) {
    // These follow Unicode's guidelines to the letter.
    if (isAmong(mode, {"perl", "rust"})) return {};
    if (letter == 's') return charsListed("\v\x1c\x1d\x1e\x1f\u0085\u00a0\u180e\u2007\u202f\ufeff");
    static const CharSet kUnsettled = wideCharsWhere([](CodePoint c) { return !isSettled(c); });
    return kUnsettled;
  }
  if (letter == 'w') return flags.has('i') && !flags.has('a') ? charsListed("\u017f\u212a") : CharSet();
  if (!isAmong(mode, {"ecma", "ecma-u"})) return charsListed(mode == "re2" ? "\v" : "");
  CharSet spaces = inBoth(unicodeShorthand('s'), beyondAscii());
  spaces.add(0xfeff, 0xfeff);
  return spaces;
}

CharSet unknownToClass(const BracketItem& item, Flags flags, const UnknownChars& unknown) {
  const bool isAscii = isAmong(unknown.mode, {"re2", "rust"}) ||
                       (unknown.mode == "pcre2" && !conventionsOf(flags, unknown.rules).hasUnicodeWords);
  CharSet chars = isAscii ? CharSet() : beyondAscii();
  if (!isAscii && item.className == "punct") chars.add(charsListed("$+<=>^`|~"));
  if (flags.has('i'))
    chars.add(isAmong(item.className, {"upper", "lower"}) ? cased() : charsListed("\u017f\u212a"));
  return chars;
}

CharSet unknownToProperty(const UnicodeProperty& property, Flags flags) {
  CharSet chars = flags.has('i') ? cased() : CharSet();
  if (property.sort != UnicodeProperty::Sort::Script) return chars;
  static const CharSet kShared = wideCharsWhere([](CodePoint c) { return !isOfOneScript(c); });
  chars.add(kShared);
  return chars;
}

CharSet unknownToFolding(const CharSet& written, const UnknownChars& unknown) {
  const LetterRules& letters = unknown.rules.letters;
  const CharSet folded = withOtherCases(written);
  const CharSet added = inBoth(folded, written.inverse());
  const bool hasWide = inBoth(written, beyondAscii()) != CharSet();
  // By default Java folds only ASCII, and ECMAScript keeps ASCII apart from the rest.
  if (isAmong(unknown.mode, {"java", "ecma"}) || !letters.foldsThirdCases) {
    CharSet chars = hasWide ? added : inBoth(added, beyondAscii());
    if (!letters.foldsThirdCases && folded.has('i')) chars.add(charsListed("\u0130\u0131"));
    return chars;
  }
  if (letters.foldsSimply) return {};
  static const CharSet kSpecial = wideCharsWhere(hasSpecialFolding);
  if (inBoth(folded, kSpecial) != CharSet()) return cased();
  CharSet chars = charsListed(folded.has('i') ? "\u0130\u0131" : "");
  // One of these may stand for two letters.
  if (isAmong(unknown.mode, {"perl", "onig", "onig-perl", "icu"}) && (folded.has('s') || folded.has('f')))
    chars.add(charsListed("\u00df\u1e9e\ufb00\ufb01\ufb02\ufb03\ufb04\ufb05\ufb06"));
  return chars;
}

}  // namespace

std::string modeOf(const Flavor& flavor) {
  return flavor.dialect == Dialect::Ecma ? "ecma" : std::string(flavor.name);
}

std::string modeOf(const Profile& profile) {
  using enum Feature;
  if (profile.dialect == Dialect::Ecma) {
    if (profile.refusesNeedlessEscapes || profile.features.hasAny({Unicode, Property})) return "ecma-u";
    // C++ has classes in its version of the grammar, and none of what browsers add (Annex B).
    return profile.features.has(Class) ? "c++" : "ecma";
  }
  const bool isUnicode = profile.flavor.name == "java" && profile.features.hasAny({UnicodeCase, UnicodeWord});
  return isUnicode ? "java-unicode" : std::string(profile.flavor.name);
}

Profile engineOf(const Flavor& flavor) {
  return Profile{{.features = kRegexFeatures, .dialect = flavor.dialect},
                 {.spans = flavor.spans, .flavor = flavor.name.empty() ? Flavor() : flavor},
                 {.maxPattern = SIZE_MAX, .maxSubject = SIZE_MAX}};
}

std::string unknownSyntaxIn(const TypedPattern& typed, std::string_view mode) {
  std::string what = unknownVariant(typed.variants, mode == "java-unicode" ? "java" : mode);
  if (mode == "ecma" &&
      std::ranges::any_of(charactersOf(typed.pattern), [](CodePoint c) { return c > 0xffff; }))
    what = "a character of two units of UTF-16";
  if (what.empty()) return "";
  return mode.empty() ? "flavors differ on " + what
                      : fmt::format("rxcheck does not know {}'s rule for {}", mode, what);
}

bool isOpenCase(std::string_view objection) {
  return std::ranges::count(openCases(), objection, &OpenCase::what) > 0;
}

std::vector<BracketItem> itemsOf(const Regex& leaf) {
  return leaf.form() == Form::Literal ? std::vector{BracketItem::single(leaf.character())}
                                      : leaf.bracket().items;
}

CharSet UnknownChars::ofItem(const BracketItem& item, Flags flags) const {
  if (item.property != nullptr) return unknownToProperty(*item.property, flags);
  if (item.isShorthand()) return unknownToShorthand(lowercase(item.className)[1], flags, *this);
  if (item.type == BracketItem::Type::Class) return unknownToClass(item, flags, *this);
  return flags.has('i') && !flags.has('a') ? unknownToFolding(charsFrom(item.low, item.high), *this)
                                           : CharSet();
}

CharSet UnknownChars::ofLeaf(const Regex& leaf, Flags flags) const {
  if (leaf.kind() == Kind::Backref) return flags.has('i') ? inBoth(cased(), beyondAscii()) : CharSet();
  // Before version 19, Java's \b goes by Unicode even where its \w does not.
  if (leaf.features().hasAny(kWordAssertions))
    return mode == "java" ? beyondAscii() : unknownToShorthand('w', flags, *this);
  if (leaf.kind() == Kind::Assert || (leaf.form() == Form::Dot && !flags.has('s')))
    return charsListed(encoded(rules.lines.unclear));
  CharSet chars;
  for (const BracketItem& item : itemsOf(leaf)) chars.add(ofItem(item, flags));
  return chars;
}

CharSet UnknownChars::beyondReach() const {
  return mode == "ecma" ? charsFrom(0x10000, kLastCodePoint) : CharSet();
}

CharSet UnknownChars::ofQuery(const Query& query) const {
  CharSet chars = beyondReach();
  forEachLeaf(query.pattern, query.flags,
              [&](const Regex& leaf, Flags flags) { chars.add(ofLeaf(leaf, flags)); });
  return chars;
}

}  // namespace rxcheck
