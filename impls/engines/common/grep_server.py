"""Usage: grep_server.py COMMAND o|ob [NAME=PATTERN...]. A grep behind the line protocol.

Spans come from -o, and from -b if it has that. It is taken to lack each feature, part or character NAME whose
PATTERN does not find "ab".
"""

import itertools
import re
import subprocess
import sys
from urllib.parse import quote, unquote

COMMAND, FIND, *PROBES = sys.argv[1:]
MODES = {"match": "x", "search": "", "find": FIND, "find-all": FIND}


def grep(options: str, pattern: str, text: str) -> "subprocess.CompletedProcess[str]":
    # ripgrep's Unicode mode only where it is needed, so that both are tested.
    is_wide = re.search(r"[^\x00-\x7f]|\\([pP]|x{)", pattern + " " + text)
    words = [word for word in COMMAND.split() if word != "--no-unicode" or not is_wide]
    command, pipe = [*words, options, "-e", pattern], subprocess.PIPE
    return subprocess.run(command, input=text, stdout=pipe, stderr=pipe, encoding="utf-8", errors="replace")


def hello() -> "list[str]":
    probes = (probe.partition("=") for probe in PROBES)
    lacking = [name for name, _, pattern in probes if grep("-n", pattern, "ab\n").returncode != 0]
    without = [name for name in lacking if len(name) > 1]
    alphabet = [char for char in map(chr, range(32, 127)) if char not in lacking]
    return ["ok", "protocol=2", "without=" + ",".join(without), "alphabet=" + quote("".join(alphabet))]


def spans_of_each(lines: "list[str]", subjects: "list[str]") -> "list[list[str]]":
    offsets = [0, *itertools.accumulate(len(subject.encode()) + 1 for subject in subjects)]
    spans: "list[list[str]]" = [[] for _ in subjects]
    for line in lines:
        number, *offset, text = line.split(":", len(FIND))
        index = int(number) - 1
        start = int(offset[0]) - offsets[index] if offset else subjects[index].find(text)
        spans[index].append(f"{start},{start + len(text.encode())}")
    return spans


def reply(request: str, pattern: str, subjects: "list[str]") -> "list[str]":
    op, _, flags = request.partition("/")
    if op == "hello":
        return hello()
    run = grep(f"-n{MODES[op]}{flags}", pattern, "\n".join(subjects) + "\n")
    if run.returncode not in (0, 1, 2):
        sys.exit(f"{run.stderr}{COMMAND} ended with status {run.returncode}")
    if run.returncode == 2:
        at_limit = any(word in run.stderr for word in ("too big", "size limit", "exhausted", "overflow"))
        return ["limit" if at_limit else "error", quote(" ".join(run.stderr.split()))]
    lines = run.stdout.split("\n")[:-1]
    if op.startswith("find"):
        most = 1 if op == "find" else None
        return ["ok", *(" ".join(spans[:most]) or "-" for spans in spans_of_each(lines, subjects))]
    numbers = {int(line.partition(":")[0]) for line in lines}
    return ["ok", "".join("01"[index + 1 in numbers] for index in range(len(subjects)))]


for request_line in sys.stdin:
    first, second, *rest = map(unquote, request_line.rstrip("\n").split("\t"))
    print("\t".join(reply(first, second, rest)), flush=True)
