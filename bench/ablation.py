"""Measures the value of each strategy, group of strategies and shrinking pass.

A pool of planted faults is hunted once with everything on, and again with one name in RXCHECK_SKIP. Effort is
counted in patterns and checks, not in time, so the figures are the same on every machine. The checks show the
cost of the extra patterns that a run asks without counting them.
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
# For each pool, the files whose tables of strategies it can measure.
TABLES = {
    "pool": ["schedule/schedule.cpp", "subjects/subjects.cpp"],
    "real_text": ["patterns/real_text.cpp"],
    "beyond_regular": ["patterns/beyond_regular.cpp"],
    "shortcuts": ["patterns/shortcuts.cpp", "subjects/adversarial.cpp"],
}
# A fault that is found within this many patterns is found by the checklist or the smallest patterns.
FIXED_START = 150
# Switching off one of these, or a strategy in generators/patterns, leaves that start as it is.
AFTER_THE_START = {"related", "random", "ladder", "sweep", "text-features", "backtracking-features",
                   "shortcuts", "related-previews"}


class Outcome(NamedTuple):
    patterns: int
    checks: int
    size: int | None  # of the finding, if there is one


def names_in(file: str, pattern: str) -> list[str]:
    names = re.findall(pattern, (CHECKOUT / "generators" / file).read_text())
    if not names:
        sys.exit(f"ablation.py: generators/{file} has no table of names")
    return names


def strategies_in(files: list[str]) -> list[str]:
    return [name for file in files for name in names_in(file, r'\{\{"([a-z-]+)", \d')]


def server_of(pool: str) -> list[str]:
    return [sys.executable, "-S", str(CHECKOUT / "bench" / pool / "serve.py")]


def hunt(options: argparse.Namespace, skipped: str, fault: str, seed: int) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        command = [options.rxcheck, "run", "--exec", shlex.join([*server_of(options.pool), fault]),
                   f"--seed={seed}", f"--cases={options.cases}", "--fail-fast", "--jobs=1"]
        subprocess.run(command, capture_output=True, cwd=folder, env={**os.environ, "RXCHECK_SKIP": skipped})
        report = yaml.load(Path(folder, "rxcheck-report.yaml").read_text(), yaml.CSafeLoader)["targets"][0]
    sizes = [len(finding["pattern"] + finding["subject"]) for finding in report["findings"]]
    return Outcome(report["patterns"], report["checks"], min(sizes, default=None))


def row(name: str, pairs: list[tuple[Outcome, Outcome]]) -> str:
    """Each pair is one run with everything, and the same run with `name` switched off."""
    missed = sum(now.size is None for _, now in pairs) - sum(was.size is None for was, _ in pairs)
    patterns = sum(now.patterns for _, now in pairs) / sum(was.patterns for was, _ in pairs)
    checks = sum(now.checks for _, now in pairs) / sum(was.checks for was, _ in pairs)
    growth = [now.size - was.size for was, now in pairs if was.size and now.size]
    return (f"{name:22}{len(pairs):4} runs  {missed:+3} missed  {patterns:5.2f} times the patterns  "
            f"{checks:5.2f} times the checks  "
            f"{sum(more > 0 for more in growth):3} larger, {sum(more < 0 for more in growth)} smaller")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck", type=lambda path: str(Path(path).resolve()))
    parser.add_argument("--pool", choices=TABLES, default="pool")
    parser.add_argument("--only", nargs="+", help="names to switch off in turn; join some with commas")
    parser.add_argument("--groups", action="store_true", help="measure only the groups of strategies")
    parser.add_argument("--cases", type=int, default=3000)
    parser.add_argument("--seeds", type=int, default=3, help="for the faults that take longer than the start")
    parser.add_argument("--jobs", type=int, default=2, help="runs at a time")
    options = parser.parse_args()

    groups = names_in("random/strategies.h", r'Group = "([a-z-]+)";')
    passes = names_in("shrink/candidates.cpp", r'\{"([a-z-]+)", [&n]') + ["print", "subject"]
    singles = strategies_in(TABLES[options.pool]) + (passes if options.pool == "pool" else [])
    after_the_start = AFTER_THE_START.union(strategies_in(
        ["patterns/real_text.cpp", "patterns/beyond_regular.cpp", "patterns/shortcuts.cpp"]))
    listing = subprocess.check_output([*server_of(options.pool), "--list"], text=True)
    with ThreadPoolExecutor(options.jobs) as workers:
        def outcomes(skipped: str, runs: list[tuple[str, int]]) -> dict[tuple[str, int], Outcome]:
            return dict(zip(runs, workers.map(lambda run: hunt(options, skipped, *run), runs)))

        first = outcomes("", [(line.split("\t")[0], 1) for line in listing.splitlines()])
        late = [fault for (fault, _), outcome in first.items() if outcome.patterns > FIXED_START]
        late_runs = [(fault, seed) for fault in late for seed in range(1, options.seeds + 1)]
        whole = first | outcomes("", [run for run in late_runs if run not in first])
        print(f"with everything: {sum(one.size is None for one in whole.values())} missed", flush=True)
        for name in options.only or (groups if options.groups else singles):
            now = outcomes(name, late_runs if after_the_start.issuperset(name.split(",")) else list(whole))
            print(row(name, [(whole[run], now[run]) for run in now]), flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
