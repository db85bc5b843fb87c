"""A plain backtracker: match a node, then ask a continuation whether the rest succeeds from there."""

from collections.abc import Callable

from .context import context_at
from .faults import has
from .tree import ASSERTIONS, ONE_CHARACTER, Kind, Matcher, Node

Continuation = Callable[[int], bool]


def compile_backtracker(tree: Node) -> Matcher:
    def run(subject: str, start: int, to_end: bool) -> bool:
        return _Attempt(subject).match(tree, start, lambda end: not to_end or end == len(subject))

    return run


def _never_gives_back(factor: Node, following: Node) -> bool:
    """In a*b, no a that the star gives back can help the b to match."""
    if factor.kind is not Kind.STAR or factor.body.kind is not Kind.CHAR:
        return False
    if has("backtrack-shortcut-ignores-skippable-follower") and following.kind is Kind.STAR:
        following = following.body
    return following.kind is Kind.CHAR and following.char != factor.body.char


class _Attempt:
    def __init__(self, subject: str) -> None:
        self.subject = subject
        self.steps = 0

    def match(self, node: Node, position: int, then: Continuation) -> bool:
        self.steps += 1
        if has("limit-backtrack-steps-256") and self.steps > 256:
            return False
        if node.kind in ONE_CHARACTER:
            unchecked = node.negated and has("backtrack-negated-set-reads-past-end")
            in_bounds = unchecked or position < len(self.subject)
            return in_bounds and node.admits(self.subject[position]) and then(position + 1)
        if node.kind in ASSERTIONS:
            return context_at(self.subject, position).holds(node.kind) and then(position)
        if node.kind is Kind.SEQ:
            return self.sequence(node.parts, position, then)
        if node.kind is Kind.ALT:
            return self.alternation(node.parts, position, then)
        if node.kind is Kind.AND:
            return self.intersection(node.parts, position, then)
        if node.kind is Kind.NOT:
            return self.complement(node.body, position, then)
        if node.kind is Kind.STAR:
            return self.star(node.body, position, then, possessive=has("backtrack-star-never-gives-back"))
        if node.kind is Kind.PLUS:
            return self.match(node.body, position, lambda end: self.star(node.body, end, then))
        if node.kind is Kind.OPT:
            if has("backtrack-opt-never-gives-back") and self.ends(node.body, position):
                return self.match(node.body, position, then)
            return self.match(node.body, position, then) or then(position)
        if node.kind is Kind.REP:
            return self.counted(node, position, then)
        return node.kind is Kind.EMPTY and then(position)

    def ends(self, node: Node, position: int) -> list[int]:
        """Every position at which node can stop, in the order that they are tried."""
        found: dict[int, None] = {}

        def record(end: int) -> bool:
            found[end] = None
            return False

        self.match(node, position, record)
        return list(found)

    def sequence(self, factors: tuple[Node, ...], position: int, then: Continuation) -> bool:
        if len(factors) == 1:
            return self.match(factors[0], position, then)

        def rest(end: int) -> bool:
            return self.sequence(factors[1:], end, then)

        if _never_gives_back(factors[0], factors[1]):
            return self.star(factors[0].body, position, rest, possessive=True)
        return self.match(factors[0], position, rest)

    def alternation(self, branches: tuple[Node, ...], position: int, then: Continuation) -> bool:
        for branch in branches:
            if self.match(branch, position, then):
                return True
            if has("backtrack-alt-commits-to-first-branch") and self.ends(branch, position):
                break
        return False

    def intersection(self, operands: tuple[Node, ...], position: int, then: Continuation) -> bool:
        shared = self.ends(operands[0], position)
        for operand in operands[1:]:
            ends = self.ends(operand, position)
            shared = [end for end in shared if end in ends or (ends and has("backtrack-and-ignores-ends"))]
        return any(then(end) for end in (shared[:1] if has("backtrack-and-tries-one-end") else shared))

    def complement(self, body: Node, position: int, then: Continuation) -> bool:
        excluded = self.ends(body, position)
        first = position + 1 if has("backtrack-not-skips-empty-match") else position
        return any(end not in excluded and then(end) for end in range(first, len(self.subject) + 1))

    def star(self, body: Node, position: int, then: Continuation, possessive: bool = False) -> bool:
        def loop(here: int, rounds: int) -> bool:
            if has("limit-star-rounds-100") and rounds == 100:
                return then(here)
            # A round that consumes nothing would repeat for ever.
            if self.match(body, here, lambda end: end > here and loop(end, rounds + 1)):
                return True
            if possessive and any(end > here for end in self.ends(body, here)):
                return False
            return then(here)

        return loop(position, 0)

    def counted(self, node: Node, position: int, then: Continuation) -> bool:
        entered = 0

        def loop(here: int, rounds: int) -> bool:
            nonlocal entered
            if has("backtrack-count-not-restored"):
                rounds, entered = entered, entered + 1
            may_be_empty = rounds < node.low and not has("backtrack-required-round-must-consume")
            if node.high is None or rounds < node.high:
                if self.match(node.body, here, lambda end: (may_be_empty or end > here)
                              and loop(end, rounds + 1)):
                    return True
            return rounds >= node.low and then(here)

        return loop(position, 0)
