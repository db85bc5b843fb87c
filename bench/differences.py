"""Compares pairs of engines on a file of patterns, and checks the lines that differ against a random search.

The search shares nothing with rxcheck: it makes subjects from Python's reading of each pattern, damages them,
and puts them to the two servers.
"""

import argparse
import importlib
import random
import re
import resource
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any
from urllib.parse import quote

import yaml

from raw_texts import command_of, replies, whole

PAIRS = ["pcre2,go", "python,node", "java,perl", "python,rust", "re2,ruby"]
MOST_COST = 0.1
CONTROLS = "\n\r\t\v\f\x1c\x7f"
WIDE = "\xe9\xc9\xdf\xb2\xa0\x85\u0663\u0301\u017f\u212a\u0131\u4e2d\u2028\u3000\ufeff\U00010428\U0001f600"
PLAIN = [chr(code) for code in range(32, 127)]
PARSER = importlib.import_module("re._parser")


def member(tree: Any, rng: random.Random, alphabet: list[str]) -> str:
    """Most often a string that matches."""
    text = ""
    for kind, value in tree:
        if kind.name == "LITERAL":
            text += chr(value)
        elif kind.name == "IN" and value[0][0].name != "NEGATE":
            sort, item = rng.choice(value)
            text += (chr(item) if sort.name == "LITERAL" else chr(rng.randint(*item)) if sort.name == "RANGE"
                     else {"DIGIT": "7", "SPACE": " "}.get(item.name[len("CATEGORY_"):], "w"))
        elif kind.name in ("IN", "ANY", "NOT_LITERAL"):
            text += rng.choice(alphabet)
        elif kind.name == "BRANCH":
            text += member(rng.choice(value[1]), rng, alphabet)
        elif kind.name.endswith("REPEAT"):
            rounds = min(value[1], value[0] + rng.choice([0, 0, 1, 1, 2, 5]))
            text += "".join(member(value[2], rng, alphabet) for _ in range(rounds))
        elif kind.name == "SUBPATTERN" or (kind.name.startswith("ASSERT") and rng.random() < 0.5):
            text += member(value[-1], rng, alphabet)
    return text


def subjects_for(pattern: str, count: int, unusual: str) -> list[str]:
    rng = random.Random(pattern)
    try:
        tree = PARSER.parse(pattern)
    except re.error:
        tree = PARSER.parse(re.escape(pattern))
    subjects = []
    for _ in range(count):
        text = "".join(member(tree, rng, PLAIN + list(unusual)) for _ in range(rng.choice([1, 1, 1, 2])))
        for _ in range(rng.choice([0, 1, 1, 2])):
            at = rng.choice([0, len(text), rng.randint(0, len(text)), rng.randint(0, len(text))])
            text = text[:at] + rng.choice(rng.choice([PLAIN, list(unusual)])) + text[at + rng.randint(0, 1):]
        subjects.append(text)
    return subjects


def in_characters(reply: str, hello: str, subjects: list[str]) -> list[str]:
    encoding, width = ("utf-16-le", 2) if "utf16" in hello else ("utf-32-le", 4) if "codepoints" in hello \
        else ("utf-8", 1)

    def converted(field: str, subject: str) -> str:
        data = subject.encode(encoding)
        return re.sub(r"\d+", lambda at: repr(data[:width * int(at[0])].decode(encoding, "replace")), field)

    return [converted(*pair) for pair in zip(whole(reply).split("\t")[1:], subjects)] \
        if reply.startswith("ok") else [reply.split("\t")[0]]


def search(engines: list[str], lines: list[str], text: list[str], options: argparse.Namespace) -> set[int]:
    unusual = CONTROLS + (WIDE if "Unicode" in text else "")
    subjects = [subjects_for(line, options.subjects, unusual) for line in lines]
    requests = ["\t".join(["find", *(quote(field, safe="") for field in [line, *own])])
                for line, own in zip(lines, subjects)]
    answers = []
    for engine in engines:
        hello, *given = replies(command_of(engine, options.rxcheck.parent), requests)
        answers.append([in_characters(reply, hello, own) for reply, own in zip(given, subjects)])
    return {number for number, (left, right) in enumerate(zip(*answers), 1)
            if left != right and ["limit"] not in (left, right) and ["crash"] not in (left, right)}


def compare(rxcheck: Path, engines: list[str], patterns: Path, seed: int) -> tuple[float, Any]:
    """The seconds of CPU, and the last target of the report."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([rxcheck, "run", *engines, f"--patterns={patterns}", f"--seed={seed}"], cwd=folder,
                       stdout=subprocess.DEVNULL)
        report = yaml.safe_load(Path(folder, "rxcheck-report.yaml").read_text())
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, report["targets"][-1]


def check(engines: list[str], options: argparse.Namespace) -> bool:
    seconds, target = compare(options.rxcheck, engines, options.patterns, 1)
    comparison = target["comparison"]
    is_steady = compare(options.rxcheck, engines, options.patterns, 2)[1]["comparison"] == comparison
    differing = {int(place.rpartition(":")[2]) for place in comparison.get("differ", [])}
    found = search(engines, options.patterns.read_text().split("\n")[:-1], comparison["text"], options)
    cost = seconds / compare(options.other, engines, options.patterns, 1)[0] if options.other else 0
    counts = ", ".join(f"{len(places)} {name}" for name, places in comparison.items() if name != "text")
    print(f"{' and '.join(engines)}: {counts}; {seconds:.1f} s"
          + (f", {cost:.3f} of the other" if cost else "")
          + f"; the search finds {len(found)}, and these more: {sorted(found - differing)}"
          + ("" if is_steady else "; ANOTHER SEED DIFFERS"), flush=True)
    return is_steady and found <= differing and cost <= MOST_COST


def main() -> int:
    def path(text: str) -> Path:
        return Path(text).resolve()

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck", type=path)
    parser.add_argument("patterns", type=path)
    parser.add_argument("pairs", nargs="*", default=PAIRS)
    parser.add_argument("--subjects", type=int, default=1000, help="for each pattern")
    parser.add_argument("--other", type=path, help="another build, to compare the cost with")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    return 0 if all([check(pair.split(","), options) for pair in options.pairs]) else 1


if __name__ == "__main__":
    sys.exit(main())
