"""Reads the patterns that this pool is sent, which are all well formed."""

import re
from dataclasses import dataclass, field

UNBOUNDED = 10**9
OPENINGS = {"?:": "plain", "?=": "ahead", "?!": "not-ahead", "?<=": "behind", "?<!": "not-behind",
            "?>": "atomic"}


@dataclass(eq=False)
class Node:
    kind: str
    parts: list["Node"] = field(default_factory=list)
    text: str = ""  # a set as re spells it, an assertion, a repeat's ? or +, or the group that is meant
    low: int = 0
    high: int = 0


class Parser:
    def __init__(self, text: str, fault: str) -> None:
        self.text = text
        self.fault = fault
        self.groups = 1
        self.names = {"R": 0}

    def take(self, pattern: str) -> "re.Match[str] | None":
        found = re.match(pattern, self.text)
        self.text = self.text[found.end() if found else 0:]
        return found

    def branches(self) -> list[Node]:
        branches = [Node("seq")]
        while self.text and not self.take(r"\)"):
            if self.take(r"\|"):
                branches.append(Node("seq"))
            else:
                branches[-1].parts.append(self.repeated(self.atom()))
        return branches

    def repeated(self, body: Node) -> Node:
        found = self.take(r"(?:([*+?])|\{(\d+)(,?)(\d*)\})([?+]?)")
        if not found:
            return body
        sign, low, comma, high, mode = found.groups()
        if sign:
            return Node("repeat", [body], mode, int(sign == "+"), 1 if sign == "?" else UNBOUNDED)
        return Node("repeat", [body], mode, int(low), int(high or UNBOUNDED) if comma else int(low))

    def atom(self) -> Node:
        if found := self.take(r"\\(\d+)|\\k<(\w+)>"):
            return Node("copy", text=found[1] or found[2])
        if found := self.take(r"\(\?(R|\d+)\)"):
            return Node("call", text=found[1])
        if found := self.take(r"\(\?\((\d+)\)"):
            return Node("if", self.branches(), found[1])
        if found := self.take(r"\((\?(?:[:=!>]|<[=!]))"):
            if found[1] == "?>" and self.fault == "atomic-captures":
                return Node("atomic", [self.group("")])
            return Node(OPENINGS[found[1]], [Node("alt", self.branches())])
        if found := self.take(r"\((?:\?<(\w+)>)?"):
            return self.group(found[1] or "")
        if found := self.take(r"[$^]|\\b"):
            return Node("assert", text=found[0])
        found = self.take(r"\[(?:\\.|[^]])+\]|\\?.")
        return Node("set", text=found[0] if found else "")

    def group(self, name: str) -> Node:
        number = self.names[name] = self.groups
        self.groups += 1
        return Node("group", [Node("alt", self.branches())], low=number)
