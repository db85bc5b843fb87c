"""Python's re module behind the line protocol, in syntax that Python 3.4 takes."""

import re
import sys

# Before 3.14, \B never matches the empty string. The documentation says so, so it is no fault.
WITHOUT = "EmptyNonBoundary" if sys.version_info < (3, 14) else ""


def spans(found: "re.Match[str] | None") -> str:
    return ";".join("%d,%d" % found.span(group) for group in range(found.re.groups + 1)) if found else "-"


def reply(request: str, text: str, subjects: "list[str]") -> "list[str]":
    op, _, flags = request.partition("/")
    if op == "hello":
        return ["ok", "without=" + WITHOUT, "version=" + sys.version.split()[0]]
    try:
        pattern = re.compile(text, re.IGNORECASE if flags else 0)
    except re.error as error:
        return ["error", str(error)]
    except AssertionError as error:  # before 3.5, on more than 100 groups
        return ["limit", str(error)]
    if op == "find":
        return ["ok"] + [spans(pattern.search(subject)) for subject in subjects]
    test = pattern.search if op == "search" else pattern.fullmatch
    digits = "".join("1" if test(subject) else "0" for subject in subjects)
    return ["ok", pattern.pattern, digits] if op == "parse" else ["ok", digits]


for line in sys.stdin:
    request, text, *subjects = line.rstrip("\n").split("\t")
    print("\t".join(reply(request, text, subjects)), flush=True)
