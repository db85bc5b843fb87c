"""Usage: rxcheck_adapter.py MODULE. Serves a module's functions to rxcheck.

Each function brings a feature, and each is optional:

    match(pattern, subject) -> bool     Match: does the whole subject match
    search(pattern, subject) -> bool    Search: does some part of it match
    reprint(pattern) -> str             Parsing: parse the pattern, and print it again
    simplify(pattern) -> str            Simplify: print a simpler pattern with the same language

Raise ValueError or SyntaxError to refuse a pattern. What the module prints goes to standard error.
"""

import importlib
import os
import re
import sys
from types import ModuleType


def answer(matcher: ModuleType, request: str, pattern: str, subjects: "list[str]") -> "list[str]":
    printed = []
    if request == "parse":
        printed = [matcher.reprint(pattern)]
    if request == "simplify":
        pattern = matcher.simplify(pattern)
        printed = [pattern]
    test = matcher.search if request == "search" else matcher.match
    return ["ok", *printed, "".join("1" if test(pattern, subject) else "0" for subject in subjects)]


def serve(module: str) -> None:
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    matcher = importlib.import_module(re.sub(r"\.py$", "", module))
    for line in sys.stdin:
        request, pattern, *subjects = line.rstrip("\n").split("\t")
        try:
            reply = ["ok"] if request == "hello" else answer(matcher, request, pattern, subjects)
        except (ValueError, SyntaxError, re.error) as error:
            reply = ["error", " ".join(str(error).split())]
        except (RecursionError, MemoryError) as error:
            reply = ["limit", type(error).__name__]
        print(*reply, sep="\t", file=replies, flush=True)


if __name__ == "__main__":
    serve(sys.argv[1])
