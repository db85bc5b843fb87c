"""The core: Brzozowski's derivatives, as a DFA whose states are made when they are first reached.

Assertions see `before` and `after`, the characters on each side of a place, which are "" at an end.
"""

from functools import lru_cache

from pool.context import WORD

from .faults import has
from .tree import EMPTY, UNBOUNDED, VOID, Node, join, make, repeat

MOST_STATES = 64
MARKS_PER_WORD = 32


@lru_cache(maxsize=100_000)
def nullable(node: Node, before: str, after: str) -> bool:
    parts = (nullable(part, before, after) for part in node.parts)
    match node.kind:
        case "seq" | "and":
            return all(parts)
        case "alt":
            return any(parts)
        case "not":
            return not any(parts)
        case "repeat":
            return node.low == 0 or any(parts)
        case "^" | "$":
            return not (before if node.kind == "^" else after)
        case r"\b" | r"\B":
            return ((before in WORD) != (after in WORD)) == (node.kind == r"\b")
    return node.kind == "not-before" and after not in node.chars


@lru_cache(maxsize=100_000)
def derive(node: Node, before: str, char: str) -> Node:
    match node.kind:
        case "alt" | "and":
            return join(node.kind, (derive(part, before, char) for part in node.parts))
        case "not":
            return make("not", derive(node.body, before, char))
        case "repeat":
            low = 0 if nullable(node, before, char) else node.low - 1
            rest = repeat(node.body, low, node.high - (node.high < UNBOUNDED))
            return _followed(derive(node.body, before, char), rest)
        case "seq":
            branches = []
            for index, part in enumerate(node.parts):
                branches.append(_followed(derive(part, before, char), *node.parts[index + 1:]))
                if not nullable(part, before, char):
                    break
            return join("alt", branches)
    return EMPTY if node.is_one_character and char in node.chars else VOID


def _followed(head: Node, *rest: Node) -> Node:
    """Kept as flat branches, so that equal ones are seen and dropped."""
    if head.kind == "alt":
        return join("alt", (join("seq", (branch, *rest)) for branch in head.parts))
    return join("seq", (head, *rest))


def _sort_of(char: str) -> str:
    """One character for all those that no assertion can tell apart."""
    return char and ("a" if char in WORD else " ")


class Dfa:
    """Its caches last from one search to the next."""

    def __init__(self, root: Node) -> None:
        self.root = root
        self.states: list[tuple[Node, str]] = []
        self.moves: dict[tuple[int, str], int] = {}
        self.starts: dict[str, int] = {}
        self.visited: set[tuple[Node, int]] = set()

    def begin_search(self) -> None:
        stale = has("only-first-word-of-marks-is-cleared")
        self.visited = {mark for mark in self.visited if mark[1] >= MARKS_PER_WORD} if stale else set()

    def longest(self, subject: str, start: int) -> int | None:
        """The end of the longest match from start. It stops where an earlier try of this search has been."""
        before = _sort_of(subject[start - 1] if start else "")
        key = before.strip() if has("start-state-shared-by-start-and-non-word") else before
        if key not in self.starts:
            self.starts[key] = self._number(self.root, before)
        state = self.starts[key] % len(self.states)  # a stale number gives a wrong state, and no crash
        end = None
        for place in range(start, len(subject) + 1):
            node, before = self.states[state]
            if node is VOID or (node, place) in self.visited:
                break
            self.visited.add((node, place))
            char = subject[place:place + 1]
            if nullable(node, before, char):
                end = place
            if char:
                state = self._move(state, char)
        return end

    def _move(self, state: int, char: str) -> int:
        if (state, char) not in self.moves:
            node, before = self.states[state]
            if len(self.states) >= MOST_STATES:
                self.states, self.moves = [], {}
                if not has("flush-keeps-start-states"):
                    self.starts = {}
                state = self._number(node, before)
            self.moves[state, char] = self._number(derive(node, before, char), _sort_of(char))
        return self.moves[state, char]

    def _number(self, node: Node, before: str) -> int:
        if (node, before) not in self.states:
            self.states.append((node, before))
        return self.states.index((node, before))
