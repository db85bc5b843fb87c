"""What the pools' servers share: the list of faults, the check of a fault's name, and the request loop."""

import sys
from collections.abc import Callable, Iterable


def print_rows(rows: Iterable[Iterable[str]]) -> None:
    """The answer to --list. A row is a fault's name, area, blame, op, pattern and subject."""
    for row in rows:
        print(*row, sep="\t")


def require_known(fault: str, names: Iterable[str]) -> None:
    if fault and fault not in names:
        sys.exit(f"serve.py: unknown fault {fault}; --list shows them")


def serve(reply: Callable[[list[str]], Iterable[str]], decode: Callable[[str], str] = str) -> None:
    """Answers each request until the input ends. `reply` takes a request's fields and gives the reply's."""
    for line in sys.stdin:
        fields = [decode(field) for field in line.removesuffix("\n").split("\t")]
        print("\t".join(reply(fields)), flush=True)
