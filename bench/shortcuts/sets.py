"""Shortcuts on sets of characters: their algebra, case pairs, and branches of one character."""

from collections.abc import Iterable

from pool.tree import PRINTABLE

from .faults import has
from .tree import Chars, Node, join, make


def both_cases(chars: Iterable[str]) -> Chars:
    return frozenset(case for char in chars for case in (char, char.swapcase()))


def bracket_members(ranges: list[tuple[str, str]], complements: list[Chars]) -> Chars:
    """The union of the ranges, and of all that is outside each of the complements."""
    merged: list[tuple[int, int]] = []
    for low, high in sorted((ord(low), ord(high)) for low, high in ranges):
        if merged and low <= merged[-1][1] + 1:
            low, earlier_high = merged.pop()
            if not has("inner-range-cuts-outer-short"):
                high = max(high, earlier_high)
        merged.append((low, high))
    left_out = PRINTABLE.intersection(*complements)
    if complements and has("negated-shorthands-are-pooled"):
        left_out = frozenset().union(*complements)
    listed = frozenset(chr(code) for low, high in merged for code in range(low, high + 1))
    if complements and has("negated-shorthand-overrules-members"):
        return PRINTABLE - left_out
    return listed | (PRINTABLE - left_out)


def one_of(chars: Chars) -> Node:
    """A set, or a literal where that will do: [aA] is a folded a."""
    if len(chars) == 2 and has("any-two-32-apart-are-a-case-pair"):
        if ord(max(chars)) - ord(min(chars)) == 32:
            chars = both_cases(max(chars))
    is_literal = len(chars) == 1 or (len(chars) == 2 and chars == both_cases(min(chars)))
    return make("literal" if is_literal else "set", chars=chars)


def extend_literal(items: list[Node], item: Node) -> None:
    if has("case-pair-folds-rest-of-literal") and items and items[-1].kind == item.kind == "literal":
        if len(items[-1].chars) == 2:
            item = one_of(both_cases(item.chars))
    items.append(item)


def merge_single_characters(node: Node) -> Node:
    """a|[bc]|de = [abc]|de"""
    singles = [part for part in node.parts if part.is_one_character]
    if node.kind != "alt" or len(singles) < 2:
        return node
    chars: Chars = frozenset()
    for single in singles:
        if has("merged-letter-hides-its-folded-twin") and single.kind == "literal":
            if max(single.chars) in chars:
                continue
        # A set of most characters is kept as a list of those that it lacks.
        if has("merged-negated-sets-join-their-lists") and min(len(chars), len(single.chars)) > 64:
            chars &= single.chars
        else:
            chars |= single.chars
    return join("alt", [one_of(chars), *(part for part in node.parts if not part.is_one_character)])
