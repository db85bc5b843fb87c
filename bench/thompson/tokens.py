"""Pattern text to tokens. Every operand that reads a character carries the set that it accepts."""

from string import ascii_letters, ascii_lowercase, ascii_uppercase, digits, hexdigits, punctuation, whitespace
from typing import NamedTuple

ASCII = frozenset(map(chr, range(128)))
ALNUM = ascii_letters + digits
CLASSES = {
    "alpha": ascii_letters, "digit": digits, "alnum": ALNUM, "upper": ascii_uppercase, "blank": " \t",
    "lower": ascii_lowercase, "space": whitespace, "punct": punctuation, "graph": ALNUM + punctuation,
    "print": ALNUM + punctuation + " ", "xdigit": hexdigits, "cntrl": "".join(map(chr, [*range(32), 127])),
}
SHORTHANDS = {"d": digits, "w": ALNUM + "_", "s": whitespace}


class Refused(Exception):
    """The pattern is malformed."""


class Token(NamedTuple):
    kind: str  # "char", "set", "epsilon", "concat", "count", or a special character
    chars: frozenset[str] = frozenset()
    low: int = 0
    high: int | None = None


class Tokenizer:
    def __init__(self, pattern: str, faults: frozenset[str]) -> None:
        self.rest, self.faults, self.negated = pattern, faults, False

    def take(self) -> str:
        if not self.rest:
            raise Refused("the pattern ends too soon")
        char, self.rest = self.rest[0], self.rest[1:]
        return char

    def until(self, closer: str) -> str:
        text, found, self.rest = self.rest.partition(closer)
        if not found:
            raise Refused(f"missing {closer}")
        return text

    def tokens(self) -> list[Token]:
        if "escaped-parentheses-are-counted" in self.faults:
            if self.rest.count("\\(") != self.rest.count("\\)"):
                raise Refused("unbalanced parentheses")
        out: list[Token] = []
        while self.rest:
            char = self.take()
            if char == "[":
                out += self.bracket()
            elif char == "\\":
                out.append(self.escape())
            elif char == "{":
                out.append(self.count())
            elif char in "()|*+?^$.":
                out.append(Token(char, ASCII if char == "." else frozenset()))
            elif char == "e" and "letter-e-is-epsilon" in self.faults:
                out.append(Token("epsilon"))
            else:
                char = char.lower() if "literals-are-lowered" in self.faults else char
                out.append(Token("char", frozenset(char)))
        return out

    def escape(self) -> Token:
        char = self.take()
        if char.lower() not in SHORTHANDS:
            if char == "\\" and self.rest[:1] in ("*", "+", "?", "|", "."):
                if "escaped-backslash-escapes-again" in self.faults:
                    self.rest = "\\" + self.rest
            return Token("char", frozenset(char))
        members = frozenset(SHORTHANDS[char.lower()])
        if char == "d" and "digit-shorthand-starts-at-one" in self.faults:
            members -= {"0"}
        if char == "W" and "non-word-means-non-letter" in self.faults:
            members = frozenset(ascii_letters)
        return Token("set", ASCII - members if char.isupper() else members)

    def count(self) -> Token:
        low, comma, high = self.until("}").partition(",")
        high = high if comma else low
        if not low.isdecimal() or high and (not high.isdecimal() or int(high) < int(low)):
            raise Refused("bad count")
        if "count-reads-one-digit" in self.faults:
            low, high = low[:1], high[:1]
        return Token("count", low=int(low), high=int(high) if high else None)

    def span(self, low: str, high: str) -> list[str]:
        if low > high or low == high and "range-of-one-refused" in self.faults:
            raise Refused("bad range")
        members = [chr(code) for code in range(ord(low), ord(high) + 1)]
        return members + ["-"] if "range-keeps-dash" in self.faults else members

    def bracket(self) -> list[Token]:
        self.negated = self.rest.startswith("^") or self.negated and "negation-flag-stays-set" in self.faults
        self.rest = self.rest.removeprefix("^")
        members: list[str] = []
        plain = not self.negated
        # A bracket in first place is a member, so the set is never empty.
        while (char := self.take()) != "]" or not members:
            if char == "[" and self.rest.startswith(":"):
                name = self.until(":]")[1:]
                if name not in CLASSES:
                    raise Refused("unknown class")
                short = name == "xdigit" and "hex-class-lacks-capitals" in self.faults
                members += CLASSES[name].lower() if short else CLASSES[name]
                plain = False
                if "class-ends-the-bracket" in self.faults:
                    while self.rest[:1] not in ("]", ""):
                        self.until(":]") if self.rest.startswith("[:") else self.take()
            elif self.rest.startswith("-") and not self.rest.startswith("-]"):
                self.take()
                members += self.span(char, self.take())
                plain = False
            else:
                members.append(char)
        if self.negated:
            universe = frozenset(ALNUM) if "complement-is-alphanumeric" in self.faults else ASCII
            return [Token("set", universe.difference(members))]
        if plain and "set-of-one-crashes" in self.faults:
            # The union is seeded with the first two members.
            members = [members[0], members[1], *members[2:]]
        if plain and "set-expands-without-parentheses" in self.faults:
            return [token for each in members for token in (Token("|"), Token("set", frozenset(each)))][1:]
        return [Token("set", frozenset(members))]
