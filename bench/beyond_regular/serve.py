"""Usage: serve.py [FAULT | --list]. A matcher with every feature beyond regular, and perhaps one fault."""

import sys
from pathlib import Path

# Run as a script, this file has its own folder on the path; the package is found from the folder above.
sys.path[0] = str(Path(__file__).resolve().parent.parent)

from beyond_regular.catalogue import FAULTS  # noqa: E402
from beyond_regular.engine import Engine, GaveUp  # noqa: E402
from serving import print_rows, require_known, serve  # noqa: E402

FEATURES = ("Match,Search,Span,Groups,Set,Rep,Any,Many,Opt,NegSet,Anchor,InnerAnchor,IgnoreCase,Empty,"
            "Boundary,Lazy,NonCapturing,Named,Lookahead,Lookbehind,LongLookbehind,Backref,Atomic,Possessive,"
            "Conditional,Recursion")


def reply(fields: list[str], fault: str) -> list[str]:
    request, pattern, *subjects = fields
    op, _, flags = request.partition("/")
    if op == "hello":
        return ["ok", "flavor=pcre2", "features=" + FEATURES]
    engine = Engine(pattern, "i" in flags, fault)
    try:
        answers = [engine.search(subject, op == "match") for subject in subjects]
    except (GaveUp, RecursionError):
        return ["limit", "too many steps"]
    if op != "find":
        return ["ok", "".join("1" if spans else "0" for spans in answers)]
    return ["ok", *(";".join(f"{start},{end}" for start, end in spans) or "-" for spans in answers)]


def main(fault: str = "") -> int:
    if fault == "--list":
        print_rows((one.name, "beyond-regular", one.blame, one.op, one.pattern, one.subject)
                   for one in FAULTS)
        return 0
    require_known(fault, (one.name for one in FAULTS))
    sys.setrecursionlimit(5000)
    serve(lambda fields: reply(fields, fault))
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
