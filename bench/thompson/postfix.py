"""Explicit concatenation, then the shunting-yard algorithm."""

from thompson.tokens import Refused, Token

REPEATS = ("*", "+", "?", "count")


def with_concatenation(tokens: list[Token], faults: frozenset[str]) -> list[Token]:
    out = tokens[:1]
    for left, right in zip(tokens, tokens[1:]):
        forgotten = (left.kind, right.kind) == (")", "(") and "adjacent-groups-not-joined" in faults
        if left.kind not in ("(", "|") and right.kind not in (")", "|", *REPEATS) and not forgotten:
            out.append(Token("concat"))
        out.append(right)
    return out


def to_postfix(tokens: list[Token], faults: frozenset[str]) -> list[Token]:
    if "outer-parentheses-stripped" in faults and tokens and (tokens[0].kind, tokens[-1].kind) == ("(", ")"):
        tokens = tokens[1:-1]
    rank = {"(": 0, "|": 1, "concat": 2}
    out: list[Token] = []
    stack: list[Token] = []
    for token in with_concatenation(tokens, faults):
        if token.kind == ")":
            inner: list[Token] = []
            while stack and stack[-1].kind != "(":
                inner.append(stack.pop())
            if not stack:
                raise Refused("unbalanced parentheses")
            stack.pop()
            if "close-pops-one-operator" in faults:
                stack += inner[1:]
                del inner[1:]
            out += inner
        elif token.kind in rank:
            while token.kind != "(" and stack and rank[stack[-1].kind] >= rank[token.kind]:
                out.append(stack.pop())
            stack.append(token)
        else:
            if token.kind == "+" and "plus-ranks-with-concatenation" in faults:
                if stack and stack[-1].kind == "concat":
                    out.append(stack.pop())
            # A repeat binds most tightly and already follows its operand, so it needs no stack.
            out.append(token)
    if Token("(") in stack:
        raise Refused("unbalanced parentheses")
    return out + stack[::-1]
