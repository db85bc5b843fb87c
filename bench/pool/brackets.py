"""Reads a bracket expression. ] first and - first or last are ordinary, and in POSIX so is a backslash."""

import string

from . import dialect
from .faults import has
from .tree import PRINTABLE, Kind, Node, Refused

CLASSES = {
    "alnum": string.ascii_letters + string.digits,
    "alpha": string.ascii_letters,
    "blank": " ",
    "cntrl": "",
    "digit": string.digits,
    "graph": "".join(PRINTABLE - {" "}),
    "lower": string.ascii_lowercase,
    "print": "".join(PRINTABLE),
    "punct": string.punctuation,
    "space": " ",
    "upper": string.ascii_uppercase,
    "xdigit": string.hexdigits,
}


def read_brackets(text: str, position: int) -> tuple[Node, int]:
    """Read from just after the [. Returns the set and the position just after its ]."""
    negated = text.startswith("^", position)
    if negated:
        position += 1
    first = position
    members: set[str] = set()
    listed: list[str] = []
    while position == first or not text.startswith("]", position):
        if text.startswith("[:", position) and dialect.name != "ecma":
            if has("parser-class-overwrites-earlier-members"):
                members, listed = set(), []
            named, position = _read_class(text, position + 2)
            members.update(named)
            continue
        start = position
        low, position = _read_char(text, position)
        if text.startswith("-", position) and text[position + 1:position + 2] not in ("", "]"):
            high, position = _read_char(text, position + 1)
            members.update(_between(low, high))
        else:
            if has("parser-caret-negates-anywhere-in-set") and text[start] == "^":
                negated = True
            listed.append(low)
    members.update(listed[:8] if has("limit-set-members-8") else listed)
    return Node(Kind.SET, members=frozenset(members), negated=negated), position + 1


def _read_char(text: str, position: int) -> tuple[str, int]:
    if dialect.escapes_in_brackets() and text.startswith("\\x", position):
        return chr(int(text[position + 2:position + 4], 16)), position + 4
    escapes = dialect.escapes_in_brackets() or has("parser-backslash-escapes-in-set")
    if escapes and text.startswith("\\", position):
        position += 1
    if position >= len(text):
        raise Refused("unclosed [")
    return text[position], position + 1


def _read_class(text: str, position: int) -> tuple[str, int]:
    end = text.find(":]", position)
    if end < 0:
        raise Refused("unclosed [:")
    name = text[position:end]
    if name not in CLASSES and not has("parser-unknown-class-accepted"):
        raise Refused(f"unknown class {name}")
    members = CLASSES.get(name, "")
    if has("parser-punct-lacks-backtick") and name == "punct":
        members = members.replace("`", "")
    return members, end + 2


def _between(low: str, high: str) -> list[str]:
    if low > high:
        raise Refused("reversed range")
    stop = ord(high) if has("parser-range-excludes-end") else ord(high) + 1
    return [chr(code) for code in range(ord(low), stop)]
