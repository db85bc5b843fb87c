"""Reads the patterns that this pool is sent: well formed, in the dialect pcre, with & and !."""

import re

from pool.brackets import CLASSES
from pool.context import WORD
from pool.tree import PRINTABLE

from .sets import both_cases, bracket_members, extend_literal, one_of
from .tree import UNBOUNDED, Chars, Node, join, make, repeat

SHORTHANDS = {"d": frozenset(CLASSES["digit"]), "s": frozenset(CLASSES["space"]), "w": WORD}


class Parser:
    def __init__(self, text: str, fold: bool) -> None:
        self.text = text
        self.fold = fold

    def take(self, pattern: str) -> "re.Match[str] | None":
        found = re.match(pattern, self.text)
        self.text = self.text[found.end() if found else 0:]
        return found

    def alternation(self) -> Node:
        branches = [[self.sequence()]]
        while found := self.take("[|&]"):
            if found[0] == "|":
                branches.append([])
            branches[-1].append(self.sequence())
        return join("alt", (join("and", branch) for branch in branches))

    def sequence(self) -> Node:
        items: list[Node] = []
        while self.text[:1] not in ("", "|", "&", ")"):
            if found := self.take(r"\(\?(-?)i\)"):
                self.fold = not found[1]
            else:
                extend_literal(items, self.postfix(self.atom()))
        return join("seq", items)

    def postfix(self, body: Node) -> Node:
        if self.take("!"):
            return make("not", body)
        if found := self.take("[*+?]"):
            return repeat(body, int(found[0] == "+"), 1 if found[0] == "?" else UNBOUNDED)
        if found := self.take(r"\{(\d+)(,?)(\d*)\}"):
            return repeat(body, int(found[1]), int(found[3] or UNBOUNDED) if found[2] else int(found[1]))
        return body

    def atom(self) -> Node:
        if found := self.take(r"\((?:\?(-?i)?:)?"):
            outer = self.fold
            self.fold = found[1] == "i" if found[1] else outer
            inner = self.alternation()
            self.fold = outer
            self.take(r"\)")
            return inner
        if found := self.take(r"[$^]|\\[bB]"):
            return make(found[0])
        if self.take(r"\."):
            return one_of(PRINTABLE)
        if found := self.take(r"\\([dswDSW])"):
            chars = SHORTHANDS[found[1].lower()]
            return one_of(chars if found[1].islower() else PRINTABLE - chars)
        opening = self.take(r"\[(\^?)")
        chars = self.brackets() if opening else frozenset(self.character())
        chars = both_cases(chars) if self.fold else chars
        return one_of(PRINTABLE - chars if opening and opening[1] else chars)

    def character(self) -> str:
        found = self.take(r"\\?(.)")
        assert found
        return found[1]

    def brackets(self) -> Chars:
        ranges: list[tuple[str, str]] = []
        complements: list[Chars] = []
        while not self.take(r"\]"):
            if found := self.take(r"\\([DSW])"):
                complements.append(SHORTHANDS[found[1].lower()])
            elif found := self.take(r"\\([dsw])|\[:(\w+):\]"):
                ranges += [(char, char) for char in (SHORTHANDS[found[1]] if found[1] else CLASSES[found[2]])]
            else:
                low = self.character()
                ranges.append((low, self.character() if self.take(r"-(?!\])") else low))
        return bracket_members(ranges, complements)
