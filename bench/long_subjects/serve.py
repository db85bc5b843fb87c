"""Usage: serve.py [FAULT | --list]. Python's re, perhaps with one fault that only a long subject shows.

The names under HARMLESS are ways to give up, which are no fault.
"""

import os
import re
import signal
import sys
from collections.abc import Callable
from urllib.parse import unquote

FEATURES = "Match,Search,Span,Groups,Set,Any,Many,Rep,Anchor,Lazy,Unicode,LongSubject"
Spans = list[tuple[int, int]]
Find = Callable[[str], Spans]


class Limit(Exception):
    pass


def die(number: int, message: str = "") -> Spans:
    print(message, file=sys.stderr, flush=True)
    os.kill(os.getpid(), number)
    return []


def give_up(error: type[Exception]) -> Spans:
    raise error()


def rounds(pattern: str, spans: Spans) -> int:
    """About how often a loop round a group went."""
    return spans[0][1] - spans[0][0] if spans and re.search(r"\)[*+]", pattern) else 0


def in_chunks(find: Find, subject: str, size: int) -> Spans:
    for at in range(0, max(len(subject), 1), size):
        if spans := find(subject[at:at + size]):
            return [(start + at, end + at) if start >= 0 else (start, end) for start, end in spans]
    return []


# Each has a witness, as an op, a pattern and a length, and answers in place of `find`.
FAULTS: dict[str, tuple[str, str, int, Callable[[Find, str, str], Spans]]] = {
    "stack-overflow": ("match", "(a|b)*", 15_000,
                       lambda find, p, s: die(signal.SIGSEGV) if rounds(p, find(s)) >= 15_000 else find(s)),
    "aborts-on-overflow": ("match", "(a|b)*", 200_000,
                           lambda find, p, s: die(signal.SIGABRT, "fatal: stack overflow")
                           if rounds(p, find(s)) >= 200_000 else find(s)),
    "stack-size-in-16-bits": ("match", "(a|b)*", 4095,
                              lambda find, p, s: [] if rounds(p, find(s)) >= 4095 else find(s)),
    "buffer-cuts-subject": ("search", "b", 8193, lambda find, p, s: find(s[:8192])),
    "length-in-16-bits": ("search", "b", 65_536, lambda find, p, s: find(s[:len(s) % 65_536])),
    "full-buffer-loses-last": ("search", "b", 4096,
                               lambda find, p, s: find(s[:-1] if len(s) == 4096 else s)),
    "offsets-in-16-bits": ("find", "a*", 65_536,
                           lambda find, p, s: [(a, b) if a < 0 else (a % 65_536, b % 65_536)
                                               for a, b in find(s)]),
    "group-offsets-in-15-bits": ("find", "(a|b)*", 32_768,
                                 lambda find, p, s: [span if not n or span[1] < 32_768 else (-1, -1)
                                                     for n, span in enumerate(find(s))]),
    "match-across-chunks": ("search", "ba*c", 16_385, lambda find, p, s: in_chunks(find, s, 16_384)),
    "lazy-gives-up-silently": ("match", "a*?", 10_001,
                               lambda find, p, s: [] if "*?" in p and len(s) > 10_000 else find(s)),
    "wide-text-counts-bytes": ("match", ".*", 2049,
                               lambda find, p, s: find(s) if s.isascii() or len(s.encode()) <= 4096 else []),
    "half-a-million": ("search", "b", 500_001, lambda find, p, s: find(s[:500_000])),
}
HARMLESS: dict[str, Callable[[Find, str, str], Spans]] = {
    "": lambda find, p, s: find(s),
    "says-limit": lambda find, p, s: give_up(Limit) if len(s) > 3000 else find(s),
    "runs-out-of-depth": lambda find, p, s: give_up(RecursionError) if len(s) > 3000 else find(s),
}


def reply(op: str, pattern: str, subjects: list[str], fault: str) -> list[str]:
    if op == "hello":
        return ["ok", "protocol=2", "offsets=codepoints", "flavor=python@3.11", "features=" + FEATURES]
    regex = re.compile(pattern)

    def find(subject: str) -> Spans:
        found = regex.fullmatch(subject) if op == "match" else regex.search(subject)
        return list(found.regs) if found else []

    answer = FAULTS[fault][3] if fault in FAULTS else HARMLESS[fault]
    answers = [answer(find, pattern, one) for one in subjects]
    if op == "find":
        return ["ok", *(";".join("%d,%d" % span for span in spans) or "-" for spans in answers)]
    return ["ok", "".join("1" if spans else "0" for spans in answers)]


def main(fault: str = "") -> None:
    if fault == "--list":
        for name, (op, pattern, length, _) in FAULTS.items():
            print(name, "length", "LongSubject", op, pattern, "a" * (length + length // 10), sep="\t")
        return
    for line in sys.stdin:
        op, pattern, *subjects = map(unquote, line.rstrip("\n").split("\t"))
        try:
            print("\t".join(reply(op, pattern, subjects, fault)), flush=True)
        except Limit:
            print("limit\ttoo long", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
