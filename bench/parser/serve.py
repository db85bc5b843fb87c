"""Usage: serve.py [FAULT | --list]. An ECMAScript engine with its own parser, and perhaps one fault in it."""

import sys
from pathlib import Path
from urllib.parse import quote, unquote

# Run as a script, this file has its own folder on the path; the package is found from the folder above.
sys.path[0] = str(Path(__file__).resolve().parent.parent)

from parser.catalogue import FAULTS  # noqa: E402
from parser.matcher import Limit, Matcher, Span  # noqa: E402
from parser.reader import Refusal, parse  # noqa: E402
from serving import print_rows, require_known, serve  # noqa: E402

FEATURES = ("Search,Span,Groups,Set,Rep,Any,Many,Opt,Range,NegSet,Escape,Anchor,InnerAnchor,IgnoreCase,Empty,"
            "Boundary,NonBoundary,Shorthand,Lazy,NonCapturing,Named,CodeEscape,Newline,Multiline,DotAll,"
            "Lookahead,Lookbehind,LongLookbehind,Backref,Syntax")
# Python 3.11 keeps calls between its own functions off the C stack, so this depth is safe.
MOST_DEPTH = 20_000


def written(spans: list[Span | None]) -> str:
    return ";".join(f"{span[0]},{span[1]}" if span else "-" for span in spans) or "-"


def reply(fields: list[str], fault: str) -> list[str]:
    request, pattern, *subjects = fields
    op, _, flags = request.partition("/")
    if op == "hello":
        return ["ok", "protocol=2", "offsets=codepoints", "flavor=ecma", "features=" + FEATURES]
    try:
        matcher = Matcher(parse(pattern, fault), flags, whole=op == "match")
        found = [matcher.find(subject) for subject in subjects]
    except Refusal as error:
        return ["error", quote(str(error), safe=" ")]
    except Limit as error:
        return ["limit", str(error)]
    except RecursionError:
        return ["limit", "out of depth"]
    if op == "find":
        return ["ok", *map(written, found)]
    return ["ok", "".join("1" if spans else "0" for spans in found)]


def main(fault: str = "") -> int:
    if fault == "--list":
        print_rows((one.name, "parser", one.blame, one.op, one.pattern, one.subject) for one in FAULTS)
        return 0
    require_known(fault, (one.name for one in FAULTS))
    sys.setrecursionlimit(MOST_DEPTH)
    # A count may have any number of digits.
    sys.set_int_max_str_digits(0)
    serve(lambda fields: reply(fields, fault), unquote)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
