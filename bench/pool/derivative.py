"""Brzozowski derivatives: derive(r, c) matches what r may go on to match after c.

Assertions make both nullable() and derive() depend on the context of the current position.
"""

from collections.abc import Callable

from .constructors import Plain, Smart
from .context import Context, context_at
from .faults import has
from .tree import ASSERTIONS, EMPTY, ONE_CHARACTER, VOID, Kind, Matcher, Node, postfix, repeat

Step = Callable[[Node, str, Context], Node]


def compile_smart(tree: Node) -> Matcher:
    return lambda subject, start, to_end: _run(tree, subject, start, to_end, _cached_step())


def compile_plain(tree: Node) -> Matcher:
    def step(node: Node, char: str, context: Context) -> Node:
        return derive(node, char, context, Plain())

    return lambda subject, start, to_end: _run(tree, subject, start, to_end, step)


def nullable(node: Node, context: Context) -> bool:
    if node.kind in ASSERTIONS:
        return context.holds(node.kind)
    if node.kind is Kind.ALT or (node.kind is Kind.AND and has("derivative-and-nullable-if-either")):
        return any(nullable(part, context) for part in node.parts)
    if node.kind in (Kind.SEQ, Kind.AND):
        return all(nullable(part, context) for part in node.parts)
    if node.kind is Kind.NOT:
        return not nullable(node.body, context)
    if node.kind is Kind.PLUS:
        return nullable(node.body, context) and not has("derivative-plus-never-nullable")
    if node.kind is Kind.REP:
        return node.low == 0 or nullable(node.body, context)
    return node.kind in (Kind.EMPTY, Kind.STAR, Kind.OPT)


def derive(node: Node, char: str, context: Context, make: Plain) -> Node:
    if node.kind in ONE_CHARACTER:
        return EMPTY if node.admits(char) else VOID
    if not node.parts or node.high == 0:
        return VOID
    if node.kind is Kind.SEQ:
        branches = []
        for index, part in enumerate(node.parts):
            branches.append(make.seq([derive(part, char, context, make), *node.parts[index + 1:]]))
            if not nullable(part, context) or has("derivative-seq-ignores-nullable-head"):
                break
        return make.alt(branches)
    derived = [derive(part, char, context, make) for part in node.parts]
    if node.kind in (Kind.ALT, Kind.OPT):
        return make.alt(derived)
    if node.kind is Kind.AND:
        return make.both(derived)
    if node.kind is Kind.NOT:
        return make.complement(derived[0])
    if node.kind is Kind.REP:
        # A body that is nullable here may not be later, as in (^|a){2}: its required rounds can be spent now.
        spent = nullable(node.body, context) and not has("derivative-rep-forgets-empty-rounds")
        low = 0 if spent else max(node.low - 1, 0)
        return make.seq([derived[0], repeat(node.body, low, None if node.high is None else node.high - 1)])
    return make.seq([derived[0], postfix(Kind.STAR, node.body)])


def _cached_step() -> Step:
    """Numbers the derivatives and remembers the moves between them: a lazy DFA, for one run."""
    numbers: dict[Node, int] = {}
    moves: dict[tuple[int, str, Context], Node] = {}

    def step(node: Node, char: str, context: Context) -> Node:
        fresh = len(numbers) % 32 if has("limit-derivative-cache-32") else len(numbers)
        letter = char.lower() if has("derivative-cache-folds-case") else char
        key = (numbers.setdefault(node, fresh), letter, context)
        if key not in moves:
            moves[key] = derive(node, char, context, Smart())
        return moves[key]

    return step


def _run(node: Node, subject: str, start: int, to_end: bool, step: Step) -> bool:
    for position in range(start, len(subject)):
        context = context_at(subject, position)
        if node.kind is Kind.VOID:
            return False
        if not to_end and nullable(node, context):
            return True
        node = step(node, subject[position], context)
    return nullable(node, context_at(subject, len(subject)))
