"""Decides whether a subject can be extended to a whole match, rightly or with one fault.

An anchor depends only on the kinds of character on its two sides. So the walk guesses the kind of each
character past the subject's end, and there are finitely many places to visit.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .automaton import ACCEPT, ANCHORS, Automaton
from .engine import Engine
from .tokens import ESCAPE, code_of

# A final line feed is a kind of its own, since $ holds before it.
EDGE, WORD, OTHER, LINE_FEED, FINAL_LINE_FEED = range(5)


class Place(NamedTuple):
    state: int
    at: int  # stays at the subject's length once that is used up
    before: int
    after: int
    is_past: bool  # whether a character has been added to the subject


def _kind(char: str) -> int:
    if char == "\n":
        return LINE_FEED
    return WORD if char.isascii() and (char.isalnum() or char == "_") else OTHER


class Prefixes:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.fault = engine.fault
        self.automaton = Automaton(engine.tokens, engine.fault)
        tokens = {state.token for state in self.automaton.states} - {"", *ANCHORS}
        self.leaves = {token: engine.compiled(token) for token in tokens}
        self.kinds = {token: self._kinds_taken(token) for token in tokens}

    def can_extend(self, subject: str) -> bool:
        regex, literal = self.engine.regex, self.engine.literal
        if self.fault == "empty-subject-is-always-prefix" and not subject:
            return True
        if self.fault == "text-after-match-is-ignored" and (found := regex.match(subject)) and found[0]:
            return True
        if self.fault == "literal-prefix-minds-case" and literal and len(subject) < len(literal):
            return literal.startswith(subject)
        if self.fault == "literal-compares-shorter-length" and len(literal) > 1:
            subject = subject[:len(literal)]
        if self.fault == "nul-ends-prefix":
            subject = subject.partition("\0")[0]
        return self._reaches_accept(subject)

    def _reaches_accept(self, subject: str) -> bool:
        level = {Place(self.automaton.start, 0, EDGE, after, False) for after in self._next_kinds(subject, 0)}
        seen = set(level)
        added = 0
        while level and not (self.fault == "extension-is-at-most-8" and added > 8):
            pending, level = list(level), set()
            while pending:
                place = pending.pop()
                if self._accepts(place, subject):
                    return True
                adds = place.at == len(subject) and self.automaton.states[place.state].token in self.leaves
                for following in self._moves(place, subject):
                    if following not in seen:
                        seen.add(following)
                        (level.add if adds else pending.append)(following)
            added += 1
        return False

    def _accepts(self, place: Place, subject: str) -> bool:
        if self.fault == "any-live-thread-is-enough" and place.is_past:
            return True
        if self.fault == "whole-match-is-no-prefix" and not place.is_past:
            return False
        return place.state == ACCEPT and place.after == EDGE

    def _moves(self, place: Place, subject: str) -> Iterator[Place]:
        token, targets = self.automaton.states[place.state]
        if token not in self.leaves:
            if not token or self._holds(token, place, place.at == len(subject)):
                yield from (Place(target, *place[1:]) for target in targets)
            return
        kind = LINE_FEED if place.after == FINAL_LINE_FEED else place.after
        is_past = place.at == len(subject)
        if kind in self.kinds[token] if is_past else self.leaves[token].match(subject[place.at]):
            at = place.at + (not is_past)
            for after in self._next_kinds(subject, at):
                if kind != LINE_FEED or (after == EDGE) == (place.after == FINAL_LINE_FEED):
                    yield Place(targets[0], at, kind, after, is_past)

    @staticmethod
    def _next_kinds(subject: str, at: int) -> tuple[int, ...]:
        if at == len(subject):
            return (EDGE, WORD, OTHER, LINE_FEED, FINAL_LINE_FEED)
        return (LINE_FEED, FINAL_LINE_FEED) if subject[at] == "\n" else (_kind(subject[at]),)

    def _holds(self, anchor: str, place: Place, is_used_up: bool) -> bool:
        before, after = place.before, place.after
        by_lines = "m" in self.engine.flags
        if anchor in (r"\b", r"\B"):
            if self.fault == "boundary-past-end-always-holds" and place.is_past:
                return True
            if self.fault == "boundary-takes-end-for-final" and is_used_up and not place.is_past:
                after = EDGE
            is_boundary = (before == WORD) != (after == WORD)
            return is_boundary if anchor == r"\b" else not is_boundary and (before, after) != (EDGE, EDGE)
        if anchor in ("^", r"\A"):
            if self.fault == "added-line-feed-starts-no-line" and place.is_past:
                return False
            if self.fault == "added-text-starts-afresh" and is_used_up and not place.is_past:
                return True
            return before == EDGE or (anchor == "^" and by_lines and before == LINE_FEED)
        if self.fault == "dollar-at-end-lets-text-follow" and is_used_up and not place.is_past:
            return True
        if anchor == r"\Z" or (self.fault == "dollar-forbids-added-line-feed" and is_used_up):
            return after == EDGE
        if self.fault == "dollar-forgets-line-feed-was-final" and not is_used_up:
            by_lines = True
        return after in (EDGE, FINAL_LINE_FEED) or (by_lines and after == LINE_FEED)

    def _kinds_taken(self, token: str) -> set[int]:
        """Beyond Latin-1, a set can begin or end only beside a character that it names."""
        codes = set(range(256))
        if not self.engine.is_bytes:
            named = map(code_of, re.findall(f"{ESCAPE}|.", token, re.S))
            near = {0x100, 0xe000, *(code + step for code in named for step in (-1, 0, 1))}
            codes |= {code for code in near if 0 <= code < 0xd800 or 0xe000 <= code <= 0x10ffff}
        if self.fault == "extension-is-only-ascii":
            codes = set(range(128))
        taken = self.leaves[token].findall("".join(map(chr, sorted(codes))))
        if self.fault == "empty-set-is-live" and not taken:
            return {WORD, OTHER, LINE_FEED}
        if self.fault == "set-is-tried-by-first-member":
            taken = taken[:1]
        return set(map(_kind, taken))
