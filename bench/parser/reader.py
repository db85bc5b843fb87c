"""A parser for the patterns of ECMAScript 2024 without the flag u. Every fault of the pool is planted here.

That edition has no modifiers such as (?i:a), and refuses two groups of one name wherever they stand.
"""

from parser.matcher import (ASCII, WORD, Assertion, Chars, Choice, Dot, Group, Limit, Look, Node, Reference,
                            Repeat, Sequence, Tree)

DIGITS = frozenset("0123456789")
OCTAL = frozenset("01234567")
HEX = DIGITS | frozenset("abcdefABCDEF")
LETTERS = WORD - DIGITS - {"_"}
SPACES = frozenset(" \t\n\v\f\r")
SHORTHANDS = {"d": DIGITS, "D": ASCII - DIGITS, "w": WORD, "W": ASCII - WORD, "s": SPACES,
              "S": ASCII - SPACES}
CONTROLS = {"t": "\t", "n": "\n", "v": "\v", "f": "\f", "r": "\r"}
SIGNS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
LOOKS = {"(?=": (False, False), "(?!": (False, True), "(?<=": (True, False), "(?<!": (True, True)}
# V8 reads every count from here up as the same number.
HUGE = 2 ** 31 - 1

Bounds = tuple[int, int | None]


class Refusal(Exception):
    """The text is not a pattern."""


def code_units(text: str) -> str:
    """Without the flag u, a character beyond U+FFFF is two atoms."""
    return "".join(char if char <= "\uffff" else
                   chr(0xD7C0 + (ord(char) >> 10)) + chr(0xDC00 + ord(char) % 0x400) for char in text)


def code_points(units: str) -> str:
    return units.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")


class Reader:
    def __init__(self, text: str, fault: str) -> None:
        self.text = text if text.isascii() else code_units(text)
        self.fault = fault
        self.at = 0
        self.opened = 0
        self.names: dict[str, int] = {}
        self.wanted: set[str] = set()
        self.total, self.has_names = self.survey()

    def peek(self, ahead: int = 0) -> str:
        return self.text[self.at + ahead:self.at + ahead + 1]

    def next(self) -> str:
        char = self.peek()
        self.at += len(char)
        return char

    def take(self, word: str) -> bool:
        found = self.text.startswith(word, self.at)
        self.at += len(word) * found
        return found

    def run_of(self, chars: frozenset[str], most: int = -1) -> str:
        start = self.at
        while self.at - start != most and self.peek() in chars:
            self.at += 1
        return self.text[start:self.at]

    def survey(self) -> tuple[int, bool]:
        r"""Counts the groups and looks for names, since \1 and \k depend on groups that come later."""
        total, has_names, in_set = 0, False, False
        while char := self.next():
            if char == "\\":
                if in_set and not self.peek() and self.fault == "loops-on-set-ending-in-backslash":
                    self.at -= 1
                elif not (in_set and self.fault == "group-count-ends-set-at-escaped-bracket"):
                    self.next()
            elif char in "[]":
                in_set = char == "[" and self.fault != "group-count-looks-inside-sets"
            elif char == "(" and not in_set:
                is_named = self.peek() == "?" and self.peek(1) == "<"
                is_behind = is_named and self.peek(2) in ("=", "!")
                total += self.peek() != "?" or (is_named and not is_behind)
                has_names |= is_named and (not is_behind or self.fault == "lookbehind-counts-as-a-name")
        self.at = 0
        return total, has_names

    def pattern(self) -> Tree:
        root = self.choice()
        if self.peek() and self.fault != "stray-parenthesis-ends-pattern":
            raise Refusal("unmatched )")
        for name in self.wanted - self.names.keys():
            if self.fault != "unknown-name-is-first-group":
                raise Refusal("no group has that name")
            self.names[name] = 1
        return Tree(root, max(self.total, self.opened), self.names)

    def choice(self) -> Node:
        branches = [self.sequence()]
        while self.take("|"):
            branches.append(self.sequence())
        return Choice(branches) if len(branches) > 1 else branches[0]

    def sequence(self) -> Node:
        items = []
        while self.peek() not in ("", "|", ")"):
            items.append(self.term())
        return items[0] if len(items) == 1 else Sequence(items)

    def term(self) -> Node:
        first_group = self.opened + 1
        node, repeats = self.atom()
        is_braced = self.peek() == "{"
        bounds = self.bounds()
        if not bounds:
            return node
        if not repeats:
            raise Refusal("an assertion cannot be repeated")
        low, high = bounds
        groups = range(first_group, self.opened + 1)
        lazy = self.take("?")
        if lazy and is_braced and low == high and self.fault == "lazy-exact-count-is-optional":
            return Repeat(Repeat(node, low, high, False, groups), 0, 1, False, groups)
        if self.fault == "second-lazy-mark-is-skipped":
            self.take("?")
        return Repeat(node, low, high, lazy, groups)

    def bounds(self) -> Bounds | None:
        """Reads a quantifier. Where there is none, it reads nothing, as a brace may be a literal."""
        if self.peek() in SIGNS:
            return SIGNS[self.next()]
        start = self.at
        if not self.take("{"):
            return None
        low = self.run_of(DIGITS)
        has_comma = self.take(",")
        high = self.run_of(DIGITS) if has_comma else low
        if high and self.fault == "count-needs-no-lower-bound":
            low = low or "0"
        if low and self.take("}"):
            return self.ordered(low, high)
        if low and has_comma and self.fault == "unclosed-count-refused-after-comma":
            raise Refusal("unclosed count")
        self.at = start
        return None

    def ordered(self, low: str, high: str) -> Bounds:
        if not high:
            return int(low), None
        if int(low) > int(high) >= HUGE:
            raise Limit("the standard and V8 disagree on counts this large")
        is_reversed = int(low) > int(high)
        if self.fault == "bounds-compared-as-text":
            is_reversed = low > high
        if self.fault == "zero-upper-bound-is-not-checked" and not int(high):
            return 0, 0
        if is_reversed:
            raise Refusal("bounds out of order")
        return int(low), int(high)

    def atom(self) -> tuple[Node, bool]:
        """The next atom or assertion, and whether a quantifier may follow it."""
        char = self.peek()
        if char == "(":
            return self.group()
        if not (char == "{" and self.fault == "count-of-nothing-is-literal") and self.bounds():
            raise Refusal("nothing to repeat")
        self.at += 1
        if char in "^$":
            return Assertion(char), False
        if char == "\\" and self.peek() in ("b", "B"):
            return Assertion(self.next()), self.fault == "boundary-takes-quantifier"
        if char == "\\":
            return self.atom_escape(), True
        if char == "[":
            return self.bracket(), True
        if char == "{" and self.fault == "literal-brace-loses-its-digits":
            self.run_of(DIGITS)
        return Dot() if char == "." else Chars(frozenset(char)), True

    def group(self) -> tuple[Node, bool]:
        for opening, (behind, negated) in LOOKS.items():
            if self.take(opening):
                repeats = not behind or self.fault == "lookbehind-takes-quantifier"
                if negated and self.fault == "negative-lookahead-refuses-quantifier":
                    repeats = False
                return Look(self.body(), behind, negated), repeats
        if self.take("(?:"):
            return self.body(), True
        name = self.name() if self.take("(?<") else ""
        if not name:
            self.at += 1
            if self.peek() == "?":
                raise Refusal("unknown kind of group")
        if name in self.names:
            raise Refusal("two groups of one name")
        number = self.opened = self.opened + 1
        if name and self.fault != "nested-groups-may-share-a-name":
            self.names[name] = number
        body = self.body()
        if name:
            self.names[name] = number
        return Group(body, number), True

    def body(self) -> Node:
        node = self.choice()
        if not self.take(")"):
            raise Refusal("unclosed group")
        return node

    def name(self) -> str:
        """Reads a group's name and the > after it."""
        units = ""
        while (char := self.next()) != ">":
            if not char and self.fault != "loops-on-unclosed-name":
                raise Refusal("unclosed name")
            units += self.name_escape() if char == "\\" else char
        name = code_points(units)
        # Python's identifiers are ECMAScript's, but for the dollar and the two joiners.
        plain = name.replace("$", "_").replace("\u200c", "0").replace("\u200d", "0")
        if plain[:1] in DIGITS and self.fault == "name-may-start-with-digit":
            plain = "_" + plain
        if not plain.isidentifier():
            raise Refusal("bad name")
        return name

    def name_escape(self) -> str:
        # A name takes \u{...} even without the flag u.
        if self.take("u{"):
            digits = self.run_of(HEX)
            code = int(digits or "0", 16)
            # Only the four-digit form may spell half of a surrogate pair.
            if digits and self.take("}") and code <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF:
                return chr(code)
        elif self.take("u") and len(digits := self.run_of(HEX, 4)) == 4:
            return chr(int(digits, 16))
        raise Refusal("bad escape in a name")

    def atom_escape(self) -> Node:
        start = self.at
        if self.peek() in DIGITS and self.peek() != "0":
            number = int(self.run_of(DIGITS, 1 if self.fault == "reference-takes-one-digit" else -1))
            if number <= (self.opened if self.fault == "forward-reference-is-octal" else self.total):
                return Reference(number)
            self.at = start
        if self.has_names and self.take("k<"):
            name = self.name()
            if name not in self.names and self.fault == "forward-name-refused":
                raise Refusal("no group has that name")
            self.wanted.add(name)
            return Reference(name)
        return Chars(frozenset(self.escape(in_set=False)))

    def escape(self, in_set: bool) -> str | frozenset[str]:
        """What follows a backslash: one character, or the members of a shorthand."""
        if self.peek() in OCTAL:
            return self.octal()
        char = self.next()
        if not char:
            raise Refusal("backslash at the end")
        if char in SHORTHANDS:
            return SHORTHANDS[char]
        if char == "c":
            return self.control(in_set)
        if char in "xu":
            return self.hexadecimal(char)
        if char == "k" and self.has_names and not (in_set and self.fault == "k-in-set-ignores-names"):
            raise Refusal(r"\k without a name")
        if char == "b" and self.fault != "backspace-in-set-is-b":
            return "\b"
        return CONTROLS.get(char, char)

    def octal(self) -> str:
        # The value must fit in a byte, so a third digit counts only after a first of 0 to 3.
        most = 3 if self.peek() < "4" or self.fault == "octal-exceeds-a-byte" else 2
        value = 0
        for digit in self.run_of(DIGITS if self.fault == "octal-takes-eight-and-nine" else OCTAL, most):
            value = value * 8 + int(digit)
        return chr(value)

    def control(self, in_set: bool) -> str:
        char = self.text[self.at] if self.fault == "crashes-on-control-at-end" else self.peek()
        takes_more = in_set and self.fault != "control-in-set-takes-only-letters"
        if char in (WORD if takes_more else LETTERS):
            self.at += 1
            return chr(ord(char) ^ 64 if char in LETTERS and self.fault == "control-needs-upper-case"
                       else ord(char) % 32)
        if self.fault == "bad-control-loses-backslash":
            return "c"
        # The backslash stands for itself, and the c is read again as the next atom.
        self.at -= 1
        return "\\"

    def hexadecimal(self, letter: str) -> str:
        start, width = self.at, 2 if letter == "x" else 4
        if letter == "u" and self.fault == "braced-code-needs-no-flag" and self.take("{"):
            digits = self.run_of(HEX, 5)
            if digits and self.take("}"):
                return chr(int(digits, 16))
            self.at = start
        digits = self.run_of(HEX, width)
        if len(digits) == width or (digits and letter == "x" and self.fault == "hex-takes-one-digit"):
            return chr(int(digits, 16))
        self.at = start
        return letter

    def bracket(self) -> Node:
        negated = self.take("^")
        members: set[str] = set()
        if negated and self.fault == "bracket-after-caret-is-literal" and self.take("]"):
            members.add("]")
        while not self.take("]"):
            low = self.member()
            members.update(low)
            if self.fault == "escaped-dash-makes-range" and self.peek() == "\\" and self.peek(1) == "-":
                self.at += 1
            while self.starts_range():
                self.at += 1
                high = self.member()
                members.update(self.between(low, high))
                if self.fault != "range-end-starts-another":
                    break
                low = high
        return Chars(frozenset(members), negated)

    def starts_range(self) -> bool:
        if self.peek() != "-":
            return False
        return (self.text[self.at + 1] if self.fault == "crashes-on-unclosed-range" else self.peek(1)) != "]"

    def member(self) -> str | frozenset[str]:
        char = self.next()
        if not char:
            raise Refusal("unclosed set")
        return self.escape(in_set=True) if char == "\\" else char

    def between(self, low: str | frozenset[str], high: str | frozenset[str]) -> set[str]:
        if isinstance(low, str) and isinstance(high, str):
            if ord(low) > ord(high) + (self.fault == "range-order-off-by-one"):
                raise Refusal("range out of order")
            # Subjects are ASCII, so the rest of a range is never asked about.
            return set(map(chr, range(ord(low), min(ord(high), 127) + 1)))
        if isinstance(low, str) and self.fault == "range-to-shorthand-refused":
            raise Refusal("a shorthand ends a range")
        # With a shorthand at either end there is no range, and the dash is a member.
        return {*low, *high} if self.fault == "dash-beside-shorthand-is-lost" else {*low, "-", *high}


def parse(text: str, fault: str) -> Tree:
    return Reader(text, fault).pattern()
