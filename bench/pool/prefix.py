"""Reads the tree dialect, which is prefix notation."""

from collections.abc import Iterator

from .tree import Kind, Node, flatten, join, postfix, repeat

LEAVES = {"any": Kind.ANY, "empty": Kind.EMPTY, "begin": Kind.START, "end": Kind.END,
          "boundary": Kind.BOUNDARY, "nonboundary": Kind.NON_BOUNDARY}
POSTFIX = {"star": Kind.STAR, "many": Kind.PLUS, "opt": Kind.OPT, "not": Kind.NOT}
INFIX = {"seq": Kind.SEQ, "alt": Kind.ALT, "and": Kind.AND}


def read_tree(words: Iterator[str]) -> Node:
    word = next(words)
    if word == "char":
        return Node(Kind.CHAR, char=chr(int(next(words))))
    if word in ("set", "negset"):
        members = frozenset(chr(int(next(words))) for _ in range(int(next(words))))
        return Node(Kind.SET, members=members, negated=word == "negset")
    if word == "rep":
        low, high = int(next(words)), int(next(words))
        return repeat(read_tree(words), low, None if high < 0 else high)
    if word in INFIX:
        return join(INFIX[word], flatten(INFIX[word], [read_tree(words), read_tree(words)]))
    return postfix(POSTFIX[word], read_tree(words)) if word in POSTFIX else Node(LEAVES[word])
