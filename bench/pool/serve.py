"""Serve a correct or a faulty matcher over rxcheck's line protocol.

usage: serve.py ENGINE              a correct matcher: nfa, backtrack, derivative or plain-derivative
       serve.py FAULT [FAULT...]    the same code with those faults; the first picks the engine
       serve.py --list              a line per fault: name, area, blame, and its witness: op, pattern, subject

--dialect=NAME, before the others, sets how patterns are spelled: ere (the default), pcre, ecma or tree.
A fault that lives in one engine has no effect under another.
"""

import sys
from pathlib import Path

# Run as a script, this file has its own folder on the path; the package is found from the folder above.
sys.path[0] = str(Path(__file__).resolve().parent.parent)

from pool import dialect, faults  # noqa: E402
from pool.catalogue import FAULTS  # noqa: E402
from pool.engines import ENGINES  # noqa: E402
from pool.protocol import serve  # noqa: E402

# Deep enough to backtrack over a long subject, and shallow enough to stop before the C stack runs out.
RECURSION_LIMIT = 10_000


def main(arguments: list[str]) -> int:
    if arguments == ["--list"]:
        for fault in FAULTS:
            print(fault.name, fault.area, fault.blame, fault.op, fault.pattern, fault.subject, sep="\t")
        return 0
    if arguments and arguments[0].startswith("--dialect="):
        dialect.name = arguments.pop(0).partition("=")[2]
    if not arguments:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        if arguments[0] in ENGINES:
            engine, names = arguments[0], arguments[1:]
        else:
            engine, names = faults.named(arguments[0]).engine, arguments
        faults.switch_on(names)
    except faults.UnknownFault as error:
        print(f"serve.py: {error}; --list shows the faults", file=sys.stderr)
        return 2
    sys.setrecursionlimit(RECURSION_LIMIT)
    serve(ENGINES[engine])
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
