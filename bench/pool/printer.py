"""Prints a tree as text that parses back to the same language."""

from . import dialect
from .faults import has
from .tree import ASSERTIONS, PRINTABLE, Kind, Node

SPECIAL = frozenset("\\.[]()*+?{}|^$&!")
SYMBOLS = {Kind.ANY: ".", Kind.START: "^", Kind.END: "$", Kind.BOUNDARY: "\\b", Kind.NON_BOUNDARY: "\\B"}
POSTFIX = {Kind.STAR: "*", Kind.PLUS: "+", Kind.OPT: "?", Kind.NOT: "!"}
SEPARATORS = {Kind.SEQ: "", Kind.AND: "&", Kind.ALT: "|"}


def show(node: Node) -> str:
    if node.kind is Kind.EMPTY:
        return "" if has("printer-empty-prints-nothing") else "()"
    if node.kind is Kind.CHAR:
        return _literal(node.char)
    if node.kind is Kind.SET:
        return _brackets(node)
    if node.kind in SYMBOLS:
        return SYMBOLS[node.kind]
    operands = [f"({show(part)})" if _needs_parens(part, node.kind) else show(part) for part in node.parts]
    if has("printer-branches-reversed") and node.kind is Kind.ALT:
        operands.reverse()
    if node.kind in SEPARATORS:
        return SEPARATORS[node.kind].join(operands)
    return operands[0] + (_count(node) if node.kind is Kind.REP else POSTFIX[node.kind])


def _needs_parens(operand: Node, parent: Kind) -> bool:
    if parent is Kind.ALT:
        return False
    if parent is Kind.AND:
        return operand.kind is Kind.ALT
    if parent is Kind.SEQ:
        return operand.kind is Kind.AND or (operand.kind is Kind.ALT and not has("printer-alt-in-seq-bare"))
    if has("printer-seq-under-postfix-bare") and operand.kind is Kind.SEQ:
        return False
    return bool(operand.parts) or operand.kind in ASSERTIONS


def _literal(char: str) -> str:
    special = SPECIAL - {"$"} if has("printer-dollar-unescaped") else SPECIAL
    return "\\" + char if char in special else char


def _count(node: Node) -> str:
    if node.high is None:
        return f"{{{node.low}}}" if has("printer-open-count-loses-comma") else f"{{{node.low},}}"
    return f"{{{node.low}}}" if node.low == node.high else f"{{{node.low},{node.high}}}"


def _brackets(node: Node) -> str:
    if dialect.escapes_in_brackets():
        special = "\\[]^:.=" if has("printer-dash-sorted-into-set") else "\\[]^:.=-"
        listed = "".join("\\" * (char in special) + char for char in sorted(node.members & PRINTABLE))
        negates = node.negated and not has("printer-negation-dropped")
        return "[" + "^" * negates + (listed or "\\x00") + "]"
    # Brackets have no escapes, so these three go where they mean nothing: ] first, ^ not first, - last.
    placed = node.members & set("]^" if has("printer-dash-sorted-into-set") else "]^-")
    inside = ("]" if "]" in placed else "") + _ranges(node.members - placed)
    inside += "".join(char for char in "^-" if char in placed)
    inside = inside or "[:cntrl:]"  # the one way to write a set with no printable member
    if node.negated and not has("printer-negation-dropped"):
        return f"[^{inside}]"
    if inside == "^":
        return _literal("^")
    if inside == "^-":
        return "[-^]"
    return f"[{inside}]"


def _ranges(members: frozenset[str]) -> str:
    runs: list[str] = []
    for char in sorted(members):
        if runs and ord(char) == ord(runs[-1][-1]) + 1:
            runs[-1] += char
        else:
            runs.append(char)
    return "".join(run if len(run) < 4 else f"{run[0]}-{run[-1]}" for run in runs)
