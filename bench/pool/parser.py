"""A recursive-descent parser for POSIX extended syntax, plus & (intersection) and postfix ! (complement).

Postfix operators bind tightest, then concatenation, then &, then |.
"""

from .brackets import read_brackets
from .faults import has
from .tree import MAX_COUNT, Kind, Node, Refused, join, postfix, repeat

POSTFIX = {"*": Kind.STAR, "+": Kind.PLUS, "?": Kind.OPT, "!": Kind.NOT}
SYMBOLS = {".": Kind.ANY, "^": Kind.START, "$": Kind.END}
ESCAPES = {"b": Kind.BOUNDARY, "B": Kind.NON_BOUNDARY}


def parse(text: str) -> Node:
    parser = _Parser(text)
    tree = parser.alternation()
    if parser.peek():
        raise Refused("unmatched )")
    return tree


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.position = 0
        self.depth = 0

    def peek(self) -> str:
        """The next character, or "" at the end."""
        return self.text[self.position:self.position + 1]

    def take(self) -> str:
        self.position += 1
        return self.text[self.position - 1]

    def accept(self, char: str) -> bool:
        found = self.peek() == char
        if found:
            self.position += 1
        return found

    def alternation(self) -> Node:
        branches = [self.intersection()]
        while self.accept("|"):
            branches.append(self.intersection())
        return join(Kind.ALT, branches[:16] if has("limit-branches-16") else branches)

    def intersection(self) -> Node:
        operands = [self.sequence()]
        while self.accept("&"):
            operands.append(self.sequence())
        return join(Kind.AND, operands)

    def sequence(self) -> Node:
        factors = []
        while self.peek() not in ("", "|", "&", ")"):
            factors.append(self.factor())
        return join(Kind.SEQ, factors)

    def factor(self) -> Node:
        node = self.atom()
        while self.at_postfix():
            operator = self.take()
            node = self.counted(node) if operator == "{" else postfix(POSTFIX[operator], node)
        return node

    def at_postfix(self) -> bool:
        if has("parser-escaped-backslash-escapes-next") and self.text[self.position - 1] == "\\":
            return False
        return self.peek() in POSTFIX or self.peek() == "{"

    def counted(self, body: Node) -> Node:
        low = self.number()
        high: int | None = low
        if self.accept(","):
            if self.peek() != "}":
                high = self.number()
            elif not has("parser-open-count-is-exact"):
                high = None
        if not self.accept("}"):
            raise Refused("unclosed {")
        if high is not None and high < low and not has("parser-reversed-count-accepted"):
            raise Refused("reversed count")
        return repeat(body, low, high)

    def number(self) -> int:
        digits = ""
        while self.peek().isdecimal():
            digit = self.take()
            digits = digit + digits if has("parser-count-digits-reversed") else digits + digit
        if not digits or int(digits) > MAX_COUNT:
            raise Refused(f"expected a count from 0 to {MAX_COUNT}")
        return int(digits) % 128 if has("limit-count-128") else int(digits)

    def atom(self) -> Node:
        char = self.take()
        if char == "(":
            return self.group()
        if char == "[":
            node, self.position = read_brackets(self.text, self.position)
            return node
        if char == "\\":
            return self.escape()
        if char in POSTFIX or char == "{":
            raise Refused(f"{char} has no operand")
        if has("parser-dollar-literal-unless-last") and char == "$" and self.peek():
            return Node(Kind.CHAR, char=char)
        return Node(SYMBOLS[char]) if char in SYMBOLS else Node(Kind.CHAR, char=char)

    def group(self) -> Node:
        self.depth += 1
        if has("limit-nesting-32") and self.depth > 32:
            raise Refused("unbalanced parentheses")
        node = self.alternation()
        if not self.accept(")") and not has("parser-unclosed-paren-accepted"):
            raise Refused("unclosed (")
        self.depth -= 1
        return node

    def escape(self) -> Node:
        if not self.peek() and not has("parser-trailing-backslash-crashes"):
            raise Refused("trailing backslash")
        char = self.take()
        if char in ESCAPES:
            return Node(ESCAPES[char])
        if char.isalnum():
            raise Refused(f"unknown escape \\{char}")
        if has("parser-escaped-dot-is-any") and char == ".":
            return Node(Kind.ANY)
        return Node(Kind.CHAR, char=char)
