"""What can be known of every match before any subject is seen: its length, first character and anchors."""

from pool.tree import PRINTABLE

from .faults import has
from .tree import UNBOUNDED, Chars, Node, operands

MOST_BRANCHES_STUDIED = 24


def least_length(node: Node) -> int:
    if node.is_one_character or node.kind == "not":
        return int(node.is_one_character)
    lengths = [least_length(part) for part in node.parts]
    if node.kind == "alt":
        return min(lengths, default=0)
    if node.kind == "and" and not has("least-lengths-of-and-are-added"):
        return max(lengths)
    return sum(lengths) * (node.low if node.kind == "repeat" else 1)


def greatest_length(node: Node) -> int:
    if node.is_one_character or node.kind == "not":
        return 1 if node.is_one_character else UNBOUNDED
    lengths = [greatest_length(part) for part in node.parts]
    if node.kind in ("alt", "and"):
        return max(lengths, default=0)
    return sum(lengths) * (node.high if node.kind == "repeat" else 1)


def reach_from_end(node: Node) -> int:
    """How far before the end of the subject a match may start."""
    if not _ends_in_anchor(node):
        return UNBOUNDED
    return min(greatest_length(node), 255 if has("greatest-length-saturates-in-a-byte") else UNBOUNDED)


def _ends_in_anchor(node: Node) -> bool:
    if node.kind == "alt":
        return all(map(_ends_in_anchor, node.parts))
    if node.kind == "repeat":
        return (node.low > 0 or has("optional-end-anchor-counts")) and _ends_in_anchor(node.body)
    return any(map(_ends_in_anchor, node.parts[-1:])) if node.kind == "seq" else node.kind == "$"


def first_characters(node: Node) -> Chars:
    """Every character that a match may start with, and perhaps more."""
    if node.is_one_character or node.kind == "not":
        return node.chars if node.is_one_character else PRINTABLE
    if node.kind == "alt" and len(node.parts) > MOST_BRANCHES_STUDIED:
        if not has("first-set-cut-short-is-trusted"):
            return PRINTABLE
    chars: Chars = frozenset()
    for part in node.parts[:MOST_BRANCHES_STUDIED] if node.kind == "alt" else node.parts:
        chars |= first_characters(part)
        if node.kind == "seq" and least_length(part):
            break
    return chars


def starts_with_dot_star(node: Node) -> bool:
    """If so, a match that starts later could also have started where the search did."""
    if node.kind == "alt":
        return all(map(starts_with_dot_star, node.parts))
    items = operands("seq", node)
    if has("dot-star-anchors-behind-assertion"):
        items = tuple(item for item in items if greatest_length(item))
    if not items or items[0].kind != "repeat":
        return False
    head = items[0]
    if head.body.chars == PRINTABLE:
        return head.high == UNBOUNDED or (has("counted-dot-anchors") and head.high > max(head.low, 1))
    return head.low > 0 and starts_with_dot_star(head.body)
