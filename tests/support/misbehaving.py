"""Usage: misbehaving.py HABIT [FILE]. A right matcher behind the protocol, with one bad habit."""

import os
import random
import signal
import sys
import time

from planted import is_match

habit, pid_file = sys.argv[1], sys.argv[2] if len(sys.argv) > 2 else ""


def leave_daemon():
    if os.fork() == 0:
        os.setsid()
        if os.fork() == 0:
            with open(pid_file, "a") as file:
                print(os.getpid(), file=file)
            time.sleep(600)
        os._exit(0)
    while not os.path.exists(pid_file) or os.path.getsize(pid_file) == 0:
        time.sleep(0.01)


def misbehave_on_plus():
    """Returns a reply, or None to answer as usual."""
    if habit == "orphan":
        os.system("setsid sleep 600 &")
    if habit == "spawn":
        os.system("for n in $(seq 140); do sleep 600 & done")
    if habit in ("hang", "orphan", "spawn"):
        time.sleep(600)
    while habit == "flood-stderr":
        sys.stderr.write("x" * 100_000)
    if habit in ("die-slowly", "answer-slowly", "err-slowly"):
        time.sleep(0.6)
    if habit in ("crash", "die-slowly"):
        os.kill(os.getpid(), signal.SIGSEGV)
    if habit == "raise":
        raise ValueError("no plus \x1b[31m\n::error::here")
    if habit == "exit":
        sys.exit(0)
    if habit == "noise":
        sys.stderr.write("noise " * 20_000)
    hoard = []
    while habit == "eat":
        hoard.append(b"x" * 10_000_000)
    while habit == "flood":
        sys.stdout.write("x" * 100_000)
    return {"refuse": "error\tno plus", "limit": "limit\ttoo much", "babble": "yes"}.get(habit)


def matches(pattern, subject, earlier, position):
    if habit == "crash-on-empty" and not subject:
        sys.exit(3)
    right = is_match(pattern, subject)
    if habit == "stale" and "{" in earlier:
        return right and "|" not in pattern
    if habit == "third-subject" and position == 2:
        return not right
    if habit == "from-third-subject" and (position == 2 or spoiled):
        spoiled.add(pattern)
        return not right
    if habit == "flaky" and "[" in pattern and random.random() < 0.3:
        return not right
    return right


def reply(pattern, subjects, earlier):
    if habit == "leak":
        leaked.append(b"x" * 500_000)
    if habit == "limit-large" and len(pattern) > 20:
        return "limit\ttoo long"
    if habit == "overflow-large" and max(map(len, subjects)) > 20:
        raise RecursionError
    if habit == "die-slowly-on-large" and max(map(len, subjects)) > 8:
        time.sleep(0.6)
        sys.exit(3)
    if habit == "err-slowly-on-large" and max(map(len, subjects)) > 8:
        time.sleep(0.4)
        return "ok\t" + "".join("01"[is_match(pattern, s) != (len(s) > 8)] for s in subjects)
    if "+" in pattern and (instead := misbehave_on_plus()):
        return instead
    if habit == "err-slowly":
        pattern = pattern.replace("+", "*")
    return "ok\t" + "".join("01"[matches(pattern, s, earlier, i)] for i, s in enumerate(subjects))


if habit == "daemon":
    leave_daemon()
previous, leaked, spoiled = "", [], set()
for line in sys.stdin:
    op, text, *rest = line.rstrip("\n").split("\t")
    answer = "ok\tname=bad\tfeatures=Match,Set,Rep,Many" if op == "hello" else reply(text, rest, previous)
    sys.stdout.write(answer + ("\r\n" if habit == "crlf" else "\n"))
    sys.stdout.flush()
    previous = text
