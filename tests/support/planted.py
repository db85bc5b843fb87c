"""Usage: planted.py [FAULT...]. Python's re behind the protocol, with any of a few faults."""

import re
import sys
import time

FAULTS = sys.argv[1:]


def matches(pattern, subject):
    if "zero" in FAULTS:
        pattern = pattern.replace("{0}", "?")
    if "zeros" in FAULTS:
        pattern = pattern.replace("{0}", "*")
    if "max" in FAULTS:
        pattern = re.sub(r"(\d+,)(\d+)}", lambda count: f"{count[1]}{int(count[2]) + 1}}}", pattern)
    if "plus" in FAULTS:
        pattern = pattern.replace("+", "*")
    if "zero-crashes" in FAULTS and "{0}" in pattern:
        sys.exit("]]> <b>&\x01\n::error::mine ##[error]\n```\n@all 100%")
    if "long" in FAULTS and len(subject) > 40:
        return False
    if "hangs" in FAULTS and len(subject) > 20:
        time.sleep(600)
    if "no-star" in FAULTS:
        pattern = pattern.replace("*", "+")
    return re.fullmatch(pattern, subject) is not None


for line in sys.stdin:
    op, text, *subjects = line.rstrip("\n").split("\t")
    if op == "hello":
        print("ok\tname=mine\tfeatures=Match,Rep" + ("" if "fewer" in FAULTS else ",Set,Many"), flush=True)
    elif "limits" in FAULTS and max(map(len, subjects)) > 20 or "small-batches" in FAULTS and len(subjects) > 3:
        print("limit\ttoo much", flush=True)
    else:
        print("ok\t" + "".join("01"[matches(text, subject)] for subject in subjects), flush=True)
