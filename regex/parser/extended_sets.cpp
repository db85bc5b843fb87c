// (?[ [a-z] - [aeiou] ]), as Perl and PCRE2 have it. They differ on what they refuse there, so rxcheck reads
// only what both take.

#include <utility>

#include "regex/parser/sets.h"

namespace rxcheck {
namespace {

constexpr std::string_view kOddExtendedSet = "this form of an extended set";

}  // namespace

Bracket Sets::extendedSet(size_t open) {
  operators_ = 0;
  const std::string outerModes = std::exchange(modes_, "X");
  const Items items = extendedUnion(open);
  modes_ = outerModes;
  if (!take("])") || items.empty()) unread(open, kOddExtendedSet);
  // Perl is stricter there than elsewhere about escapes, and about what only looks like a class or a range.
  const std::string_view text = text_.substr(open, at_ - open);
  doubt("Perl's strict reading of an extended set",
        mayFollow("unknown-escape: literal") && text.find_first_of("\\:.=#") != std::string_view::npos);
  return {false, items};
}

void Sets::skipInExtendedSet(size_t open) {
  while (take(" ") || take("\t") || takeIf("\\E", "bare-E") || takeIf("\\Q\\E", "bare-E")) {
  }
  if (atEnd()) unread(open, kOddExtendedSet);
}

Sets::Items Sets::extendedUnion(size_t open) {
  Items items = extendedIntersection(open);
  while (nextIsOneOf("+|-^")) {
    const char operation = text_[at_++];
    const Items right = extendedIntersection(open);
    if (operation == '+' || operation == '|') {
      items.insert(items.end(), right.begin(), right.end());
    } else {
      items = combined(operation == '^' ? '~' : '-', items, right);
    }
  }
  return items;
}

Sets::Items Sets::extendedIntersection(size_t open) {
  Items items = extendedOperand(open);
  while (take("&")) items = combined('&', items, extendedOperand(open));
  return items;
}

Sets::Items Sets::extendedOperand(size_t open) {
  if (++operators_ > kMostOperators) unread(open, "so many operations in one set");
  skipInExtendedSet(open);
  Items items;
  if (take("!")) {
    items = {allBut(extendedOperand(open))};
  } else if (take("(")) {
    items = extendedUnion(open);
    if (!take(")")) unread(open, kOddExtendedSet);
  } else if (peek() == '[' && peek(1) != ':') {
    Bracket inner = nestedSet();
    items = inner.negated ? Items{BracketItem::of(std::move(inner))} : inner.items;
  } else if (nextIsOneOf("[\\") && peek(1) != 'Q') {
    const bool isClass = peek() == '[';
    const Member one = member();
    if (one.single && (isClass || isSurrogate(one.single->character))) unread(open, kOddExtendedSet);
    items = one.single ? Items{BracketItem::single(one.single->character)} : one.items;
    if (one.single) items[0].coding = one.single->coding;
  } else {
    unread(open, kOddExtendedSet);
  }
  skipInExtendedSet(open);
  return items;
}

}  // namespace rxcheck
