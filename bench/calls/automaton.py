"""Builds the NFA that partial matching walks, rightly or with one fault."""

import re
from typing import NamedTuple

from .tokens import REPEAT

ANCHORS = ("^", "$", r"\A", r"\Z", r"\b", r"\B")
MOST_STATES = 5000
ACCEPT = 0


class Unsupported(Exception):
    pass


class TooLarge(Exception):
    pass


class Repeat(NamedTuple):
    body: "Node"
    least: int
    most: int | None
    is_lazy: bool


class Choice(NamedTuple):
    branches: "list[list[Node]]"


Node = str | Repeat | Choice


class State(NamedTuple):
    token: str  # an anchor, a token that takes one character, or empty for a free move
    targets: list[int]


def _repeat(body: Node, token: str) -> Repeat:
    is_lazy = len(token) > 1 and token.endswith("?")
    counts = {"*": "0,", "+": "1,", "?": "0,1"}.get(token[0], token.strip("{}?")).split(",")
    return Repeat(body, int(counts[0] or 0), int(counts[-1]) if counts[-1] else None, is_lazy)


def _parse(tokens: list[str]) -> Choice:
    open_groups = [Choice([[]])]
    for token in tokens:
        branch = open_groups[-1].branches[-1]
        if token in ("(?=", "(?!", "(?<=", "(?<!"):
            raise Unsupported("lookaround in a partial match")
        if token.startswith("("):
            open_groups.append(Choice([[]]))
            branch.append(open_groups[-1])
        elif token == ")":
            open_groups.pop()
        elif token == "|":
            open_groups[-1].branches.append([])
        else:
            branch.append(_repeat(branch.pop(), token) if re.fullmatch(REPEAT, token) else token)
    return open_groups[0]


class Automaton:
    def __init__(self, tokens: list[str], fault: str) -> None:
        self.fault = fault
        self.states = [State("", [])]
        self.start = self._build(_parse(tokens), ACCEPT)

    def _add(self, token: str, targets: list[int]) -> int:
        if len(self.states) == MOST_STATES:
            raise TooLarge("too many states")
        self.states.append(State(token, targets))
        return len(self.states) - 1

    def _build(self, node: Node, then: int) -> int:
        if isinstance(node, str):
            return self._add(node, [then])
        if isinstance(node, Repeat):
            return self._build_repeat(node, then)
        branches = node.branches
        if self.fault == "same-first-character-commits":
            firsts = [branch[:1] for branch in branches]
            branches = [branch for index, branch in enumerate(branches) if branch[:1] not in firsts[:index]]
        starts = []
        for branch in branches:
            start = then
            for item in reversed(branch):
                start = self._build(item, start)
            starts.append(start)
        return self._add("", starts)

    def _build_repeat(self, node: Repeat, then: int) -> int:
        body, least, most, is_lazy = node
        if self.fault == "last-lazy-repeat-takes-least" and is_lazy and then == ACCEPT:
            most = least
        if self.fault == "group-count-has-no-maximum" and isinstance(body, Choice) and most and most > 1:
            most = None
        if self.fault == "large-count-is-a-loop" and most and most > 16:
            most = None
        if self.fault == "zero-count-is-optional" and most == 0:
            most = 1
        if most is None:
            start = self._add("", [then])
            self.states[start].targets.append(self._build(body, start))
        else:
            start = then
            for _ in range(most - least):
                start = self._add("", [then, self._build(body, start)])
        for _ in range(least):
            start = self._build(body, start)
        return start
