"""Backtracking with continuations, by PCRE2's rules but for the fault that is named."""

import re
from collections.abc import Callable
from functools import cache

from beyond_regular.parser import UNBOUNDED, Node, Parser

Then = Callable[[int], bool]
Span = tuple[int, int]
UNSET = (-1, -1)


class GaveUp(Exception):
    """The search took too many steps."""


class Cut(Exception):
    """A faulty atomic group drops every choice before it."""


@cache
def takes(text: str, ignores_case: bool, char: str) -> bool:
    return re.fullmatch(text, char, re.IGNORECASE * ignores_case) is not None


class Engine:
    def __init__(self, pattern: str, ignores_case: bool, fault: str) -> None:
        parser = Parser(pattern, fault)
        self.whole = Node("group", [Node("alt", parser.branches())])
        self.names = parser.names
        self.groups: dict[int, Node] = {}
        self.collect(self.whole)
        self.ignores_case = ignores_case
        self.fault = fault
        self.subject = ""
        self.spans: list[Span] = []
        self.first_spans: dict[int, Span] = {}
        self.remembered: dict[Node, bool] = {}
        self.first = self.last = self.start = self.steps = self.calls = self.negations = 0

    def collect(self, node: Node) -> None:
        if node.kind == "group":
            self.groups[node.low] = node
        for part in node.parts:
            self.collect(part)

    def search(self, subject: str, is_whole: bool) -> list[Span]:
        self.subject, self.first, self.last, self.steps = subject, 0, len(subject), 0
        for self.start in range(1 if is_whole else len(subject) + 1):
            self.spans, self.first_spans, self.remembered = [UNSET] * len(self.groups), {}, {}
            try:
                if self.match(self.whole, self.start, lambda end: not is_whole or end == len(subject)):
                    return self.spans
            except Cut:
                continue
        return []

    def match(self, node: Node, at: int, then: Then) -> bool:
        self.steps += 1
        if self.steps > 20_000:
            raise GaveUp
        if node.kind == "set":
            return at < self.last and takes(node.text, self.ignores_case, self.subject[at]) and then(at + 1)
        if node.kind == "assert":
            return self.holds(node.text, at) and then(at)
        if node.kind == "seq":
            return self.sequence(node.parts, at, then)
        if node.kind in ("alt", "plain"):
            return any(self.match(part, at, then) for part in node.parts)
        ways = {"group": self.group, "repeat": self.repeat, "atomic": self.atomic, "copy": self.copy,
                "if": self.conditional, "call": self.call}
        return ways.get(node.kind, self.look)(node, at, then)

    def holds(self, assertion: str, at: int) -> bool:
        if assertion != r"\b":
            return at == (self.first if assertion == "^" else self.last)
        sides = [0 <= i < len(self.subject) and takes(r"\w", False, self.subject[i]) for i in (at - 1, at)]
        return sides[0] != sides[1]

    def sequence(self, parts: list[Node], at: int, then: Then) -> bool:
        if not parts:
            return then(at)
        return self.match(parts[0], at, lambda end: self.sequence(parts[1:], end, then))

    def group(self, node: Node, at: int, then: Then) -> bool:
        def close(end: int) -> bool:
            before, self.spans[node.low] = self.spans[node.low], (at, end)
            is_first = self.first_spans.setdefault(node.low, (at, end)) == (at, end)
            if then(end):
                return True
            self.spans[node.low] = before
            if is_first:
                self.first_spans.pop(node.low, None)
            return False

        return self.match(node.parts[0], at, close)

    def rounds(self, node: Node, done: int, at: int, then: Then) -> bool:
        def again(end: int) -> bool:
            is_last = end == at and node.high == UNBOUNDED and done + 1 >= node.low
            return then(end) if is_last else self.rounds(node, done + 1, end, then)

        if done >= node.low and node.text == "?" and then(at):
            return True
        if done < node.high and self.match(node.parts[0], at, again):
            return True
        return done >= node.low and node.text != "?" and then(at)

    def repeat(self, node: Node, at: int, then: Then) -> bool:
        if node.text != "+" or (node.high == 1 and self.fault == "possessive-option-gives-back"):
            return self.rounds(node, 0, at, then)
        low = 0 if node.high == UNBOUNDED and self.fault == "possessive-plus-may-be-empty" else node.low
        high = UNBOUNDED if node.high > 1 and self.fault == "possessive-count-has-no-limit" else node.high
        parts = [Node("repeat", node.parts, "", low, high)]
        if self.fault == "possessive-keeps-part-of-a-round" and node.parts[0].kind == "group":
            parts.append(Node("repeat", node.parts[0].parts[0].parts[0].parts[:1] or node.parts, "", 0, 1))
        return self.once(lambda keep: self.sequence(parts, at, keep), then)

    def once(self, attempt: Callable[[Then], bool], then: Then, restores: bool = True) -> bool:
        before, ends = self.spans[:], []

        def keep(end: int) -> bool:
            ends.append(end)
            return True

        if attempt(keep) and then(ends[0]):
            return True
        if restores:
            self.spans[:] = before
        return False

    def atomic(self, node: Node, at: int, then: Then) -> bool:
        def attempt(keep: Then) -> bool:
            if self.fault != "atomic-takes-longest":
                return self.match(node.parts[0], at, keep)
            return any(self.reaches(node.parts[0], at, end) and keep(end)
                       for end in range(self.last, at - 1, -1))

        def or_cut(end: int) -> bool:
            if then(end):
                return True
            raise Cut

        if self.fault == "atomic-is-plain":
            return self.match(node.parts[0], at, then)
        return self.once(attempt, or_cut if self.fault == "atomic-cuts-outer-choices" else then,
                         self.fault != "abandoned-atomic-keeps-groups")

    def reaches(self, node: Node, at: int, to: int) -> bool:
        return self.match(node, at, lambda end: end == to)

    def look(self, node: Node, at: int, then: Then) -> bool:
        is_negative, is_ahead = node.kind.startswith("not-"), node.kind.endswith("ahead")
        fault = self.fault if is_ahead else ""
        if not is_negative and fault in ("lookahead-consumes", "lookahead-is-gone-back-into"):
            consumes = fault == "lookahead-consumes"
            return self.match(node.parts[0], at, lambda end: then(end if consumes else at))
        if self.fault == ("lookahead-fails-at-the-end" if is_ahead else "lookbehind-fails-at-the-start"):
            if at == (self.last if is_ahead else 0):
                return False
        before, outer = self.spans[:], (self.first, self.last, self.ignores_case, self.negations)
        is_negative = is_negative and not (self.negations and fault == "nested-negation-is-lost")
        self.negations += is_negative
        self.first = at if fault == "lookahead-hides-what-is-before" else self.first
        found = self.match(node.parts[0], at, lambda _: True) if is_ahead else self.behind(node.parts[0], at)
        self.first, self.last, self.ignores_case, self.negations = outer
        if fault == "lookahead-remembered-in-loop":
            found = self.remembered.setdefault(node, found)
        if fault == "lookahead-loses-groups":
            self.spans[:] = before
        if found != is_negative and then(at):
            return True
        leak = "negative-lookahead-leaks-groups" if is_negative else "abandoned-lookahead-keeps-groups"
        if fault != leak:
            self.spans[:] = before
        return False

    def widths(self, node: Node) -> Span:
        parts = [self.widths(part) for part in node.parts if node.kind[-5:] not in ("ahead", "ehind")]
        lows, highs = [low for low, _ in parts], [high for _, high in parts]
        if node.kind == "repeat" and self.fault != "lookbehind-ignores-counts":
            return lows[0] * node.low, highs[0] * node.high
        if node.kind == "alt":
            return min(lows), max(highs)
        return (1, 1) if node.kind == "set" else (sum(lows), sum(highs))

    def behind(self, body: Node, at: int) -> bool:
        fewest, most = self.widths(body)
        self.last = at if self.fault == "lookbehind-hides-what-is-after" else self.last
        self.ignores_case = self.ignores_case and self.fault != "lookbehind-minds-case"
        floor = self.start if self.fault == "lookbehind-stops-at-search-start" else 0
        if most > at and self.fault == "lookbehind-needs-room-for-longest":
            return False
        most = fewest if self.fault == "lookbehind-tries-shortest-only" else most
        for branch in body.parts:
            turned = Node("seq", branch.parts[::-1]) if self.fault == "lookbehind-is-reversed" else branch
            for start in range(max(floor, at - most), at - fewest + 1):
                if self.reaches(turned, start, at):
                    return True
                if self.fault == "lookbehind-need-not-end-here" and self.match(branch, start, lambda _: True):
                    return True
        return False

    def number(self, node: Node) -> int:
        if node.text.isdigit():
            return int(node.text)
        return 1 if node.kind == "copy" and self.fault == "name-reads-first-group" else self.names[node.text]

    def copy(self, node: Node, at: int, then: Then) -> bool:
        number = self.number(node)
        start, end = self.spans[number]
        if start < 0 or (number >= 9 and self.fault == "groups-from-nine-are-lost"):
            return self.fault == "unset-group-matches-nothing" and then(at)
        if self.fault == "copy-matches-group-again":
            return self.call(node, at, then) if self.calls < 3 else False
        if self.fault == "copy-reads-first-round":
            start, end = self.first_spans.get(number, (start, end))
        wanted, given = self.subject[start:end], self.subject[at:at + end - start]
        after = at + len(given)
        if self.ignores_case and self.fault != "copy-minds-case":
            wanted, given = wanted.lower(), given.lower()
        if self.fault == "copy-may-run-off-the-end":
            wanted = wanted[:len(given)]
        if self.fault == "copy-compares-first-character" and len(wanted) == len(given):
            wanted, given = wanted[:1], given[:1]
        return wanted == given and (start < end or self.fault != "copy-of-nothing-fails") and then(after)

    def conditional(self, node: Node, at: int, then: Then) -> bool:
        start, end = self.spans[1 if self.fault == "condition-reads-first-group" else self.number(node)]
        is_set = start >= 0 and (start < end or self.fault != "empty-group-counts-as-unset")
        if is_set and self.match(node.parts[0], at, then):
            return True
        if len(node.parts) == 1:
            return not is_set and self.fault != "missing-no-branch-fails" and then(at)
        return (not is_set or self.fault == "failed-yes-tries-no") and self.match(node.parts[1], at, then)

    def call(self, node: Node, at: int, then: Then) -> bool:
        number, outer, depth = self.number(node), self.spans[:], self.calls
        if self.fault == "call-copies-text" and number > 0 and self.spans[number] != UNSET:
            return self.copy(node, at, then)
        if self.fault == "calls-nest-three-deep" and depth == 3:
            return False

        def back(end: int) -> bool:
            inner, self.calls = self.spans[:], depth
            self.spans[:] = outer
            if self.fault == "call-keeps-groups" and number > 0:
                self.spans[number] = (at, end)
            if then(end):
                return True
            self.spans[:], self.calls = inner, depth + 1
            return False

        def attempt(keep: Then) -> bool:
            return self.match(self.groups[number].parts[0], at, keep)

        self.calls += 1
        if self.fault == "call-hides-outer-groups":
            self.spans[:] = [UNSET] * len(outer)
        if self.once(attempt, back) if self.fault == "call-is-atomic" else attempt(back):
            return True
        self.spans[:], self.calls = outer, depth
        return False
