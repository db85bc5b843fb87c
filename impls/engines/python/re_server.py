"""Python's re module behind the line protocol, in syntax that Python 3.4 takes."""

import re
import sys
import warnings
from urllib.parse import quote, unquote, unquote_to_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Before 3.14, \B never matches the empty string. The documentation says so, so it is no fault.
SINCE = {"EmptyNonBoundary": (3, 14), "Atomic": (3, 11), "Possessive": (3, 11),
         "Replace": (3, 7), "Split": (3, 7)}
WITHOUT = ",".join(name for name in SINCE if sys.version_info < SINCE[name])
FLAGS = {"i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL, "b": re.ASCII}

# It warns of sets that a later version may read in another way.
warnings.simplefilter("ignore")


def span(found: "re.Match[Any] | None", group: int = 0) -> str:
    return "%d,%d" % found.span(group) if found else "-"


def spans(op: str, pattern: "re.Pattern[Any]", subject: "Any") -> str:
    if op == "find-all":
        return " ".join(map(span, pattern.finditer(subject))) or "-"
    if op == "find-from":
        return " ".join(span(pattern.search(subject, start)) for start in range(len(subject) + 1))
    found = pattern.search(subject)
    return ";".join(span(found, group) for group in range(pattern.groups + 1)) if found else "-"


def encoded(text: "str | bytes | None") -> str:
    return quote(text.encode(errors="surrogatepass") if isinstance(text, str) else text or b"")


def answers(op: str, pattern: "re.Pattern[Any]", subjects: "list[Any]") -> "list[str]":
    if op.startswith("find"):
        return [spans(op, pattern, subject) for subject in subjects]
    if op == "replace":
        return [encoded(pattern.sub(subjects[0], subject)) for subject in subjects[1:]]
    if op == "split":
        return ["".join(encoded(piece) + ";" for piece in pattern.split(subject)) for subject in subjects]
    test = pattern.search if op == "search" else pattern.fullmatch
    digits = "".join("1" if test(subject) else "0" for subject in subjects)
    return [quote(pattern.pattern), digits] if op == "parse" else [digits]


def reply(op: str, flags: str, fields: "list[Any]") -> "list[str]":
    if op == "hello":
        version = sys.version.split()[0]
        return ["ok", "protocol=2", "offsets=codepoints", "without=" + WITHOUT, "version=" + version]
    try:
        pattern = re.compile(fields[0], sum(FLAGS[flag] for flag in flags))
    except (re.error, ValueError) as error:  # the second is for flags that contradict each other
        return ["error", quote(str(error))]
    except (AssertionError, OverflowError) as error:  # on too many groups before 3.5, or a huge count
        return ["limit", str(error)]
    try:
        return ["ok"] + answers(op, pattern, fields[1:])
    except (re.error, IndexError) as error:  # in a template
        return ["error", quote(str(error))]


def decoded(field: str, flags: str) -> "Any":
    return unquote_to_bytes(field) if "b" in flags else unquote(field, errors="surrogatepass")


for line in sys.stdin:
    request, *fields = line.rstrip("\n").split("\t")
    op, _, flags = request.partition("/")
    texts = [decoded(field, flags) for field in fields] if "%" in line or "b" in flags else fields
    print("\t".join(reply(op, flags, texts)), flush=True)
