"""A compiled pattern: it picks its shortcuts, and finds the leftmost longest match."""

from collections.abc import Iterable

from . import study
from .dfa import Dfa
from .faults import has
from .literals import required
from .one_pass import is_one_pass, walk
from .parser import Parser
from .rewrite import bottom_up, possessify, simplify
from .scan import LiteralFinder, WordsFinder, fits_register, places_of, shift_and
from .tree import Node, operands, reverse

Span = tuple[int, int]
LONGEST_PREFIX = 24
FEWEST_WORDS = 3


def _leading_words(tree: Node) -> list[str]:
    """If the pattern starts with branches that each start with a literal, those literals."""
    branches = [branch for head in operands("seq", tree)[:1] for branch in operands("alt", head)]
    words = ["".join(max(chars) for chars in required(branch).prefix).lower() for branch in branches]
    return words if len(words) >= FEWEST_WORDS and all(words) and max(map(len, words)) > 1 else []


def _fixed_sets(tree: Node) -> list[frozenset[str]]:
    """If the pattern is a row of sets, such as [ab]{2}c, those sets."""
    items = [one for item in operands("seq", tree)
             for one in ([item.body] * item.low if 0 < item.low == item.high else [item])]
    return [item.chars for item in items] if all(item.is_one_character for item in items) else []


class Engine:
    def __init__(self, pattern: str, fold: bool) -> None:
        parsed = Parser(pattern, fold).alternation()
        self.tree = tree = simplify(parsed)
        self.forward = Dfa(bottom_up(tree, possessify))
        self.backward = Dfa(reverse(tree))
        self.least = study.least_length(tree)
        self.reach = study.reach_from_end(tree)
        self.first = study.first_characters(tree)
        self.is_anchored = study.starts_with_dot_star(tree)
        self.is_one_pass = is_one_pass(tree)
        self.sets = _fixed_sets(tree)
        self.words = WordsFinder(_leading_words(parsed))
        literals = required(tree)
        self.prefix = LiteralFinder(literals.prefix[:LONGEST_PREFIX])
        self.suffix = LiteralFinder(literals.suffix)
        self.inner = LiteralFinder(literals.inner)
        was_cut = len(literals.prefix) > LONGEST_PREFIX and not has("cut-prefix-counts-as-whole-pattern")
        self.is_literal = literals.is_whole and self.least > 0 and not was_cut

    def matches(self, subject: str) -> bool:
        if len(subject) < self.least:
            return False
        if self.is_literal:
            return len(subject) == self.least and self.prefix.is_at(subject, 0)
        if self.is_one_pass:
            return walk(self.tree, subject, 0) == len(subject)
        self.forward.begin_search()
        return self.forward.longest(subject, 0) == len(subject)

    def find(self, subject: str, origin: int = 0) -> Span | None:
        origin = max(origin, len(subject) - self.reach)
        if not self.is_literal and self.inner.literal:
            if next(self.inner.places(subject, origin), None) is None:
                return None
        self.forward.begin_search()
        for start in self._candidates(subject, origin):
            if start + self.least > len(subject):
                break
            end = start + self.least if self.is_literal else self.forward.longest(subject, start)
            if end is not None:
                return start, end
        return None

    def find_all(self, subject: str) -> list[Span]:
        spans = []
        origin = 0
        while origin <= len(subject) and (span := self.find(subject, origin)):
            spans.append(span)
            origin = max(span[1], span[0] + 1)
        return spans

    def _candidates(self, subject: str, origin: int) -> Iterable[int]:
        if self.is_anchored:
            return [origin]
        if self.is_literal or len(self.prefix.literal) > 1:
            return self.prefix.places(subject, origin, not has("prefix-scan-resumes-after-failed-hit"))
        if self.words.words:
            return self.words.places(subject, origin)
        if len(self.suffix.literal) > 1:
            return self._starts_before_suffix(subject, origin)
        if len(self.sets) > 1 and fits_register(len(self.sets)):
            return shift_and(self.sets, subject, origin)
        return places_of(self.first, subject, origin) if self.least else range(origin, len(subject) + 1)

    def _starts_before_suffix(self, subject: str, origin: int) -> list[int]:
        """Runs backwards from each place where the suffix ends."""
        starts = []
        self.backward.begin_search()
        for place in self.suffix.places(subject, origin, not has("suffix-hits-may-not-overlap")):
            reached = self.backward.longest(subject[::-1], len(subject) - place - len(self.suffix.literal))
            if reached is not None:
                starts.append(len(subject) - reached)
                if has("first-suffix-that-matches-wins"):
                    break
        # A match that reaches back past the origin may hide one that starts after it.
        return [*range(max(min(starts), origin), len(subject))] if starts else []
