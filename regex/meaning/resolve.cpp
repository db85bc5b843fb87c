#include "regex/meaning/resolve.h"

#include <algorithm>
#include <array>
#include <map>

#include "regex/flavors/rules.h"
#include "regex/syntax/walk.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

using CaseRule = LetterRules::Case;

CharSet charsFrom(CodePoint low, CodePoint high) {
  CharSet chars;
  chars.add(low, high);
  return chars;
}

CharSet folded(CharSet set, Flags flags, const Flavor& flavor) {
  if (!flags.has('i')) return set;
  const CaseRule folding = foldingUnder(flags, flavor);
  if (folding != CaseRule::Ascii && folding != CaseRule::Upper) return withOtherCases(set);
  for (const char c : kPrintable.substr(0, 52)) {
    if (set.has(c)) set.add(otherCase(c), otherCase(c));
  }
  const CharSet wide = charsFrom(0x80, kLastCodePoint);
  if (folding == CaseRule::Upper) set.add(withOtherCases(set & wide) & wide);
  return set;
}

CharSet unionOf(std::initializer_list<std::string_view> properties, std::string_view listed) {
  CharSet all = Bracket::listing(listed).chars();
  for (const std::string_view name : properties) all.add(propertyNamed(name)->chars);
  return all;
}

// Of \d, \s or \w.
CharSet shorthandChars(char letter, Flags flags, const Flavor& flavor) {
  const RuleValues& rules = flavor.rules;
  if (!conventionsOf(flags, flavor).hasUnicodeWords) {
    if (letter == 's' && rules.follows("ascii-space: without-vt")) return unionOf({}, "\t\n\f\r ");
    if (letter == 's' && rules.follows("ascii-space: with-wide"))
      return unionOf({"Zs"}, "\t\n\v\f\r\u2028\u2029\ufeff");
    return Bracket{.items = {shorthands()[std::string_view("dws").find(letter)]}}.chars();
  }
  if (letter == 'w' && rules.follows("unicode-word")) {
    static const CharSet kAlphanumeric = unionOf({"L", "N"}, "_");
    static const CharSet kWithMarks = unionOf({"L", "N", "Mn", "Pc"}, "");
    return rules.follows("unicode-word: alphanumeric") ? kAlphanumeric : kWithMarks;
  }
  CharSet chars = unicodeShorthand(letter);
  if (letter == 's' && rules.follows("unicode-space: with-separators")) chars.add(0x1c, 0x1f);
  if (letter == 's' && rules.follows("unicode-space: with-180e")) chars.add(0x180e, 0x180e);
  return chars;
}

// A set is folded before it is negated. A shorthand has both cases already.
CharSet charsOf(const Bracket& bracket, Flags flags, const Flavor& flavor) {
  CharSet listed;
  CharSet whole;
  for (const BracketItem& item : bracket.items) {
    if (item.type != BracketItem::Type::Class) {
      listed.add(item.low, item.high);
    } else if (item.isNested()) {
      const bool foldsLate = flavor.rules.follows("folded-class: after-negation");
      (foldsLate ? listed : whole).add(charsOf(*item.nested, foldsLate ? flags - Flags('i') : flags, flavor));
    } else if (!item.isShorthand()) {
      listed.add(Bracket{false, {item}}.chars());
    } else {
      const CharSet chars =
          item.property == nullptr ? shorthandChars(lowercase(item.className)[1], flags, flavor)
          : flavor.rules.follows("folded-property: unchanged") ? item.property->chars
                                                               : folded(item.property->chars, flags, flavor);
      whole.add(item.isNegated() ? chars.inverse() : chars);
    }
  }
  whole.add(folded(listed, flags, flavor));
  return bracket.negated ? whole.inverse() : whole;
}

// A few leaves come up again and again. Each lambda has a table of its own, on each thread.
template <typename Key, typename Make>
auto madeOnce(const Key& key, const Make& make) {
  thread_local std::map<Key, decltype(make())> made;
  const auto known = made.find(key);
  return known != made.end() ? known->second : made.emplace(key, make()).first->second;
}

std::optional<Regex> resolvedLiteral(CodePoint c, Flags flags, const Flavor& flavor) {
  if (!flags.has('i')) return std::nullopt;
  return madeOnce(std::pair(c, foldingUnder(flags, flavor)), [&]() -> std::optional<Regex> {
    CodePoints cases = charsIn(folded(charsFrom(c, c), flags, flavor), casesOf(c));
    std::erase(cases, c);
    if (cases.empty()) return std::nullopt;
    return oneOf(Bracket::listing(encoded(c) + encoded(cases)));
  });
}

Regex meaning(const Regex& set, CharSet chars, CodePointView lost) {
  if (!lost.empty()) {
    chars = chars.inverse();
    for (const CodePoint c : lost) chars.add(c, c);
    chars = chars.inverse();
  }
  return set.changed(
      [&chars](Regex::Node& node) { node.meant = std::make_shared<const CharSet>(std::move(chars)); });
}

std::optional<Regex> resolvedOnText(const Regex& leaf, Flags flags, const Flavor& flavor) {
  if (leaf.form() == Form::Literal) return resolvedLiteral(leaf.character(), flags, flavor);
  if (leaf.kind() == Kind::Assert) {
    const Form form = formMeantBy(leaf, flags, flavor);
    const Conventions rules = conventionsOf(flags, flavor);
    return madeOnce(std::pair(form, rules),
                    [=] { return Regex({.kind = Kind::Assert, .form = form, .conventions = rules}); });
  }
  if (leaf.kind() == Kind::Backref && flags.has('i')) {
    const Folding folding =
        foldingUnder(flags, flavor) != CaseRule::Ascii ? Folding::Unicode : Folding::Ascii;
    return leaf.changed([folding](Regex::Node& node) { node.conventions.folding = folding; });
  }
  if (leaf.kind() != Kind::Chars) return std::nullopt;
  const CodePointView lost = lineEndsLostBy(leaf, flags, flavor);
  const bool mayChange = leaf.form() == Form::Bracket &&
                         (flags.has('i') || leaf.features().hasAny({Feature::Shorthand, Feature::Property}));
  if (lost.empty() && !mayChange) return std::nullopt;
  if (leaf.form() == Form::Dot && !leaf.node().meant)
    return madeOnce(lost, [&] { return meaning(leaf, leaf.chars(), lost); });
  return meaning(leaf, mayChange ? charsOf(leaf.bracket(), flags, flavor) : leaf.chars(), lost);
}

bool hasRuleForStrays(const Flavor& flavor) {
  return flavor.rules.follows("invalid-utf8") && !flavor.rules.follows("invalid-utf8: surrogates");
}

// A dot and a negated set have every stray, which is right for bytes. In text the flavor decides.
std::optional<Regex> resolvedLeaf(const Regex& leaf, Flags flags, const Flavor& flavor) {
  std::optional<Regex> onText = resolvedOnText(leaf, flags, flavor);
  if (leaf.kind() != Kind::Chars || flags.has('b') || !hasRuleForStrays(flavor)) return onText;
  const Regex& set = onText ? *onText : leaf;
  const bool takesStrays = flavor.rules.follows("invalid-utf8: replaced") && set.chars().has(kReplacement);
  if (takesStrays == set.chars().has(kLastStray)) return onText;
  const auto make = [&] {
    CharSet chars = set.chars() & charsFrom(0, kLastCodePoint);
    if (takesStrays) chars.add(kLastCodePoint + 1, kLastStray);
    return meaning(set.form() == Form::Literal ? oneOf(Bracket::listing(encoded(set.character()))) : set,
                   chars, U"");
  };
  return leaf.form() == Form::Dot && !leaf.node().meant ? madeOnce(lineEndsLostBy(leaf, flags, flavor), make)
                                                        : make();
}

// A set under Unicode's rules has hundreds of intervals, and each pattern is resolved several times.
std::optional<Regex> rememberedSet(const Regex& set, Flags flags, const Flavor& flavor) {
  constexpr size_t kPlaces = 256;
  struct Known {
    Regex set;
    Flags flags;
    RuleValues rules;
    LetterRules::Words words;
    std::optional<Regex> meant;
  };
  thread_local std::array<std::optional<Known>, kPlaces> places;
  size_t hash = 2 * set.chars().intervals().size() + (flags.has('i') ? 1 : 0);
  for (const BracketItem& item : set.bracket().items)
    hash = 31 * hash + item.low + 7 * item.high + hashOf(item.className);
  std::optional<Known>& known = places[hash % kPlaces];
  if (!known || known->set != set || known->flags != flags || known->rules != flavor.rules ||
      known->words != flavor.letters.words)
    known = Known{set, flags, flavor.rules, flavor.letters.words, resolvedLeaf(set, flags, flavor)};
  return known->meant;
}

}  // namespace

Regex resolved(const Regex& pattern, Flags flags, const Flavor& flavor) {
  using enum Feature;
  // Most patterns mean what they say, and this is asked of every one.
  const Features changing =
      flavor.letters.folding != CaseRule::Ascii || !flavor.name.empty()
          ? kWordAssertions | Features{InlineFlags, Any, Shorthand, Anchor, InnerAnchor, TextAnchor}
          : Features{InlineFlags};
  const Features ofStrays = hasRuleForStrays(flavor) ? Features{NegSet, Property, Unicode} : Features{};
  if (flags.empty() && !pattern.features().hasAny(changing | ofStrays)) return pattern;
  return withLeaves(pattern, flags, [&flavor](const Regex& leaf, Flags there) {
    // Only a named flavor follows from its rules.
    const bool isCostly = leaf.form() == Form::Bracket && !leaf.node().meant && !flavor.name.empty();
    return isCostly ? rememberedSet(leaf, there, flavor) : resolvedLeaf(leaf, there, flavor);
  });
}

CodePointView lineEndsLostBy(const Regex& leaf, Flags flags, const Flavor& flavor) {
  const bool isDot = leaf.form() == Form::Dot && !flags.has('s');
  const bool loses =
      flavor.lines.dotTakesLineEnds ? flags.has('m') && (isDot || leaf.bracket().negated) : isDot;
  return loses ? charactersOf(conventionsOf(flags, flavor).lineEnds) : U"";
}

Form formMeantBy(const Regex& assertion, Flags flags, const Flavor& flavor) {
  const bool isMultiline = flags.has('m') || flavor.lines.isAlwaysMultiline;
  if (assertion.form() == Form::Begin && isMultiline) return Form::LineStart;
  if (assertion.form() == Form::End) return isMultiline ? Form::LineEnd : flavor.lines.dollar;
  return assertion.form() == Form::FinalEnd ? flavor.lines.capitalZ : assertion.form();
}

CaseRule foldingUnder(Flags flags, const Flavor& flavor) {
  if (flags.has('a') || flags.has('b')) return CaseRule::Ascii;
  const bool isSwitchedOn = flavor.letters.folding == CaseRule::Ascii && (flags.has('u') || flags.has('c'));
  return isSwitchedOn ? CaseRule::WithDotless : flavor.letters.folding;
}

Conventions conventionsOf(Flags flags, const Flavor& flavor) {
  Conventions rules = flavor.lines.conventions;
  rules.hasUnicodeWords =
      !flags.has('b') &&
      (flags.has('u') || (!flags.has('a') && flavor.letters.words == LetterRules::Words::Unicode));
  if (flags.has('R')) rules.lineEnds = LineEnds::CrOrLf;
  return rules;
}

}  // namespace rxcheck
