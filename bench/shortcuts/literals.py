"""The literals that every match has: at its start, at its end, and somewhere inside."""

from functools import reduce
from typing import NamedTuple

from .faults import has
from .tree import Chars, Node, shared_length

Literal = tuple[Chars, ...]


class Required(NamedTuple):
    prefix: Literal = ()
    suffix: Literal = ()
    inner: Literal = ()
    is_whole: bool = False  # the pattern is this literal and nothing more


def required(node: Node) -> Required:
    if node.kind == "literal":
        return _all_three((node.chars,), True)
    if node.kind == "seq":
        return reduce(_concatenated, map(required, node.parts), Required(is_whole=True))
    if node.kind == "alt" and node.parts:
        return _shared([required(part) for part in node.parts])
    if node.kind == "repeat" and node.low:
        return _repeated(required(node.body), node.low, node.high)
    return Required()


def _all_three(literal: Literal, is_whole: bool) -> Required:
    return Required(literal, literal, literal, is_whole)


def _concatenated(left: Required, right: Required) -> Required:
    return Required(left.prefix + right.prefix if left.is_whole else left.prefix,
                    left.suffix + right.suffix if right.is_whole else right.suffix,
                    max(left.inner, right.inner, left.suffix + right.prefix, key=len),
                    left.is_whole and right.is_whole)


def _shared(branches: list[Required]) -> Required:
    first = branches[0]
    prefix = first.prefix[:shared_length(branch.prefix for branch in branches)]
    suffix = first.suffix[len(first.suffix) - shared_length(branch.suffix[::-1] for branch in branches):]
    if has("shared-ending-glued-to-what-precedes") and _all_three(suffix, True) in branches:
        prefix = suffix
    return Required(prefix, suffix, max(prefix, suffix, key=len))


def _repeated(body: Required, low: int, high: int) -> Required:
    if body.is_whole:
        return _all_three(body.inner * low, low == high)
    return body._replace(inner=body.inner * low) if has("inner-literal-repeated-with-its-loop") else body
