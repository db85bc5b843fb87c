"""A recursive-descent parser for the `ere` dialect, with the faults that belong to parsing."""

import string
from typing import NamedTuple

EVERYTHING = frozenset(map(chr, range(128)))
ALNUM = string.ascii_letters + string.digits
CLASSES = {
    "alpha": string.ascii_letters, "digit": string.digits, "alnum": ALNUM,
    "upper": string.ascii_uppercase, "lower": string.ascii_lowercase, "xdigit": string.hexdigits,
    "space": string.whitespace, "blank": " \t", "punct": string.punctuation,
    "graph": ALNUM + string.punctuation, "print": ALNUM + string.punctuation + " ",
    "cntrl": "".join(map(chr, [*range(32), 127])),
}
SHORTHANDS = {"d": string.digits, "s": string.whitespace, "w": ALNUM + "_"}
SPECIAL = frozenset("\\.[]{}()*+?|^$-")


class Refused(Exception):
    """The pattern is malformed."""


class Node(NamedTuple):
    kind: str
    parts: tuple["Node", ...] = ()
    chars: frozenset[str] = frozenset()
    low: int = 0
    high: int | None = None
    # How the node was written, so that a fault in one feature does not leak into another.
    form: str = ""


def joined(kind: str, parts: list[Node]) -> Node:
    return parts[0] if len(parts) == 1 else Node(kind, tuple(parts))


class Parser:
    def __init__(self, text: str, faults: frozenset[str]) -> None:
        self.text = text
        self.faults = faults
        self.at = 0

    def peek(self, ahead: int = 0) -> str:
        return self.text[self.at + ahead:self.at + ahead + 1]

    def take(self) -> str:
        if self.at >= len(self.text):
            raise Refused("the pattern ends too early")
        self.at += 1
        return self.text[self.at - 1]

    def accept(self, word: str) -> bool:
        found = self.text.startswith(word, self.at)
        if found:
            self.at += len(word)
        return found

    def until(self, closer: str) -> str:
        inside, found, _ = self.text[self.at:].partition(closer)
        if not found:
            raise Refused(f"missing {closer}")
        self.at += len(inside) + len(closer)
        return inside

    def parse(self) -> Node:
        tree = self.alternation()
        if self.peek():
            raise Refused("unmatched )")
        if "caret-covers-all-branches" in self.faults and self.text.startswith("^"):
            return Node("seq", (Node("begin"), tree))
        return tree

    def alternation(self) -> Node:
        branches = [self.sequence()]
        while self.accept("|"):
            branches.append(self.sequence())
        if "third-branch-lost" in self.faults:
            del branches[2:]
        if "bar-binds-tighter" in self.faults and all(branches):
            items = branches[0]
            for branch in branches[1:]:
                items = [*items[:-1], Node("alt", (items[-1], branch[0])), *branch[1:]]
            return joined("seq", items)
        return joined("alt", [joined("seq", branch) for branch in branches])

    def sequence(self) -> list[Node]:
        items: list[Node] = []
        while self.peek() not in ("", "|", ")"):
            item = self.atom()
            if "star-takes-whole-word" in self.faults and item.form == "literal" and self.peek() == "*":
                word = [item]
                while items and items[-1].form == "literal":
                    word.insert(0, items.pop())
                item = joined("seq", word)
            while self.peek() in ("*", "+", "?", "{"):
                item = self.repeat(item)
            items.append(item)
        return items

    def repeat(self, item: Node) -> Node:
        sign = self.take()
        if sign == "{":
            low, high = self.counts()
        else:
            low, high = int(sign == "+"), 1 if sign == "?" else None
        if "plus-on-group-is-star" in self.faults and sign == "+" and item.kind == "group":
            low = 0
        return Node("repeat", (item,), low=low, high=high, form=sign)

    def counts(self) -> tuple[int, int | None]:
        first, comma, second = self.until("}").partition(",")
        if not first.isdecimal() or (second and not second.isdecimal()):
            raise Refused("bad count")
        low = int(first)
        if comma and not second:
            return low, low if "open-count-is-exact" in self.faults else None
        high = int(second or first)
        if high < low or (high == 0 and "zero-count-refused" in self.faults):
            raise Refused("bad count")
        if "count-excludes-maximum" in self.faults and high > low:
            high -= 1
        return low, high

    def atom(self) -> Node:
        char = self.take()
        if char == "(":
            inside = self.alternation()
            if not self.accept(")"):
                raise Refused("missing )")
            return Node("group", (inside,))
        if char == "[":
            return self.bracket()
        if char == "\\":
            return self.escape()
        if char == ".":
            return Node("chars", chars=EVERYTHING - {" "} if "dot-skips-space" in self.faults else EVERYTHING)
        if char in "^$":
            return Node("begin" if char == "^" else "end")
        if char in "*+?{":
            raise Refused("nothing to repeat")
        return Node("chars", chars=frozenset(char), form="literal")

    def escape(self) -> Node:
        char = self.take()
        if char.lower() in SHORTHANDS:
            chars = frozenset(SHORTHANDS[char.lower()])
            if "word-lacks-underscore" in self.faults:
                chars -= {"_"}
            return Node("chars", chars=EVERYTHING - chars if char.isupper() else chars)
        if char.isalnum():
            raise Refused("unknown escape")
        if "escaped-dot-is-wild" in self.faults and char == ".":
            return Node("chars", chars=EVERYTHING)
        return Node("chars", chars=frozenset(char), form="literal")

    def bracket(self) -> Node:
        negated = self.accept("^")
        items: list[str] = []
        ranges = classes = 0
        # A closing bracket in first place is a member.
        while not (items and self.accept("]")):
            if self.accept("[:"):
                if "class-replaces-earlier-items" in self.faults:
                    items.clear()
                items.append(self.named_class())
                classes += 1
            elif self.peek(1) == "-" and self.peek(2) != "]":
                items.append(self.range_members(ranges))
                ranges += 1
            else:
                items.append(self.take())
        plain = not (negated or ranges or classes or SPECIAL.intersection(items))
        if "set-loses-last-member" in self.faults and plain and len(items) > 1:
            items.pop()
        if "final-dash-lost" in self.faults and len(items) > 1 and items[-1] == "-":
            items.pop()
        if "negation-covers-first-item" in self.faults and negated:
            del items[1:]
        chars = frozenset("".join(items))
        if negated:
            return Node("chars", chars=EVERYTHING - chars, form="negated")
        return Node("chars", chars=chars, form="set" if plain else "")

    def named_class(self) -> str:
        name = self.until(":]")
        if name not in CLASSES:
            raise Refused("unknown class")
        if "alnum-has-underscore" in self.faults and name == "alnum":
            return ALNUM + "_"
        return CLASSES[name]

    def range_members(self, earlier: int) -> str:
        first, dash, last = self.take(), self.take(), self.take()
        if last < first:
            raise Refused("reversed range")
        if "second-range-is-literal" in self.faults and earlier:
            return first + dash + last
        stop = ord(last) if "range-excludes-end" in self.faults else ord(last) + 1
        return "".join(map(chr, range(ord(first), stop)))
