#include "regex/meaning/resolve.h"

#include <algorithm>
#include <map>

#include "regex/syntax/walk.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

CharSet folded(CharSet set, Flags flags, const Flavor& flavor) {
  if (!flags.has('i')) return set;
  if (flavor.letters.foldsBeyondAscii && !flags.has('a')) return withOtherCases(set);
  for (const char c : kPrintable.substr(0, 52)) {
    if (set.has(c)) set.add(otherCase(c), otherCase(c));
  }
  return set;
}

// A set is folded before it is negated. A shorthand has both cases already.
CharSet charsOf(const Bracket& bracket, Flags flags, const Flavor& flavor) {
  CharSet listed;
  CharSet whole;
  for (const BracketItem& item : bracket.items) {
    if (item.type != BracketItem::Type::Class) {
      listed.add(item.low, item.high);
    } else if (!item.isShorthand()) {
      listed.add(Bracket{false, {item}}.chars());
    } else if (item.property == nullptr && !conventionsOf(flags, flavor).hasUnicodeWords) {
      whole.add(Bracket{false, {item}}.chars());
    } else {
      const CharSet chars = item.property != nullptr ? folded(item.property->chars, flags, flavor)
                                                     : unicodeShorthand(lowercase(item.className)[1]);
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
  const bool isWide = flavor.letters.foldsBeyondAscii && !flags.has('a');
  return madeOnce(std::pair(c, isWide), [=]() -> std::optional<Regex> {
    CodePoints cases = isWide ? casesOf(c) : CodePoints(1, isLetter(c) ? c ^ 0x20 : c);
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

std::optional<Regex> resolvedLeaf(const Regex& leaf, Flags flags, const Flavor& flavor) {
  if (leaf.form() == Form::Literal) return resolvedLiteral(leaf.character(), flags, flavor);
  if (leaf.kind() == Kind::Assert) {
    const Form form = formMeantBy(leaf, flags, flavor);
    const Conventions rules = conventionsOf(flags, flavor);
    return madeOnce(std::pair(form, rules),
                    [=] { return Regex({.kind = Kind::Assert, .form = form, .conventions = rules}); });
  }
  if (leaf.kind() == Kind::Backref && flags.has('i')) {
    const Folding folding =
        flavor.letters.foldsBeyondAscii && !flags.has('a') ? Folding::Unicode : Folding::Ascii;
    return leaf.changed([folding](Regex::Node& node) { node.conventions.folding = folding; });
  }
  if (leaf.kind() != Kind::Chars) return std::nullopt;
  const CodePointView lost = lineEndsLostBy(leaf, flags, flavor);
  const bool mayChange =
      leaf.form() == Form::Bracket &&
      (flags.has('i') || std::ranges::any_of(leaf.bracket().items, &BracketItem::isShorthand));
  if (lost.empty() && !mayChange) return std::nullopt;
  if (leaf.form() == Form::Dot && !leaf.node().meant)
    return madeOnce(lost, [&] { return meaning(leaf, leaf.chars(), lost); });
  return meaning(leaf, mayChange ? charsOf(leaf.bracket(), flags, flavor) : leaf.chars(), lost);
}

}  // namespace

Regex resolved(const Regex& pattern, Flags flags, const Flavor& flavor) {
  using enum Feature;
  // Most patterns mean what they say, and this is asked of every one.
  const Features changing =
      flavor.letters.foldsBeyondAscii
          ? kWordAssertions | Features{InlineFlags, Any, Shorthand, Anchor, InnerAnchor, TextAnchor}
          : Features{InlineFlags};
  if (flags.empty() && !pattern.features().hasAny(changing)) return pattern;
  return withLeaves(pattern, flags,
                    [&flavor](const Regex& leaf, Flags there) { return resolvedLeaf(leaf, there, flavor); });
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

Conventions conventionsOf(Flags flags, const Flavor& flavor) {
  Conventions rules = flavor.lines.conventions;
  rules.hasUnicodeWords =
      flags.has('u') || (!flags.has('a') && flavor.letters.words == LetterRules::Words::Unicode);
  if (flags.has('R')) rules.lineEnds = LineEnds::CrOrLf;
  return rules;
}

}  // namespace rxcheck
