"""Usage: lawless.py [FAULT]. Python's re behind the protocol, perhaps with a fault on an open case."""

import re
import sys

FAULTS = sys.argv[1:]
PREFIX = "(*PLAIN)"


def span(pattern, subject):
    is_optimised = not pattern.startswith(PREFIX)
    pattern = pattern.removeprefix(PREFIX)
    found = re.search(pattern, subject)
    if not found or "long-count" in FAULTS and re.search(r"(25[6-9]|2[6-9]\d|[3-9]\d\d),?}", pattern):
        return "-"
    # Where a loop round a loop ends is left open, so only a twin can show these.
    stops_early = ("alone" in FAULTS and re.fullmatch(r"\([a-z][*?]\)[*+]", pattern)
                   or "optimised" in FAULTS and is_optimised and re.search(r"^\(+[a-z]\)?\*\)\*", pattern))
    return f"{found.start()},{found.start() if stops_early else found.end()}"


for line in sys.stdin:
    op, text, *subjects = line.rstrip("\n").split("\t")
    if op == "hello":
        print("ok\tname=mine\tflavor=python\trules=empty-round=open,count-above-255=open"
              "\tfeatures=Span,Set,Rep,Many,Opt", flush=True)
    else:
        print("ok", *(span(text, subject) for subject in subjects), sep="\t", flush=True)
