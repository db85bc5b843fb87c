#include "generators/schedule/raw_text.h"

#include <algorithm>

#include "generators/patterns/places.h"
#include "regex/syntax/walk.h"
#include "support/text/chars.h"

namespace rxcheck {
namespace {

bool isOneCharacter(const Regex& node) { return node.kind() == Kind::Chars; }

CodePoint anyByte(Rng& rng) {
  if (rng.percent(20)) return 0;
  return rng.percent(75) ? rng.pick(kHighBytes) : strayFor(0x80 + rng.below(0x80));
}

// A code is written as \xNN or not at all, as the other codes are of characters.
Regex withByteCodes(const Regex& pattern, const Profile& profile, Rng& rng) {
  const auto codingOf = [&](CodePoint c, Coding old) {
    if (old > Coding::Hex) return Coding::Hex;
    return (isStray(c) || c == 0) && profile.features.has(Feature::CodeEscape) && rng.percent(35)
               ? Coding::Hex
               : old;
  };
  return rewrite(pattern, [&](const Regex& node) {
    if (node.form() == Form::Literal)
      return literal(node.character(), codingOf(node.character(), node.node().coding));
    if (node.form() != Form::Bracket) return node;
    Bracket bracket = node.bracket();
    for (BracketItem& item : bracket.items) {
      if (item.property != nullptr) item = BracketItem::single(anyByte(rng));
      if (item.type != BracketItem::Type::Class) item.coding = codingOf(item.high, item.coding);
    }
    return oneOf(std::move(bracket));
  });
}

}  // namespace

Regex asPatternOfBytes(const Regex& pattern, const Profile& profile, Rng& rng) {
  const CodePoints from = charactersOf(pattern);
  CodePoints to = from;
  for (CodePoint& c : to) c = c >= 0x7f || rng.percent(35) ? anyByte(rng) : c;
  Regex made = renamed(pattern, [&](CodePoint c) { return contains(from, c) ? to[from.find(c)] : c; });
  if (profile.features.has(Feature::Range) && rng.percent(25)) {
    changeAny(made, rng, isOneCharacter, [&](const Regex&) {
      const auto [low, high] = std::minmax({anyByte(rng), rng.percent(30) ? CodePoint{'a'} : anyByte(rng)});
      return oneOf(
          {profile.features.has(Feature::NegSet) && rng.percent(30), {BracketItem::range(low, high)}});
    });
  }
  if (rng.percent(20)) made = withWideOpenLeaf(made, profile, rng, /*isOfBytes=*/true);
  return withByteCodes(made, profile, rng);
}

Regex withWideOpenLeaf(const Regex& pattern, const Profile& profile, Rng& rng, bool isOfBytes) {
  const auto setOf = [](const BracketItem& item, bool isNegated = false) {
    return oneOf({isNegated, {item}});
  };
  const BracketItem& shorthand = rng.pick(shorthands());
  std::vector<Regex> leaves = {dot(), dot(), setOf(BracketItem::single('a'), true), setOf(shorthand),
                               oneOf({rng.percent(30), {shorthand, BracketItem::single('a')}})};
  if (isOfBytes) {
    leaves.push_back(setOf(BracketItem::single(anyByte(rng))));
  } else {
    leaves.insert(leaves.end(),
                  {setOf(BracketItem::single(U'é'), true), setOf(BracketItem::range(0x80, kLastCodePoint)),
                   literal(kReplacement), literal(U'ÿ'), literal(U'😀')});
  }
  Regex made = pattern;
  changeAny(made, rng, isOneCharacter, [&](const Regex&) { return rng.pick(leaves); });
  return profile.fit(made).value_or(pattern);
}

}  // namespace rxcheck
