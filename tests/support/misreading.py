"""Usage: misreading.py FEATURES [FAULT...]. Python's re as a server, with faults of syntax or tables."""

import os
import re
import sys
import warnings
from urllib.parse import quote, unquote

FEATURES, *FAULTS = sys.argv[1:]
# Each turns a text into another before it is compiled.
MISREADINGS = {
    "open-minimum": (r"(?<=[a-z])\{,(?=\d+\})", r"\\{,"),
    "takes-reversed-count": (r"\{[12],0\}", "{0,1}"),
    "takes-one-reversed-count": (r"\{1,0\}", "{0,1}"),
    "lookahead-is-inverted": (r"\(\?([=!])", lambda found: "(?" + "!="[found[1] == "!"]),
    "refuses-octal": (r"(?<!\\)\\0", r"\\j"),
}
# Each has the engine see other characters in a subject.
TABLES = {
    "ethiopic-is-no-word": dict.fromkeys(range(0x1210, 0x1220), "\u2603"),
    "arrow-is-a-digit": {0x21a5: "\u0663"},
    "armenian-fold": {0x0571: "\u4e00"},
}
# Each gives its reply to a text that has this in it.
REFUSALS = {
    "zero-refused": (r"\{0(,0)?\}", ["error", "No count of zero"]),
    "zero-unsupported": (r"\{0(,0)?\}", ["unsupported", "No count of zero"]),
    "counts-unsupported": (r"\{", ["unsupported", "No counts"]),
}
warnings.simplefilter("ignore")


def reply(request, text, subjects):
    op, _, flags = request.partition("/")
    if op == "hello":
        version = sys.version.split()[0]
        return ["ok", "protocol=2", "flavor=python", "version=" + version, "features=" + FEATURES]
    if "dies-on-unclosed-name" in FAULTS and re.search(r"\(\?P<\w*$", text):
        os.abort()
    for fault in FAULTS:
        if fault in REFUSALS and re.search(REFUSALS[fault][0], text):
            return REFUSALS[fault][1]
        if fault in MISREADINGS:
            text = re.sub(*MISREADINGS[fault], text)
        elif fault in TABLES and (flags == "i") == fault.endswith("fold"):
            subjects = [subject.translate(TABLES[fault]) for subject in subjects]
    try:
        pattern = re.compile(text, re.IGNORECASE if flags == "i" else 0)
    except (re.error, ValueError) as error:
        return ["error", quote(str(error))]
    return ["ok", "".join("01"[bool(pattern.search(subject))] for subject in subjects)]


for line in sys.stdin:
    first, second, *rest = map(unquote, line.rstrip("\n").split("\t"))
    print("\t".join(reply(first, second, rest)), flush=True)
