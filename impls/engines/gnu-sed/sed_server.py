"""GNU sed behind the line protocol. It is told to put marks round each match."""

import re
import subprocess
import sys
from urllib.parse import quote, unquote


def spans_in(line: bytes) -> str:
    marks = [found.start() - count for count, found in enumerate(re.finditer(b"[\2\3]", line))]
    return " ".join("%d,%d" % span for span in zip(marks[::2], marks[1::2])) or "-"


def reply(request: str, pattern: str, subjects: "list[str]") -> "list[str]":
    op, _, flags = request.partition("/")
    if op == "hello":
        return ["ok", "protocol=2"]
    script = "s\1%s\1\2&\3\1%s" % (pattern, flags.upper() + "g" * (op == "find-all"))
    lines = "".join(subject + "\n" for subject in subjects).encode()
    run = subprocess.run(["sed", "-e", script], input=lines, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    message = run.stderr.decode(errors="replace")
    if run.returncode not in (0, 1):
        sys.exit("%ssed ended with status %d" % (message, run.returncode))
    if run.returncode == 1:
        return ["limit" if "too big" in message or "exhausted" in message else "error", quote(message)]
    answers = [spans_in(line) for line in run.stdout.split(b"\n")[:-1]]
    return ["ok", "".join("01"[spans != "-"] for spans in answers)] if op == "search" else ["ok", *answers]


for request_line in sys.stdin:
    first, second, *rest = map(unquote, request_line.rstrip("\n").split("\t"))
    print("\t".join(reply(first, second, rest)), flush=True)
