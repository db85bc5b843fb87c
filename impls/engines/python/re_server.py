"""Python's re module behind the line protocol, in syntax that Python 3.4 takes."""

import re
import sys
import warnings
from urllib.parse import quote, unquote

# Before 3.14, \B never matches the empty string. The documentation says so, so it is no fault.
SINCE = {"EmptyNonBoundary": (3, 14), "Atomic": (3, 11), "Possessive": (3, 11)}
WITHOUT = ",".join(name for name in SINCE if sys.version_info < SINCE[name])
FLAGS = {"i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL}

# It warns of sets that a later version may read in another way.
warnings.simplefilter("ignore")


def span(found: "re.Match[str] | None", group: int = 0) -> str:
    return "%d,%d" % found.span(group) if found else "-"


def spans(op: str, pattern: "re.Pattern[str]", subject: str) -> str:
    if op == "find-all":
        return " ".join(map(span, pattern.finditer(subject))) or "-"
    if op == "find-from":
        return " ".join(span(pattern.search(subject, start)) for start in range(len(subject) + 1))
    found = pattern.search(subject)
    return ";".join(span(found, group) for group in range(pattern.groups + 1)) if found else "-"


def reply(request: str, text: str, subjects: "list[str]") -> "list[str]":
    op, _, flags = request.partition("/")
    if op == "hello":
        version = sys.version.split()[0]
        return ["ok", "protocol=2", "offsets=codepoints", "without=" + WITHOUT, "version=" + version]
    try:
        pattern = re.compile(text, sum(FLAGS[flag] for flag in flags))
    except (re.error, ValueError) as error:  # the second is for flags that contradict each other
        return ["error", quote(str(error))]
    except (AssertionError, OverflowError) as error:  # on too many groups before 3.5, or a huge count
        return ["limit", str(error)]
    if op.startswith("find"):
        return ["ok"] + [spans(op, pattern, subject) for subject in subjects]
    test = pattern.search if op == "search" else pattern.fullmatch
    digits = "".join("1" if test(subject) else "0" for subject in subjects)
    return ["ok", quote(pattern.pattern), digits] if op == "parse" else ["ok", digits]


for line in sys.stdin:
    fields = line.rstrip("\n").split("\t")
    request, text, *subjects = map(unquote, fields) if "%" in line else fields
    print("\t".join(reply(request, text, subjects)), flush=True)
