"""What each strategy of the generators, and each pass of the shrinker, is worth: a pool is run without it.

It counts patterns and characters, not time, so the figures are the same on every machine.
"""

import argparse
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import yaml

CHECKOUT = Path(__file__).resolve().parent.parent
# The tables of strategies that each pool can tell the worth of.
CHOICES = {"pool": "Source|Subject", "real_text": "RealText", "beyond_regular": "BeyondRegular",
           "shortcuts": "Shortcut|Trap"}
# The checklist and the smallest patterns come first, whatever is skipped.
FIXED_START = 150


class Outcome(NamedTuple):
    patterns: int
    size: int | None  # of the finding, if there is one


def names_in(file: str, pattern: str) -> list[str]:
    return re.findall(pattern, (CHECKOUT / file).read_text())


def server_of(pool: str) -> list[str]:
    return [sys.executable, "-S", str(CHECKOUT / "bench" / pool / "serve.py")]


def hunt(options: argparse.Namespace, skipped: str, fault: str, seed: int) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        command = [options.rxcheck, "run", "--exec", shlex.join([*server_of(options.pool), fault]),
                   f"--seed={seed}", f"--cases={options.cases}", "--fail-fast", "--jobs=1"]
        subprocess.run(command, capture_output=True, cwd=folder, env={**os.environ, "RXCHECK_SKIP": skipped})
        report = yaml.load(Path(folder, "rxcheck-report.yaml").read_text(), yaml.CSafeLoader)["targets"][0]
    sizes = [len(finding["pattern"] + finding["subject"]) for finding in report["findings"]]
    return Outcome(report["patterns"], min(sizes, default=None))


def row(name: str, pairs: list[tuple[Outcome, Outcome]]) -> str:
    """Each pair is one run with everything, and the same run without the strategy or the pass."""
    missed = sum(now.size is None for _, now in pairs) - sum(was.size is None for was, _ in pairs)
    patterns = sum(now.patterns for _, now in pairs) / sum(was.patterns for was, _ in pairs)
    growth = [now.size - was.size for was, now in pairs if was.size and now.size]
    return (f"{name:14}{len(pairs):4} runs  {missed:+3} missed  {patterns:5.2f} times the patterns  "
            f"{sum(more > 0 for more in growth):3} larger, {sum(more < 0 for more in growth)} smaller")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck", type=lambda path: str(Path(path).resolve()))
    parser.add_argument("--pool", choices=CHOICES, default="pool")
    parser.add_argument("--only", nargs="+", help="names of strategies or passes; join some with commas")
    parser.add_argument("--cases", type=int, default=3000)
    parser.add_argument("--seeds", type=int, default=3, help="for the faults that take longer than the start")
    parser.add_argument("--jobs", type=int, default=2, help="runs at a time")
    options = parser.parse_args()

    table = "generators/random/strategies.h"
    strategies = names_in(table, f'"([a-z-]+)", Choice::(?:{CHOICES[options.pool]})')
    passes = names_in("generators/shrink/candidates.cpp", r'\{"([a-z-]+)", [&n]') + ["print", "subject"]
    also_at_the_start = names_in(table, r'"([a-z-]+)", Choice::Subject') + passes
    listing = subprocess.check_output([*server_of(options.pool), "--list"], text=True)
    with ThreadPoolExecutor(options.jobs) as workers:
        def outcomes(skipped: str, runs: list[tuple[str, int]]) -> dict[tuple[str, int], Outcome]:
            return dict(zip(runs, workers.map(lambda run: hunt(options, skipped, *run), runs)))

        first = outcomes("", [(line.split("\t")[0], 1) for line in listing.splitlines()])
        late = [fault for (fault, _), outcome in first.items() if outcome.patterns > FIXED_START]
        late_runs = [(fault, seed) for fault in late for seed in range(1, options.seeds + 1)]
        whole = first | outcomes("", [run for run in late_runs if run not in first])
        print(f"with everything: {sum(one.size is None for one in whole.values())} missed", flush=True)
        for name in options.only or strategies + (passes if options.pool == "pool" else []):
            now = outcomes(name, list(first) if name in also_at_the_start else late_runs)
            print(row(name, [(whole[run], now[run]) for run in now]), flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
