"""Mutants of the pool's correct matchers, made on Python's syntax tree."""

import ast
import copy
import shlex
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

POOL = Path(__file__).parent / "pool"
# Each file, and an engine that runs it.
ENGINES = {"nfa": "nfa", "backtrack": "backtrack", "derivative": "derivative", "parser": "backtrack",
           "brackets": "nfa", "printer": "backtrack", "search": "nfa", "context": "nfa"}
FLIPS: dict[type[ast.cmpop], type[ast.cmpop]] = {
    ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq,
    ast.In: ast.NotIn, ast.NotIn: ast.In, ast.Is: ast.IsNot, ast.IsNot: ast.Is}


def constant(node: ast.AST) -> bool | None:
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, bool) else None


class WithoutFaults(ast.NodeTransformer):
    """Takes out the code of the planted faults, whose mutants would all be equivalent."""

    def visit(self, node: ast.AST) -> ast.AST | list[ast.stmt]:
        node = self.generic_visit(node)
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "has":
            return ast.Constant(False)
        if isinstance(node, ast.UnaryOp) and constant(node.operand) is not None:
            return ast.Constant(not constant(node.operand))
        if isinstance(node, ast.BoolOp):
            decisive = isinstance(node.op, ast.Or)
            if any(constant(value) is decisive for value in node.values):
                return ast.Constant(decisive)
            rest = [value for value in node.values if constant(value) is None] or [ast.Constant(not decisive)]
            return ast.BoolOp(node.op, rest) if len(rest) > 1 else rest[0]
        if isinstance(node, (ast.If, ast.IfExp)) and constant(node.test) is not None:
            return (node.body if constant(node.test) else node.orelse) or ast.Pass()
        return node


def changes(node: ast.AST) -> Iterator[ast.AST]:
    if isinstance(node, ast.Compare) and type(node.ops[0]) in FLIPS:
        yield ast.Compare(node.left, [FLIPS[type(node.ops[0])](), *node.ops[1:]], node.comparators)
    elif isinstance(node, ast.BoolOp):
        yield from (ast.BoolOp(node.op, [other for other in node.values if other is not value])
                    for value in node.values)
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
        yield node.operand
    elif isinstance(node, ast.Constant) and isinstance(node.value, int):
        yield ast.Constant(not node.value if isinstance(node.value, bool) else node.value + 1)
    elif isinstance(node, ast.IfExp):
        yield from (node.body, node.orelse)
    elif isinstance(node, ast.If):
        yield ast.If(ast.Constant(False), node.body, node.orelse)


class PoolMutant(NamedTuple):
    name: str
    module: str
    source: str

    def commands(self, rxcheck: Path, folder: Path) -> list[list[str]]:
        """One for each dialect that may reach other lines of the module."""
        pool = shutil.copytree(POOL, folder / "pool")
        Path(pool, f"{self.module}.py").write_text(self.source)
        dialects = ["ere", "pcre", "ecma"] if "import dialect" in self.source else ["ere"]
        servers = [[sys.executable, "-S", f"{pool}/serve.py", f"--dialect={dialect}", ENGINES[self.module]]
                   for dialect in dialects]
        return [[str(rxcheck), "run", "--exec", shlex.join(server), "--timeout=500ms"] for server in servers]


class Replacement(ast.NodeTransformer):
    def __init__(self, old: ast.AST, new: ast.AST) -> None:
        self.old, self.new = old, new

    def visit(self, node: ast.AST) -> ast.AST:
        return self.new if node is self.old else self.generic_visit(node)


def mutants_of(module: str) -> Iterator[PoolMutant]:
    tree = WithoutFaults().generic_visit(ast.parse((POOL / f"{module}.py").read_text()))
    whole = ast.unparse(tree)
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    # A function that only a planted fault calls is dead.
    live = [node for node in functions if not node.name.startswith("_") or node.name.startswith("__")
            or whole.count(node.name) > 1]
    for node, function in {node: function for function in live for node in ast.walk(function)}.items():
        for change in changes(node):
            mutated, old = copy.deepcopy((tree, node))
            source = ast.unparse(Replacement(old, change).visit(mutated))
            changed = [(was, new) for was, new in zip(whole.splitlines(), source.splitlines()) if was != new]
            if changed:
                was, new = (line.strip() for line in changed[0])
                yield PoolMutant(f"{module}.{function.name}: {was} => {new}", module, source)


def pool_mutants() -> list[PoolMutant]:
    return [mutant for module in ENGINES for mutant in mutants_of(module)]
