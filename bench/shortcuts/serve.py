"""Usage: serve.py [FAULT | --list | --check]. A matcher with many shortcuts, and perhaps a fault in one."""

import sys
from pathlib import Path
from urllib.parse import unquote

# Run as a script, this file has its own folder on the path; the package is found from the folder above.
sys.path[0] = str(Path(__file__).resolve().parent.parent)

from serving import print_rows, require_known, serve  # noqa: E402
from shortcuts.catalogue import FAULTS  # noqa: E402
from shortcuts.engine import Engine, Span  # noqa: E402
from shortcuts.faults import switch_on  # noqa: E402

FEATURES = ("Match,Search,Span,FindAll,Set,Rep,Any,Many,Opt,And,Not,Range,NegSet,Class,Escape,Empty,Anchor,"
            "InnerAnchor,Boundary,NonBoundary,Shorthand,IgnoreCase,NonCapturing,InlineFlags")


def written(*spans: Span | None) -> str:
    return " ".join(f"{span[0]},{span[1]}" for span in spans if span) or "-"


def reply(request: str, pattern: str, *subjects: str) -> list[str]:
    op, _, flags = request.partition("/")
    if op == "hello":
        return ["protocol=2", "dialect=pcre", "spans=longest", "after-empty=step", "features=" + FEATURES]
    engine = Engine(pattern, "i" in flags)
    if op == "find":
        return [written(engine.find(subject)) for subject in subjects]
    if op == "find-all":
        return [written(*engine.find_all(subject)) for subject in subjects]
    answers = (engine.matches(subject) if op == "match" else engine.find(subject) for subject in subjects)
    return ["".join("1" if answer else "0" for answer in answers)]


def check_witnesses() -> int:
    failures = 0
    for fault in FAULTS:
        for name in ("", fault.name):
            switch_on(name)
            [answer] = reply(fault.op, fault.pattern, fault.subject)
            if (answer == fault.right) == bool(name):
                print(f"{fault.name}: the answer is {answer} with the fault {'on' if name else 'off'}")
                failures += 1
    print(f"{len(FAULTS)} witnesses, {failures} failures")
    return int(failures > 0)


def main(fault: str = "") -> int:
    sys.setrecursionlimit(5000)
    if fault == "--check":
        return check_witnesses()
    if fault == "--list":
        print_rows((one.name, one.kind, one.blame, one.op, one.pattern, one.subject) for one in FAULTS)
        return 0
    require_known(fault, (one.name for one in FAULTS))
    switch_on(fault)
    serve(lambda fields: ["ok", *reply(*fields)], unquote)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
