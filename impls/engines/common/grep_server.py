"""Usage: grep_tool.py gnu|busybox|ripgrep. A grep behind the line protocol, with spans from -o."""

import itertools
import os
import subprocess
import sys

FEATURES = "Match,Search,Span,Set,Rep,Any,Many,Opt,Range,NegSet,Class,Escape,Anchor,InnerAnchor,IgnoreCase"
# Each has its command, one that prints its version, and the parts that it lacks. -o shows nothing of an empty
# match. BusyBox gives no offset, so there the matched text is looked for.
TOOLS = {
    "gnu": ("grep -E", "grep --version", "EmptySpan,DigitShorthand"),
    "busybox": ("busybox grep -E", "busybox", "EmptySpan,AssertedSpan,DigitShorthand"),
    "ripgrep": ("rg --no-config --no-unicode", "rg --version", "EmptySpan"),
}
# Versions differ, and BusyBox has what its C library has. So all but GNU's are asked if these find "ab".
EXTRAS = {"Empty": "a(|c)b", "Boundary": r"\bab", "NonBoundary": r"a\Bb", "Shorthand": r"\w\S"}
TOOL = sys.argv[1]
COMMAND, VERSION, WITHOUT = TOOLS[TOOL]
MODES = {"match": "x", "search": "", "find": "o" if TOOL == "busybox" else "ob"}
# GNU grep has faults that show in one locale only.
LOCALE = os.environ.get("LC_ALL", "")
PIPE = "printf '%s\\n' {subjects} | " + f"LC_ALL={LOCALE} {COMMAND}" + "{i} -i{/i}{x} -x{/x}"
REPRODUCER = f"{PIPE} -n -e {{pattern}}; {PIPE} -{MODES['find']} -e {{pattern}}"


def output_of(command: "list[str]", text: str = "") -> "subprocess.CompletedProcess[str]":
    pipe = subprocess.PIPE
    return subprocess.run(command, input=text, stdout=pipe, stderr=pipe, universal_newlines=True)


def finds(pattern: str) -> bool:
    return output_of([*COMMAND.split(), "-e", pattern], "ab\n").returncode == 0


def hello() -> "list[str]":
    version = output_of(VERSION.split()).stdout.splitlines()[0]
    features = [FEATURES, *(name for name, pattern in EXTRAS.items() if TOOL == "gnu" or finds(pattern))]
    without = WITHOUT
    keys = [f"version={version}", f"reproducer={REPRODUCER}"]
    if TOOL == "ripgrep":
        features.append("Lazy")
        keys.append("flavor=rust")
        # Before 14 it refuses a set with nothing in it, and an escape before what is not special there.
        without += "" if finds(r"a|[^\w\W]") else ",EmptySet"
        keys += [] if finds(r"a|\!") else ["alphabet=" + "".join(map(chr, range(32, 127))).replace("!", "")]
    return ["ok", "features=" + ",".join(features), f"without={without}", *keys]


def first_spans(lines: "list[str]", subjects: "list[str]") -> "list[str]":
    offsets = [0, *itertools.accumulate(len(subject) + 1 for subject in subjects)]
    spans = ["-"] * len(subjects)
    for line in reversed(lines):
        number, *offset, text = line.split(":", 1 if TOOL == "busybox" else 2)
        index = int(number) - 1
        start = int(offset[0]) - offsets[index] if offset else subjects[index].find(text)
        spans[index] = f"{start},{start + len(text)}"
    return spans


def reply(request: str, pattern: str, subjects: "list[str]") -> "list[str]":
    op, _, flags = request.partition("/")
    if op == "hello":
        return hello()
    run = output_of([*COMMAND.split(), f"-n{MODES[op]}{flags}", "-e", pattern], "\n".join(subjects) + "\n")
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
