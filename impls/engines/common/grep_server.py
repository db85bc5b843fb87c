"""Usage: grep_server.py PREFORK COMMAND o|ob|sed [NAME=PATTERN...]. A grep or a sed behind the line protocol.

PREFORK is the library built from prefork.cpp, which need not exist. A grep's spans come from -o, and from -b
if it has that. It is taken to lack each feature or part NAME whose PATTERN does not find "ab".
"""

import itertools
import os
import re
import socket
import subprocess
import sys
import tempfile
from urllib.parse import quote, unquote

PREFORK, COMMAND, FIND, *PROBES = sys.argv[1:]
MODES = {"match": "x", "search": "", "find": FIND, "find-all": FIND}


class Tool:
    """Runs a command again and again, from one loaded copy unless it is linked statically."""

    def __init__(self, words: "list[str]") -> None:
        self.words = words
        self.files = [tempfile.TemporaryFile(buffering=0) for _ in range(3)]
        self.channel, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        if os.path.exists(PREFORK):
            # By its descriptor, as LD_PRELOAD cannot hold a path with a space.
            library = os.open(PREFORK, os.O_RDONLY)
            more = {"LD_PRELOAD": f"/proc/self/fd/{library}", "RXCHECK_PREFORK": str(theirs.fileno())}
            self.parent = self.start([], {**os.environ, **more}, [library, theirs.fileno()])
        theirs.close()
        self.forks = bool(self.channel.recv(4))

    def start(self, more: "list[bytes]", env: "dict[str, str]",
              kept: "list[int]") -> "subprocess.Popen[bytes]":
        given, out, err = self.files
        return subprocess.Popen([*self.words, *more], stdin=given, stdout=out, stderr=err, env=env or None,
                                pass_fds=kept)

    def run(self, arguments: "list[str]", text: str) -> "tuple[int, bytes, str]":
        """The exit status, or minus the signal; standard output; and standard error."""
        for file, contents in zip(self.files, (text.encode(), b"", b"")):
            file.seek(0)
            file.truncate(os.pwrite(file.fileno(), contents, 0))
        more = [argument.encode() for argument in arguments]
        if self.forks:
            self.channel.send(b"\0".join([*more, b""]))
            ended = int.from_bytes(self.channel.recv(4) or sys.exit("it could not be forked"), sys.byteorder)
            status = -os.WTERMSIG(ended) if os.WIFSIGNALED(ended) else os.WEXITSTATUS(ended)
        else:
            status = self.start(more, {}, []).wait()
        out, err = (os.pread(file.fileno(), file.tell(), 0) for file in self.files[1:])
        return status, out, err.decode(errors="replace")


TOOL = Tool(COMMAND.split())


def hello() -> "list[str]":
    probes = (probe.partition("=") for probe in PROBES)
    lacking = [name for name, _, pattern in probes if TOOL.run(["-n", "-e", pattern], "ab\n")[0] != 0]
    return ["ok", "protocol=2", "without=" + ",".join(lacking)]


def spans_printed(lines: "list[bytes]", subjects: "list[str]") -> "list[list[str]]":
    offsets = [0, *itertools.accumulate(len(subject.encode()) + 1 for subject in subjects)]
    spans: "list[list[str]]" = [[] for _ in subjects]
    for line in lines:
        number, *offset, text = line.split(b":", len(FIND))
        index = int(number) - 1
        start = int(offset[0]) - offsets[index] if offset else subjects[index].encode().find(text)
        spans[index].append(f"{start},{start + len(text)}")
    return spans


def spans_marked(line: bytes) -> "list[str]":
    marks = [found.start() - count for count, found in enumerate(re.finditer(b"[\2\3]", line))]
    return ["%d,%d" % span for span in zip(marks[::2], marks[1::2])]


def reply(request: str, pattern: str, subjects: "list[str]") -> "list[str]":
    op, _, flags = request.partition("/")
    if op == "hello":
        return hello()
    text = "\n".join(subjects) + "\n"
    # sed is told to put marks round each match.
    script = "s\1%s\1\2&\3\1%s" % (pattern, flags.upper() + "g" * (op == "find-all"))
    arguments = ["-e", script] if FIND == "sed" else [f"-n{MODES[op]}{flags}", "-e", pattern]
    refusals = (1, 4) if FIND == "sed" else (2,)
    status, out, err = TOOL.run(arguments, text)
    if status not in (0, 1, *refusals):
        sys.exit(f"{err}{COMMAND} ended with status {status}")
    if status in refusals:
        at_limit = any(word in err for word in ("too big", "size limit", "exhausted", "overflow"))
        return ["limit" if at_limit else "error", quote(" ".join(err.split()))]
    lines = out.split(b"\n")[:-1]
    if op.startswith("find"):
        every = map(spans_marked, lines) if FIND == "sed" else spans_printed(lines, subjects)
        return ["ok", *(" ".join(spans[:1 if op == "find" else None]) or "-" for spans in every)]
    if FIND == "sed":
        return ["ok", "".join("01"[b"\2" in line] for line in lines)]
    numbers = {int(line.partition(b":")[0]) for line in lines}
    return ["ok", "".join("01"[index + 1 in numbers] for index in range(len(subjects)))]


for request_line in sys.stdin:
    first, second, *rest = map(unquote, request_line.rstrip("\n").split("\t"))
    print("\t".join(reply(first, second, rest)), flush=True)
