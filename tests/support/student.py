"""Usage: student.py HABIT FAULT ARGUMENT... Python's re, called and answering as students' programs do.

FAULT is none, plus (a+ is read as a*), prefix (a whole match may stop short) or skips (the first character
is lost).
"""

import os
import re
import sys

HABIT, FAULT, *ARGUMENTS = sys.argv[1:]
WHOLE = HABIT in ("whole", "accepts", "dollar", "sentence", "columns", "keeps-newline")


def matches(pattern, subject):
    pattern = pattern.replace("+", "*") if FAULT == "plus" else pattern
    subject = subject[1:] if FAULT == "skips" else subject
    find = re.search if not WHOLE else re.match if FAULT == "prefix" else re.fullmatch
    return find(pattern, subject, re.DOTALL) is not None


def usage():
    print("usage: grep PATTERN FILE")
    sys.exit(0)


def with_a_file():
    if HABIT == "dash-e" and ARGUMENTS[:1] != ["-E"] or len(ARGUMENTS) != 2 + (HABIT == "dash-e"):
        usage()
    pattern, path = ARGUMENTS[-2:][::-1] if HABIT == "file-first" else ARGUMENTS[-2:]
    if not os.path.isfile(path):
        usage()
    text = open(path).read()
    lines = text.splitlines()
    if HABIT == "final-newline" and text.endswith("\n"):
        raise IndexError("string index out of range")
    try:
        found = [(number, line) for number, line in enumerate(lines, 1) if matches(pattern, line)]
    except re.error as error:
        print(f"Error: {error}")
        sys.exit(0)
    if HABIT == "banner":
        print(f"== mygrep 1.0 ==\nPattern: {pattern}\na\n")
    if HABIT == "tree":
        print("\n".join(" " * depth + letter for depth, letter in enumerate(pattern)), "\nMatching lines:")
    if HABIT == "table":
        rows = [f"{state} | {letter}" for state, letter in enumerate(pattern)]
        print("state | on", *rows, "-" * 10, sep="\n")
    if HABIT == "tokens":
        print(*pattern, "", sep="\n")
    if HABIT == "columns":
        for line in lines:
            print(f"{line:<6} {'ACCEPT' if matches(pattern, line) else 'REJECT'}")
        return
    if HABIT == "heading" and found:
        print("Found:")
    if HABIT == "sentence":
        for line in lines:
            print(f'"{line}"', "matches" if matches(pattern, line) else "does not match", f"/{pattern}/")
        return
    for number, line in found:
        print({"colour": re.sub(pattern, lambda part: f"\x1b[31m{part[0]}\x1b[0m", line),
               "numbers": f"{number:2}: {line}",
               "table": f"{path}, line {number - 1}: {line}",
               "spaces": " ".join(line.split())}.get(HABIT, line))
    if HABIT == "heading":
        print(f"{len(found)} match{'' if len(found) == 1 else 'es'}" if found else "Nothing found.")
    if HABIT == "banner":
        print(f"\nDone in {os.getpid() % 97}ms")
    sys.exit(0 if found or HABIT != "dash-e" else 1)


def dialogue():
    pattern = input("Regex: ")
    while True:
        subject = input("String: ")
        if HABIT == "dollar":
            subject = {"$": "", "": "?"}.get(subject, subject)
        print("Accepted" if matches(pattern, subject) else "Rejected")


def menu():
    pattern = input("Regex: ") if HABIT == "late-menu" else ""
    while True:
        print("[p] New pattern   [t] Test a string   [q] Quit")
        choice = sys.stdin.readline().strip()
        if choice == "p" and HABIT == "menu":
            pattern = sys.stdin.readline().rstrip("\n")
        elif choice == "t":
            print("> Result:", "match" if matches(pattern, sys.stdin.readline().rstrip("\n")) else "no match")
        elif choice == "q":
            return


if HABIT in ("one-line", "keeps-newline"):
    if ARGUMENTS[0] != "-E":
        sys.exit("Expected first argument to be '-E'")
    print("Logs from your program will appear here!")
    line = sys.stdin.read() if WHOLE else sys.stdin.readline().rstrip("\n")
    sys.exit(0 if matches(ARGUMENTS[1], line) else 1)
elif HABIT == "text":
    print("match" if matches(*ARGUMENTS) else "no match")
elif HABIT == "text-first":
    print(matches(*reversed(ARGUMENTS)))
elif HABIT in ("accepts", "dollar"):
    dialogue()
elif HABIT == "digits":
    print(int(matches(*ARGUMENTS)))
elif HABIT == "prompts":
    lines, regex = open(input("File: ")).read().splitlines(), input("Pattern: ")
    print("\n".join(f"Line {at}: {line}" for at, line in enumerate(lines, 1) if matches(regex, line)))
elif HABIT in ("menu", "late-menu"):
    menu()
else:
    with_a_file()
