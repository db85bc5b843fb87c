"""Usage: rxcheck_adapter.py MODULE. Serves a module's functions to rxcheck.

Each function brings a feature, and each is optional:

    match(pattern, subject) -> bool     Match: does the whole subject match
    search(pattern, subject) -> bool    Search: does some part of it match
    reprint(pattern) -> str             Parsing: parse the pattern, and print it again
    simplify(pattern) -> str            Simplify: print a simpler pattern with the same language
    find(pattern, subject) -> spans     Span, Groups: (start, end) of the match and of each group, or None
    find_all(pattern, subject) -> spans            FindAll: (start, end) of every match
    find_from(pattern, subject, start) -> spans    Offset: as find, from that index
    replace(pattern, template, subject) -> str     Replace: the subject with every match replaced
    split(pattern, subject) -> list                Split: the pieces, with None for a group that is not set
    prefix(pattern, subject) -> bool               Prefix: can the subject be extended to a whole match

With IgnoreCase, Multiline, DotAll or Bytes, those that match get a last argument such as "im" when a flag is
on. Under the flag b, each text is bytes. With InvalidUtf8, a subject may have a lone surrogate.
Raise ValueError or SyntaxError to refuse a pattern. What the module prints goes to standard error.
"""

import importlib
import os
import re
import sys
from types import ModuleType
from typing import Any
from urllib.parse import quote, unquote_to_bytes

FINDERS = {"Span,Groups": "find", "FindAll": "find_all", "Offset": "find_from",
           "Replace": "replace", "Split": "split", "Prefix": "prefix"}


def encoded(text: "str | bytes | None") -> str:
    return quote(text.encode(errors="surrogatepass") if isinstance(text, str) else text or b"")


def decoded(field: str, request: str) -> Any:
    data = unquote_to_bytes(field)
    return data if "b" in request.partition("/")[2] else data.decode(errors="surrogatepass")


def spans_text(spans: "list[tuple[int, int] | None] | None", separator: str) -> str:
    return separator.join("%d,%d" % (span[0], span[1]) if span else "-" for span in spans or []) or "-"


def found(matcher: ModuleType, op: str, pattern: str, subject: str, flags: "list[str]") -> str:
    if op == "find":
        return spans_text(matcher.find(pattern, subject, *flags), ";")
    if op == "find-all":
        return spans_text(matcher.find_all(pattern, subject, *flags), " ")
    each = [matcher.find_from(pattern, subject, start, *flags) for start in range(len(subject) + 1)]
    return spans_text([spans[0] if spans else None for spans in each], " ")


def answer(matcher: ModuleType, request: str, pattern: str, subjects: "list[str]") -> "list[str]":
    op, *flags = request.split("/")
    if op == "hello":
        lacking = [features for features, name in FINDERS.items() if not hasattr(matcher, name)]
        return ["ok", "protocol=2", "offsets=codepoints", "without=" + ",".join(lacking)]
    if op.startswith("find"):
        return ["ok", *(found(matcher, op, pattern, subject, flags) for subject in subjects)]
    if op == "replace":
        template, *subjects = subjects
        return ["ok", *(encoded(matcher.replace(pattern, template, subject, *flags)) for subject in subjects)]
    if op == "split":
        each = [matcher.split(pattern, subject, *flags) for subject in subjects]
        return ["ok", *("".join(encoded(piece) + ";" for piece in pieces) for pieces in each)]
    printed = []
    if op == "parse":
        printed = [quote(matcher.reprint(pattern))]
    if op == "simplify":
        pattern = matcher.simplify(pattern)
        printed = [quote(pattern)]
    test = getattr(matcher, op if op in ("search", "prefix") else "match")
    return ["ok", *printed, "".join("1" if test(pattern, subject, *flags) else "0" for subject in subjects)]


def reply_to(matcher: ModuleType, request: str, *fields: str) -> "list[str]":
    try:
        pattern, *subjects = (decoded(field, request) for field in fields)
    except UnicodeDecodeError:
        return ["unsupported", "a str cannot hold a byte that is not UTF-8"]
    try:
        return answer(matcher, request, pattern, subjects)
    except (ValueError, SyntaxError, re.error) as error:
        return ["error", quote(" ".join(str(error).split()), errors="replace")]
    except (RecursionError, MemoryError, OverflowError) as error:
        return ["limit", type(error).__name__]


def serve(module: str) -> None:
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    matcher = importlib.import_module(re.sub(r"\.py$", "", module))
    for line in sys.stdin:
        print(*reply_to(matcher, *line.rstrip("\n").split("\t")), sep="\t", file=replies, flush=True)


if __name__ == "__main__":
    serve(sys.argv[1])
