"""The syntax tree. Equal nodes are one object, so they are quick to compare and to use as keys."""

from collections.abc import Iterable
from dataclasses import dataclass
from weakref import WeakValueDictionary

UNBOUNDED = 10**9
Chars = frozenset[str]


@dataclass(frozen=True, eq=False)
class Node:
    kind: str  # literal, set, seq, alt, and, not, repeat, not-before, or an assertion as it is spelled
    parts: tuple["Node", ...]
    chars: Chars  # a literal has two if it is folded, that is, if it matches in either case
    low: int
    high: int

    @property
    def body(self) -> "Node":
        return self.parts[0]

    @property
    def is_one_character(self) -> bool:
        return self.kind in ("literal", "set")


_nodes: WeakValueDictionary[object, Node] = WeakValueDictionary()


def make(kind: str, *parts: Node, chars: Chars = frozenset(), low: int = 0, high: int = 0) -> Node:
    key = (kind, parts, chars, low, high)
    return _nodes.get(key) or _nodes.setdefault(key, Node(*key))


EMPTY = make("seq")
VOID = make("alt")


def operands(kind: str, node: Node) -> tuple[Node, ...]:
    return node.parts if node.kind == kind else (node,)


def join(kind: str, parts: Iterable[Node]) -> Node:
    """A seq, alt or and, with no part of its own kind."""
    flat = [inner for part in parts for inner in operands(kind, part)]
    if kind != "alt" and VOID in flat:
        return VOID
    if kind != "seq":
        flat = list(dict.fromkeys(flat))
    return flat[0] if len(flat) == 1 else make(kind, *flat)


def repeat(body: Node, low: int, high: int) -> Node:
    if high == 0:
        return EMPTY
    return body if low == high == 1 else make("repeat", body, low=low, high=min(high, UNBOUNDED))


def with_parts(node: Node, parts: Iterable[Node]) -> Node:
    if node.kind in ("seq", "alt", "and"):
        return join(node.kind, parts)
    return make(node.kind, *parts, chars=node.chars, low=node.low, high=node.high)


def reverse(node: Node) -> Node:
    if node.kind in ("^", "$"):
        return make("$" if node.kind == "^" else "^")
    return with_parts(node, map(reverse, reversed(node.parts)))


def shared_length(rows: Iterable[Iterable[object]]) -> int:
    """The length of the rows' common prefix."""
    length = 0
    for column in zip(*rows):
        if len(set(column)) > 1:
            break
        length += 1
    return length
