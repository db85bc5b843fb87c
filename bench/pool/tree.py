"""The syntax tree, and the little else that every part of the matcher shares."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from enum import IntEnum, auto
from typing import NamedTuple

PRINTABLE = frozenset(map(chr, range(32, 127)))
MAX_COUNT = 255

# matcher(subject, start, to_end): does a match begin at start (and, if to_end, reach the end of the subject)?
Matcher = Callable[[str, int, bool], bool]


class Refused(Exception):
    """The pattern is malformed, or uses an operator that the engine lacks."""


class TooLarge(Exception):
    """The pattern is past an engine's own limit."""


class Kind(IntEnum):
    VOID = auto()
    EMPTY = auto()
    CHAR = auto()
    ANY = auto()
    SET = auto()
    START = auto()
    END = auto()
    BOUNDARY = auto()
    NON_BOUNDARY = auto()
    SEQ = auto()
    ALT = auto()
    AND = auto()
    STAR = auto()
    PLUS = auto()
    OPT = auto()
    REP = auto()
    NOT = auto()


ONE_CHARACTER = frozenset({Kind.CHAR, Kind.ANY, Kind.SET})
ASSERTIONS = frozenset({Kind.START, Kind.END, Kind.BOUNDARY, Kind.NON_BOUNDARY})


class Node(NamedTuple):
    kind: Kind
    parts: tuple[Node, ...] = ()
    char: str = ""
    members: frozenset[str] = frozenset()
    negated: bool = False
    low: int = 0
    high: int | None = None  # None in r{n,}

    @property
    def body(self) -> Node:
        """The operand of a postfix operator."""
        return self.parts[0]

    def admits(self, char: str) -> bool:
        """Whether a one-character node matches char."""
        if self.kind is Kind.SET:
            return (char in self.members) != self.negated
        return self.kind is Kind.ANY or char == self.char


VOID = Node(Kind.VOID)
EMPTY = Node(Kind.EMPTY)


def postfix(kind: Kind, body: Node) -> Node:
    return Node(kind, (body,))


def repeat(body: Node, low: int, high: int | None) -> Node:
    return Node(Kind.REP, (body,), low=low, high=high)


def join(kind: Kind, parts: Iterable[Node]) -> Node:
    """A SEQ, ALT or AND of parts. One part stands for itself."""
    operands = tuple(parts)
    if not operands:
        return VOID if kind is Kind.ALT else EMPTY
    return operands[0] if len(operands) == 1 else Node(kind, operands)


def flatten(kind: Kind, parts: Iterable[Node]) -> list[Node]:
    """The parts, with each one of the given kind replaced by its own parts."""
    return [inner for part in parts for inner in (part.parts if part.kind is kind else (part,))]
