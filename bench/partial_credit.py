"""Usage: partial_credit.py RXCHECK [SEED...]. Grades each fault of the pool with partial credit.

A score must fall as the share of plain cases answered wrongly rises, and move by at most 3 points
between seeds.
"""

import csv
import itertools
import shlex
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from pool.catalogue import FAULTS, NFA

POOL = Path(__file__).resolve().parent / "pool"
RUBRIC = ("{Match: 40, Search: 6, Parsing: 6, Simplify: 6, Set: 3, Rep: 6, Any: 3, Many: 3, And: 3, Opt: 3, "
          "Not: 3, Range: 2, NegSet: 2, Class: 2, Escape: 2, Empty: 2, InnerAnchor: 4, Boundary: 2, "
          "NonBoundary: 2}")
MOST_SPREAD = 3


def server(name: str) -> list[str]:
    return [sys.executable, "-S", str(POOL / "serve.py"), name]


def plain_requests() -> list[str]:
    """Made without rxcheck's generators: one or two short pieces, on every subject of up to three letters."""
    pieces = ["a", "b", "a*", "b*", "(a|b)", "(ab)*", "a+", "b?", ".", "[ab]", "[^a]", "[a-b]", "a{2}",
              "b{0,1}"]
    patterns = pieces + [left + sign + right for left in pieces for sign in ("", "|") for right in pieces]
    subjects = ["".join(letters) for length in range(4) for letters in itertools.product("ab", repeat=length)]
    return ["\t".join([op, pattern, *subjects]) for op in ("match", "search") for pattern in patterns]


def verdicts(name: str) -> str:
    """A digit for each plain case, and x from where the server died or hung."""
    requests = plain_requests()
    each = requests[0].count("\t") - 1
    digits = ""
    while len(digits) < each * len(requests):
        rest = "".join(line + "\n" for line in requests[len(digits) // each:])
        replies = subprocess.run(["timeout", "5", *server(name)], input=rest, capture_output=True, text=True)
        for reply in replies.stdout.splitlines():
            digits += reply.split("\t")[-1].ljust(each, "x") if reply.startswith("ok") else "x" * each
        digits += "x" * each * (len(digits) < each * len(requests))
    return digits


def scores(rxcheck: str, names: list[str], seed: int) -> dict[str, float]:
    """Out of 100 for the features that each declares, as one engine of the pool lacks And and Not."""
    with tempfile.TemporaryDirectory() as folder:
        for name in names:
            Path(folder, "in", name).mkdir(parents=True)
            Path(folder, "in", name, "main.sh").write_text(f"exec {shlex.join(server(name))}\n")
        Path(folder, "a.yaml").write_text(f"format: 1\nseed: {seed}\nscoring: partial\nsandbox: off\n"
                                          f"target: {{exec: sh main.sh}}\nrubric: {RUBRIC}\n")
        subprocess.run([rxcheck, "grade", f"{folder}/a.yaml", f"{folder}/in", f"--out={folder}/out"],
                       capture_output=True, check=True)
        with open(f"{folder}/out/grades.csv", encoding="utf-8-sig") as grades:
            rows = list(csv.DictReader(grades))
    lacking = {fault.name: 6 * (fault.engine == NFA) for fault in FAULTS}
    return {row["submission"]: 100 * float(row["score"]) / (100 - lacking[row["submission"]]) for row in rows}


def ranks(values: list[float]) -> list[float]:
    return [sum(other < value for other in values) + values.count(value) / 2 for value in values]


def main(rxcheck: str, seeds: list[int]) -> int:
    names = [fault.name for fault in FAULTS]
    right = verdicts("nfa")
    wrong = {name: statistics.mean(a != b for a, b in zip(verdicts(name), right)) for name in names}
    runs = [scores(rxcheck, names, seed) for seed in seeds]
    mean = {name: statistics.mean(run[name] for run in runs) for name in names}
    spread = {name: max(run[name] for run in runs) - min(run[name] for run in runs) for name in names}
    for name in sorted(names, key=wrong.__getitem__):
        print(f"{name:48}{wrong[name]:7.1%}", *(f"{run[name]:6.1f}" for run in runs))
    falls = True
    # A fault in a feature of few points costs little however common it is, so Match is shown apart too.
    for group, members in (("all", names), ("Match", [f.name for f in FAULTS if f.blame == "Match"])):
        bands = []
        for low, high in ((-1, 0), (0, 0.05), (0.05, 1)):
            band = [mean[name] for name in members if low < wrong[name] <= high]
            bands.append(statistics.mean(band))
            print(f"{group}, up to {high:.0%} of plain cases wrong: {len(band)} faults, mean {bands[-1]:.1f}")
        falls = falls and bands == sorted(bands, reverse=True)
    correlation = statistics.correlation(ranks([wrong[n] for n in names]), ranks([mean[n] for n in names]))
    steady = sum(points <= MOST_SPREAD for points in spread.values())
    print(f"rank correlation: {correlation:.2f}")
    print(f"within {MOST_SPREAD} points on every seed: {steady} of {len(names)}")
    print(f"widest spread: {max(spread.values()):.1f}")
    return 0 if falls and steady == len(names) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], [int(seed) for seed in sys.argv[2:]] or [1, 2, 3]))
