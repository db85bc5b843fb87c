"""The two ways to build a derivative: as written, or simplified on the way so that it stays small."""

from .faults import has
from .tree import EMPTY, VOID, Kind, Node, flatten, join, postfix


class Plain:
    """No simplification at all, so a derivative can double in size with each character."""

    def seq(self, parts: list[Node]) -> Node:
        return join(Kind.SEQ, parts)

    def alt(self, parts: list[Node]) -> Node:
        return join(Kind.ALT, parts)

    def both(self, parts: list[Node]) -> Node:
        return join(Kind.AND, parts)

    def complement(self, body: Node) -> Node:
        return postfix(Kind.NOT, body)


class Smart(Plain):
    def seq(self, parts: list[Node]) -> Node:
        kept: list[Node] = []
        for part in flatten(Kind.SEQ, parts):
            if part == VOID:
                return VOID
            if kept and kept[-1].kind is part.kind is Kind.STAR:  # r*r* = r*
                if kept[-1] == part or has("derivative-adjacent-stars-merged"):
                    continue
            if part != EMPTY:
                kept.append(part)
        return join(Kind.SEQ, kept)

    def alt(self, parts: list[Node]) -> Node:
        distinct: dict[Node, Node] = {}
        for part in flatten(Kind.ALT, parts):
            key = part._replace(low=0, high=None) if has("derivative-duplicates-ignore-counts") else part
            if part != VOID:
                distinct.setdefault(key, part)
        return join(Kind.ALT, distinct.values())

    def both(self, parts: list[Node]) -> Node:
        if VOID in parts:
            return VOID
        if has("derivative-empty-absorbs-and") and EMPTY in parts:
            return EMPTY
        return join(Kind.AND, dict.fromkeys(flatten(Kind.AND, parts)))

    def complement(self, body: Node) -> Node:
        if has("derivative-not-of-void-is-void") and body == VOID:
            return VOID
        return body.body if body.kind is Kind.NOT else postfix(Kind.NOT, body)
