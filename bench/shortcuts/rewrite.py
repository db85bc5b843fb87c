"""Shortcuts that change the tree and keep its meaning."""

from collections.abc import Callable
from itertools import groupby

from pool.tree import PRINTABLE

from .faults import has
from .sets import merge_single_characters, one_of
from .study import first_characters, greatest_length, least_length
from .tree import EMPTY, UNBOUNDED, Node, join, make, operands, repeat, shared_length, with_parts


def bottom_up(node: Node, *rules: Callable[[Node], Node]) -> Node:
    node = with_parts(node, [bottom_up(part, *rules) for part in node.parts])
    for rule in rules:
        node = rule(node)
    return node


def simplify(node: Node) -> Node:
    return bottom_up(node, factor, merge_single_characters, merge_nested_counts, merge_adjacent_counts,
                     factor_intersection, intersect_stars, widen_complement_loop)


def _factoring_key(item: Node) -> object:
    if has("factoring-ignores-folding") and item.kind == "literal":
        return min(item.chars)
    if has("factoring-ignores-upper-count") and item.kind == "repeat":
        return item.body, item.low
    return item


def factor(node: Node) -> Node:
    """abxcd|abycd = ab(x|y)cd, for neighbours that start alike."""
    if node.kind != "alt":
        return node
    branches = []
    all_rows = (operands("seq", part) for part in node.parts)
    for _, group in groupby(all_rows, lambda row: [*map(_factoring_key, row[:1])]):
        rows = list(group)
        if len(rows) == 1:
            branches.append(join("seq", rows[0]))
            continue
        head = shared_length(map(_factoring_key, row) for row in rows)
        taken = 0 if has("factored-suffix-overlaps-prefix") else head
        tail = shared_length(reversed(row[taken:]) for row in rows)
        tail = tail if tail > 1 else 0
        middles = join("alt", (join("seq", row[head:len(row) - tail]) for row in rows))
        middle = merge_single_characters(factor(middles))
        branches.append(join("seq", [*rows[0][:head], middle, *rows[0][len(rows[0]) - tail:]]))
    return join("alt", branches)


def merge_nested_counts(node: Node) -> Node:
    """(a{2,3}){2,3} = a{4,9}, if no count between is out of reach. The first gap is the widest."""
    if node.kind != "repeat" or node.body.kind != "repeat":
        return node
    inner = node.body
    rounds = max(node.low, 1) if has("nested-counts-miss-gap-after-zero") else node.low
    gap = (rounds + 1) * inner.low - rounds * inner.high - 1
    if has("nested-counts-allow-gap-of-one") and rounds:
        gap -= 1
    if node.low < node.high and gap > 0:
        return node
    return repeat(inner.body, inner.low * node.low, inner.high * node.high)


def merge_adjacent_counts(node: Node) -> Node:
    """a+a{2}a? = a{3,}"""
    if node.kind != "seq":
        return node
    items = []
    for body, group in groupby(node.parts, lambda part: part.body if part.kind == "repeat" else part):
        run = list(group)
        if all(part is body for part in run):
            items += run
            continue
        lows, highs = zip(*((1, 1) if part is body else (part.low, part.high) for part in run))
        low = sum(lows[-2:] if has("adjacent-counts-add-only-last-two") else lows)
        items.append(repeat(body, low, sum(highs)))
    return join("seq", items)


def factor_intersection(node: Node) -> Node:
    """xr&xs = x(r&s), if x has one length."""
    rows = [operands("seq", part) for part in node.parts]
    if node.kind != "and" or not shared_length(rows):
        return node
    head = rows[0][0]
    if least_length(head) != greatest_length(head) and not has("and-factors-head-of-any-length"):
        return node
    return join("seq", [head, factor_intersection(join("and", (join("seq", row[1:]) for row in rows)))])


def intersect_stars(node: Node) -> Node:
    """r*&s* = (r&s)*, if r and s have one length, and the same."""
    if node.kind != "and" or any((part.low, part.high) != (0, UNBOUNDED) for part in node.parts):
        return node
    bodies = [part.body for part in node.parts]
    lengths = set(map(least_length, bodies))
    if not has("and-of-stars-compares-least-lengths"):
        lengths.update(map(greatest_length, bodies))
    return repeat(join("and", bodies), 0, UNBOUNDED) if len(lengths) == 1 else node


def widen_complement_loop(node: Node) -> Node:
    """(r!)* = .*, if r is too long to match one character or none."""
    if node.kind != "repeat" or node.body.kind != "not" or least_length(node.body.body) < 2:
        return node
    if node.high == UNBOUNDED or (has("counted-complement-matches-all") and node.high > 1):
        return repeat(one_of(PRINTABLE), 0, UNBOUNDED)
    return node


def possessify(node: Node) -> Node:
    """a*b = a*+b: giving back an a cannot help. The core has a*+ as a*(?!a)."""
    if node.kind != "seq":
        return node
    items = []
    for index, part in enumerate(node.parts):
        items.append(part)
        if part.high == UNBOUNDED and part.body.is_one_character:
            apart = _cannot_start(part.body, node.parts[index + 1:])
            items.append(make("not-before", chars=part.body.chars) if apart else EMPTY)
    return join("seq", items)


def _cannot_start(single: Node, rest: tuple[Node, ...]) -> bool:
    for item in rest:
        follow = first_characters(item)
        if has("possessive-compares-letters-unfolded") and single.kind == item.kind == "literal":
            return max(single.chars) != max(item.chars)
        if has("possessive-compares-ends-of-sets") and follow and single.chars:
            follow &= {min(follow), max(follow), min(single.chars), max(single.chars)}
        if follow & single.chars:
            return False
        if least_length(item) or (has("possessive-overlooks-empty-branch") and item.kind == "alt"):
            return True
    return False
