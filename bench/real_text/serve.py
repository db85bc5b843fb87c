"""Usage: serve.py [FAULT | --list]. A matcher with every feature of real text, and perhaps one fault."""

import re
import sys
import warnings
from pathlib import Path
from urllib.parse import quote, unquote

# Run as a script, this file has its own folder on the path; the package is found from the folder above.
sys.path[0] = str(Path(__file__).resolve().parent.parent)

from real_text.catalogue import FAULTS  # noqa: E402
from real_text.translate import compiled  # noqa: E402
from serving import print_rows, require_known, serve  # noqa: E402

FEATURES = ("Match,Search,Span,Groups,Set,Rep,Any,Many,Opt,Range,NegSet,Escape,Anchor,InnerAnchor,IgnoreCase,"
            "Empty,Boundary,Shorthand,Lazy,NonCapturing,Named,CodeEscape,Newline,Multiline,DotAll,"
            "InlineFlags,TextAnchor,Unicode,UnicodeCase,UnicodeWord,Property,FindAll,Offset")

Span = tuple[int, int]


def first_from(regex: re.Pattern[str], subject: str, start: int, slices: bool) -> Span:
    found = regex.search(subject[start:]) if slices else regex.search(subject, start)
    return (found.start() + slices * start, found.end() + slices * start) if found else (-1, -1)


def every_match(regex: re.Pattern[str], subject: str, fault: str) -> list[Span]:
    spans = [found.span() for found in regex.finditer(subject)]
    if fault == "find-all-drops-last-empty":
        return [span for span in spans if span[0] < len(subject) or not subject]
    has_empty = any(start == end for start, end in spans)
    if fault != "find-all-steps" and (has_empty or not fault.startswith("find-all-")):
        return spans
    spans, at = [], 0
    while at <= len(subject) and (span := first_from(regex, subject, at, fault == "find-all-slices"))[0] >= 0:
        spans.append(span)
        at = span[1] + (span[0] == span[1] or fault == "find-all-skips-after-match")
    return spans


def spans_for(op: str, regex: re.Pattern[str], subject: str, fault: str) -> str:
    def offset(at: int) -> int:
        if fault == "offsets-count-surrogates":
            return len(subject[:at].encode("utf-16-le")) // 2
        return len(subject[:at].encode()) if fault == "offsets-count-bytes" else at

    if op == "find":
        found = regex.search(subject)
        spans = [found.span(group) for group in range(regex.groups + 1)] if found else []
    elif op == "find-all":
        spans = every_match(regex, subject, fault)
    else:
        spans = [first_from(regex, subject, at, fault == "offset-slices") for at in range(len(subject) + 1)]
    texts = ["-" if start < 0 else f"{offset(start)},{offset(end)}" for start, end in spans]
    return (";" if op == "find" else " ").join(texts) or "-"


def reply(fields: list[str], fault: str) -> list[str]:
    request, pattern, *subjects = fields
    op, _, flags = request.partition("/")
    if op == "hello":
        return ["ok", "protocol=2", "offsets=codepoints", "flavor=python", "version=3.11",
                "features=" + FEATURES]
    try:
        regex = compiled(pattern, flags, "".join(subjects), fault)
    except re.error as error:
        return ["error", quote(str(error))]
    if op.startswith("find"):
        return ["ok", *(spans_for(op, regex, subject, fault) for subject in subjects)]
    test = regex.search if op == "search" else regex.fullmatch
    return ["ok", "".join("1" if test(subject) else "0" for subject in subjects)]


def main(fault: str = "") -> int:
    if fault == "--list":
        print_rows((one.name, "real-text", one.blame, one.op, one.pattern, one.subject) for one in FAULTS)
        return 0
    require_known(fault, (one.name for one in FAULTS))
    warnings.simplefilter("ignore")
    serve(lambda fields: reply(fields, fault), unquote)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
