"""Usage: grep_server.py COMMAND o|ob [NAME=PATTERN...]. A grep behind the line protocol.

Spans come from -o, and from -b if it has that. It is taken to lack each feature, part or character NAME whose
PATTERN does not find "ab".
"""

import itertools
import subprocess
import sys

COMMAND, FIND, *PROBES = sys.argv[1:]
MODES = {"match": "x", "search": "", "find": FIND}


def grep(options: str, pattern: str, text: str) -> "subprocess.CompletedProcess[str]":
    command, pipe = [*COMMAND.split(), options, "-e", pattern], subprocess.PIPE
    return subprocess.run(command, input=text, stdout=pipe, stderr=pipe, universal_newlines=True)


def hello() -> "list[str]":
    probes = (probe.partition("=") for probe in PROBES)
    lacking = [name for name, _, pattern in probes if grep("-n", pattern, "ab\n").returncode != 0]
    without = [name for name in lacking if len(name) > 1]
    alphabet = [char for char in map(chr, range(32, 127)) if char not in lacking]
    return ["ok", "without=" + ",".join(without), "alphabet=" + "".join(alphabet)]


def first_spans(lines: "list[str]", subjects: "list[str]") -> "list[str]":
    offsets = [0, *itertools.accumulate(len(subject) + 1 for subject in subjects)]
    spans = ["-"] * len(subjects)
    for line in reversed(lines):
        number, *offset, text = line.split(":", len(FIND))
        index = int(number) - 1
        start = int(offset[0]) - offsets[index] if offset else subjects[index].find(text)
        spans[index] = f"{start},{start + len(text)}"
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
        return ["limit" if at_limit else "error", " ".join(run.stderr.split())]
    lines = run.stdout.splitlines()
    if op == "find":
        return ["ok", *first_spans(lines, subjects)]
    numbers = {int(line.partition(":")[0]) for line in lines}
    return ["ok", "".join("01"[index + 1 in numbers] for index in range(len(subjects)))]


for request_line in sys.stdin:
    first, second, *rest = request_line.rstrip("\n").split("\t")
    print("\t".join(reply(first, second, rest)), flush=True)
