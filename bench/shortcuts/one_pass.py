"""A whole match with no going back, for a pattern in which the next character settles every choice."""

from itertools import combinations, pairwise

from .faults import has
from .study import first_characters, least_length
from .tree import Chars, Node


def is_one_pass(node: Node, follow: Chars = frozenset()) -> bool:
    if node.kind == "seq":
        for part in reversed(node.parts):
            if not is_one_pass(part, follow):
                return False
            follow = first_characters(part) | (frozenset() if least_length(part) else follow)
        return True
    if node.kind not in ("alt", "repeat") or not all(map(least_length, node.parts)):
        return node.is_one_character
    firsts = [first_characters(part) for part in node.parts]
    if node.kind == "alt":
        pairs = pairwise(firsts) if has("one-pass-compares-only-neighbours") else combinations(firsts, 2)
        if any(left & right for left, right in pairs):
            return False
    elif node.low < node.high and firsts[0] & follow:
        return False
    elif node.high > 1 and not has("one-pass-forgets-next-round"):
        follow |= firsts[0]
    return all(is_one_pass(part, follow) for part in node.parts)


def walk(node: Node, subject: str, place: int | None) -> int | None:
    """Where the node's match from that place ends, or None."""
    if place is None:
        return None
    char = subject[place:place + 1]
    if node.is_one_character:
        return place + 1 if char in node.chars else None
    if node.kind == "alt":
        chosen = next((part for part in node.parts if char in first_characters(part)), None)
        return walk(chosen, subject, place) if chosen else None
    if node.kind == "seq":
        for part in node.parts:
            place = walk(part, subject, place)
        return place
    first = first_characters(node.body)
    rounds = 0
    while place is not None and rounds < node.high and subject[place:place + 1] in first:
        place = walk(node.body, subject, place)
        rounds += 1
    return place if rounds >= node.low else None
