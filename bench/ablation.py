"""What each strategy of the generators, and each pass of the shrinker, is worth: the pool is run without it.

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

from pool.catalogue import FAULTS

CHECKOUT = Path(__file__).resolve().parent.parent
SERVER = [sys.executable, "-S", str(CHECKOUT / "bench/pool/serve.py")]
# The checklist and the smallest patterns come first, whatever is skipped.
FIXED_START = 150


class Outcome(NamedTuple):
    patterns: int
    size: int | None  # of the finding, if there is one


def names_in(file: str, pattern: str) -> list[str]:
    return re.findall(pattern, (CHECKOUT / file).read_text())


def hunt(options: argparse.Namespace, skipped: str, fault: str, seed: int) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        command = [options.rxcheck, "run", "--exec", shlex.join([*SERVER, fault]), f"--seed={seed}",
                   f"--cases={options.cases}", "--fail-fast", "--jobs=1"]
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
    parser.add_argument("--only", nargs="+", help="names of strategies or passes; join some with commas")
    parser.add_argument("--cases", type=int, default=3000)
    parser.add_argument("--seeds", type=int, default=3, help="for the faults that take longer than the start")
    parser.add_argument("--jobs", type=int, default=2, help="runs at a time")
    options = parser.parse_args()

    table = "generators/random/strategies.h"
    of_patterns = names_in(table, r'"([a-z-]+)", Choice::Source')
    others = names_in(table, r'"([a-z-]+)", Choice::Subject')
    others += names_in("generators/shrink/candidates.cpp", r'\{"([a-z-]+)", [&n]') + ["print", "subject"]
    with ThreadPoolExecutor(options.jobs) as workers:
        def outcomes(skipped: str, runs: list[tuple[str, int]]) -> dict[tuple[str, int], Outcome]:
            return dict(zip(runs, workers.map(lambda run: hunt(options, skipped, *run), runs)))

        first = outcomes("", [(fault.name, 1) for fault in FAULTS])
        late = [fault for (fault, _), outcome in first.items() if outcome.patterns > FIXED_START]
        late_runs = [(fault, seed) for fault in late for seed in range(1, options.seeds + 1)]
        whole = first | outcomes("", late_runs)
        print(f"with everything: {sum(one.size is None for one in whole.values())} missed", flush=True)
        for name in options.only or of_patterns + others:
            now = outcomes(name, list(first) if name in others else late_runs)
            print(row(name, [(whole[run], now[run]) for run in now]), flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
