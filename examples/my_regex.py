"""A matcher behind rxcheck's line protocol. Copy this file, and put your own code in matches()."""

import re
import sys


def matches(pattern: str, subject: str) -> bool:
    # A planted fault, to have something to find: {0} is read as "no upper limit".
    return re.fullmatch(pattern.replace("{0}", "*"), subject) is not None


for line in sys.stdin:
    request, pattern, *subjects = line.rstrip("\n").split("\t")
    if request == "hello":
        reply = "ok\tname=my-regex\tfeatures=Match,Set,Rep,Any,Many"
    else:
        reply = "ok\t" + "".join("1" if matches(pattern, subject) else "0" for subject in subjects)
    print(reply, flush=True)
