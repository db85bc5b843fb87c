"""Python's re module behind the line protocol."""

import re
import sys

FEATURES = (
    "Match,Search,Parsing,Set,Rep,Any,Many,Opt,Range,NegSet,Escape,Empty,"
    "Anchor,InnerAnchor,Boundary,NonBoundary"
)
# Before 3.14, \B never matches the empty string. The documentation says so, so it is no fault.
WITHOUT = "EmptyNonBoundary" if sys.version_info < (3, 14) else ""


def reply(op: str, text: str, subjects: list[str]) -> list[str]:
    if op == "hello":
        return ["ok", "name=python", "dialect=pcre", f"features={FEATURES}", f"without={WITHOUT}"]
    try:
        pattern = re.compile(text)
    except re.error as error:
        return ["error", str(error)]
    test = pattern.search if op == "search" else pattern.fullmatch
    digits = "".join("1" if test(subject) else "0" for subject in subjects)
    return ["ok", pattern.pattern, digits] if op == "parse" else ["ok", digits]


for line in sys.stdin:
    op, text, *subjects = line.rstrip("\n").split("\t")
    print("\t".join(reply(op, text, subjects)), flush=True)
