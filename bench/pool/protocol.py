"""The line protocol: a request a line in, a reply a line out, with tabs between fields."""

import sys

from . import dialect
from .engines import Engine
from .faults import has
from .parser import parse
from .prefix import read_tree
from .printer import show
from .search import search
from .simplifier import simplify
from .tree import Node, Refused, TooLarge

OPERATIONS = ("match", "search", "parse", "simplify", "print")
CACHED_TREES = 1000

_trees: dict[str, Node] = {}


def serve(engine: Engine) -> None:
    for line in sys.stdin:
        reply = "\t".join(_reply(engine, line.removesuffix("\n").split("\t")))
        print(reply % () if has("line-reply-used-as-format") else reply, flush=True)


def _reply(engine: Engine, fields: list[str]) -> list[str]:
    if fields[0] == "hello":
        return ["ok", "name=pool", "features=" + ",".join(engine.features), "dialect=" + dialect.name]
    if fields[0] not in OPERATIONS or len(fields) < 2:
        return ["error", "unknown request"]
    subjects = [_read_subject(field) for field in fields[2:] if field or not has("line-empty-subject-lost")]
    try:
        is_text = dialect.name != "tree" or fields[0] == "parse"
        tree = _parse_cached(_read_pattern(fields[1])) if is_text else read_tree(iter(fields[1].split()))
        if fields[0] == "print":
            return ["ok", show(tree)]
        return ["ok", *_answer(engine, fields[0], tree, subjects)]
    except Refused as error:
        return ["error", str(error)]
    except (TooLarge, RecursionError, MemoryError) as error:
        return ["limit", str(error) or "out of memory"]


def _read_pattern(field: str) -> str:
    if has("line-pattern-stripped"):
        field = field.strip()
    if has("line-hash-starts-comment"):
        field = field.partition("#")[0]
    return field[:128] if has("limit-pattern-128") else field


def _read_subject(field: str) -> str:
    if has("line-subject-trailing-space-stripped"):
        field = field.rstrip()
    if has("line-subject-unquoted") and len(field) >= 2 and field[0] == field[-1] == '"':
        field = field[1:-1]
    return field[:256] if has("limit-subject-256") else field


def _parse_cached(pattern: str) -> Node:
    key = pattern.lower() if has("line-cache-key-folds-case") else pattern
    if key not in _trees:
        if len(_trees) == CACHED_TREES:
            _trees.clear()
        _trees[key] = parse(pattern)
    return _trees[key]


def _answer(engine: Engine, operation: str, tree: Node, subjects: list[str]) -> list[str]:
    if operation == "simplify":
        tree = simplify(tree)
    matcher = engine.compile(tree)
    if operation == "search":
        return [_digits([search(tree, matcher, subject) for subject in subjects])]
    digits = _digits([matcher(subject, 0, True) for subject in subjects])
    if operation == "match":
        return [digits]
    printed = show(tree)
    return [printed[:100] if has("limit-printed-text-100") else printed, digits]


def _digits(verdicts: list[bool]) -> str:
    return "".join("1" if verdict else "0" for verdict in verdicts)
