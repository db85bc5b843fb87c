"""Usage: planted.py [FAULT...]. A matcher behind the protocol, with any of a few faults."""

import re
import sys
import time
from functools import cache, reduce

FAULTS = sys.argv[1:]
PARSER = getattr(re, "_parser", None) or re.sre_parse  # It has its present name since Python 3.11.
parsed = cache(PARSER.parse)


def ends_of_repeat(least, most, body, places_of, places):
    for _ in range(least):
        before, places = places, ends(body, places_of, places)
        if places == before:
            break
    reached = places
    for _ in range(most - least):
        if not (places := ends(body, places_of, places) & ~reached):
            break
        reached |= places
    return reached


def ends(items, places_of, places):
    """Where the parsed items can end, if they start at one of these places. Each place is a bit."""
    for op, value in items:
        if not places:
            break
        if op is PARSER.SUBPATTERN:
            places = ends(value[-1].data, places_of, places)
        elif op is PARSER.BRANCH:
            places = reduce(int.__or__, [ends(branch.data, places_of, places) for branch in value[1]])
        elif op is PARSER.MAX_REPEAT:
            places = ends_of_repeat(value[0], value[1], value[2].data, places_of, places)
        else:
            codes = {code for _, code in value} if op is PARSER.IN else [value]
            places = (places & sum(places_of.get(code, 0) for code in codes)) << 1
    return places


def is_match(pattern, subject):
    """On all but the simplest patterns re can run out of time, and a test would depend on the machine."""
    if "(" not in pattern and sum(map(pattern.count, "*+?{")) <= 2:
        return re.fullmatch(pattern, subject) is not None
    places_of = {}
    for place, code in enumerate(map(ord, subject)):
        places_of[code] = places_of.get(code, 0) | 1 << place
    return bool(ends(parsed(pattern).data, places_of, 1) >> len(subject))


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
    return is_match(pattern, subject)


def is_too_much(subjects):
    if "limits" in FAULTS:
        return max(map(len, subjects)) > 20
    return "small-batches" in FAULTS and len(subjects) > 3


if __name__ == "__main__":
    for line in sys.stdin:
        op, text, *subjects = line.rstrip("\n").split("\t")
        if op == "hello":
            features = "Match,Rep" if "fewer" in FAULTS else "Match,Set,Rep,Many"
            print("ok\tname=mine\tfeatures=" + features, flush=True)
        elif is_too_much(subjects):
            print("limit\ttoo much", flush=True)
        else:
            print("ok\t" + "".join("01"[matches(text, subject)] for subject in subjects), flush=True)
