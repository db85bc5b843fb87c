"""Usage: serve.py [FAULT... | --list]. A student-style matcher with any of its planted faults on.

With no fault it is correct. --list prints each fault's name, area, blame, op, pattern and subject.
The faults, witnesses and blames are model-labelled.
"""

import sys
from pathlib import Path

# Run as a script, this file has its own folder on the path; the package is found from the folder above.
sys.path[0] = str(Path(__file__).resolve().parent.parent)

from serving import print_rows, serve  # noqa: E402
from student.catalogue import FAULTS  # noqa: E402
from student.matcher import Matcher  # noqa: E402
from student.syntax import Parser, Refused  # noqa: E402

FEATURES = "Match,Search,Set,Range,NegSet,Class,Any,Many,Opt,Rep,Escape,Anchor,Shorthand"


def reply(request: list[str], faults: frozenset[str]) -> list[str]:
    op, *fields = request
    if op == "hello":
        return ["ok", "name=student", "dialect=ere", "features=" + FEATURES]
    if op not in ("match", "search") or not fields:
        return ["error", "unknown request"]
    pattern, *subjects = fields
    if "subject-is-stripped" in faults:
        subjects = [subject.strip() for subject in subjects]
    try:
        tree = Parser(pattern, faults).parse()
    except Refused as refusal:
        return ["error", str(refusal)]
    ask = Matcher.match if op == "match" else Matcher.search
    return ["ok", "".join("1" if ask(Matcher(subject, faults), tree) else "0" for subject in subjects)]


def main(arguments: list[str]) -> None:
    if arguments == ["--list"]:
        print_rows(FAULTS)
        return
    faults = frozenset(arguments)
    unknown = faults - {fault.name for fault in FAULTS}
    if unknown:
        sys.exit(f"unknown fault: {', '.join(sorted(unknown))}")
    serve(lambda request: reply(request, faults))


if __name__ == "__main__":
    main(sys.argv[1:])
