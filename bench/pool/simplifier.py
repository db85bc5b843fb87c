"""Rewrites a tree with textbook identities, bottom up, until nothing changes."""

from .faults import has
from .tree import ASSERTIONS, EMPTY, MAX_COUNT, Kind, Node, flatten, join, postfix, repeat

LOOPS = (Kind.STAR, Kind.PLUS, Kind.OPT)


def simplify(tree: Node) -> Node:
    if has("simplifier-does-nothing"):
        return tree
    while (rewritten := _rewrite(tree)) != tree:
        tree = rewritten
    return tree


def _rewrite(node: Node) -> Node:
    node = node._replace(parts=tuple(_rewrite(part) for part in node.parts))
    if node.kind is Kind.SEQ:
        return _sequence(flatten(Kind.SEQ, node.parts))
    if node.kind is Kind.ALT:
        return _alternation(flatten(Kind.ALT, node.parts))
    if node.kind is Kind.AND:
        return join(Kind.AND, _distinct(flatten(Kind.AND, node.parts)))
    if node.kind in LOOPS:
        return _loop(node.kind, node.body)
    if node.kind is Kind.REP:
        return _counted(node)
    if node.kind is Kind.NOT and node.body.kind is Kind.NOT:
        return node.body.body
    return node


def _sequence(factors: list[Node]) -> Node:
    kept: list[Node] = []
    for factor in factors:
        idempotent = factor.kind is Kind.STAR or has("simplifier-twin-factors-merged")
        if factor == EMPTY or (kept and idempotent and _same(kept[-1], factor)):  # r*r* = r*
            continue
        if kept and factor.kind is Kind.STAR and _same(kept[-1], factor.body):  # rr* = r+
            kept[-1] = postfix(Kind.PLUS, factor.body)
        else:
            kept.append(factor)
    return join(Kind.SEQ, kept)


def _alternation(branches: list[Node]) -> Node:
    branches = _distinct(branches)
    if EMPTY in branches and len(branches) > 1:  # r|() = r?
        rest = join(Kind.ALT, [branch for branch in branches if branch != EMPTY])
        return rest if has("simplifier-empty-branch-dropped") else postfix(Kind.OPT, rest)
    kept = branches[:1]
    for branch in branches[1:]:
        merged = _merge_sets(kept[-1], branch) or _factor_out_head(kept[-1], branch)
        if merged:
            kept[-1] = merged
        else:
            kept.append(branch)
    return join(Kind.ALT, kept)


def _merge_sets(left: Node, right: Node) -> Node | None:
    if left.kind is not Kind.SET or right.kind is not Kind.SET or left.negated != right.negated:
        return None
    if not left.negated or has("simplifier-negated-sets-united"):
        return left._replace(members=left.members | right.members)
    excluded = left.members & right.members
    return left._replace(members=excluded) if excluded else Node(Kind.ANY)


def _factor_out_head(left: Node, right: Node) -> Node | None:
    """rs|rt = r(s|t)"""
    (head, *left_tail), (other_head, *right_tail) = flatten(Kind.SEQ, [left]), flatten(Kind.SEQ, [right])
    if not _same(head, other_head):
        return None
    tails = [left_tail, right_tail]
    if has("simplifier-factoring-loses-empty-tail"):
        tails = [tail for tail in tails if tail]
    return join(Kind.SEQ, [head, join(Kind.ALT, [join(Kind.SEQ, tail) for tail in tails])])


def _loop(kind: Kind, body: Node) -> Node:
    if body == EMPTY or (kind is Kind.OPT and _always_nullable(body)):
        return body
    if has("simplifier-opt-of-plus-is-plus") and kind is Kind.OPT and body.kind is Kind.PLUS:
        return body
    if body.kind in LOOPS:  # (r+)+ = r+, and any two different loops make a star
        return body if body.kind is kind else postfix(Kind.STAR, body.body)
    if kind is Kind.STAR and body.kind is Kind.SEQ:  # (r*s*)* = (r|s)*
        enough = any if has("simplifier-partly-starred-seq-becomes-alt") else all
        if enough(part.kind is Kind.STAR for part in body.parts):
            body = join(Kind.ALT, [part.body if part.kind is Kind.STAR else part for part in body.parts])
    if has("simplifier-rules-undo-each-other") and kind is Kind.PLUS:
        return join(Kind.SEQ, [body, postfix(Kind.STAR, body)])
    return postfix(kind, body)


def _counted(node: Node) -> Node:
    body = node.body
    if node.high == 0:
        return EMPTY
    if node.low == node.high == 1:
        return body
    if body.kind is Kind.REP and node.high and body.high and node.high * body.high <= MAX_COUNT:
        # A range of outer counts can leave gaps: (a{2}){1,2} does not match aaa.
        if node.low == node.high or has("simplifier-nested-counts-multiplied"):
            return repeat(body.body, node.low * body.low, node.high * body.high)
    return node


def _always_nullable(node: Node) -> bool:
    """True only if node matches the empty string at every position."""
    if node.kind in (Kind.SEQ, Kind.AND):
        return all(_always_nullable(part) for part in node.parts)
    if node.kind is Kind.ALT:
        return any(_always_nullable(part) for part in node.parts)
    if node.kind in ASSERTIONS:
        return has("simplifier-assertion-counts-as-nullable")
    return node.kind in (Kind.EMPTY, Kind.STAR, Kind.OPT)


def _distinct(nodes: list[Node]) -> list[Node]:
    kept: list[Node] = []
    for node in nodes:
        if not any(_same(node, earlier) for earlier in kept):
            kept.append(node)
    return kept


def _same(left: Node, right: Node) -> bool:
    """Structural equality, except that the operands of | and & may come in any order."""
    if (left.kind, left.char, left.members, left.negated) != (
            right.kind, right.char, right.members, right.negated):
        return False
    if left.low != right.low or (left.high != right.high and not has("simplifier-equality-ignores-max")):
        return False
    if len(left.parts) != len(right.parts) and not has("simplifier-equality-ignores-length"):
        return False
    if left.kind in (Kind.ALT, Kind.AND) or has("simplifier-equality-ignores-order"):
        pairs = list(zip(sorted(left.parts, key=_sort_key), sorted(right.parts, key=_sort_key)))
    else:
        pairs = list(zip(left.parts, right.parts))
    return all(_same(*pair) for pair in (pairs[:8] if has("limit-compared-operands-8") else pairs))


def _sort_key(node: Node) -> tuple[Kind, str]:
    return node.kind, node.char
