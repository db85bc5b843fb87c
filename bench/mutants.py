"""Faults that nobody chose: rxcheck on mechanical mutants of correct matchers.

A mutant has one condition flipped, one bound moved or one branch dropped. Those that survive and change no
answer are listed, with the reason, in equivalent-mutants.txt.
"""

import argparse
import fnmatch
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from matcher_mutants import MatcherMutant, matcher_mutants
from pool_mutants import PoolMutant, pool_mutants

LEAST_FOUND = 0.99
Mutant = MatcherMutant | PoolMutant


def fate(mutant: Mutant, options: argparse.Namespace) -> str:
    with tempfile.TemporaryDirectory() as folder:
        commands = mutant.commands(options.rxcheck, Path(folder))
        if not commands:
            return "not compiled"
        # A built-in matcher runs in process, where nothing else stops its hang or its hunger.
        limits = ["prlimit", "--cpu=30", "--as=4000000000", "--core=0"] * isinstance(mutant, MatcherMutant)
        flags = ["--seed=1", "--jobs=1", "--fail-fast", f"--cases={options.cases}"]
        for command in commands:
            run = subprocess.run([*limits, *command, *flags], capture_output=True, cwd=folder)
            # A built-in matcher that differs from the reference is an error of rxcheck's own.
            if run.returncode == 1 or b" disagree on " in run.stderr:
                return "found"
            if run.returncode != 0:
                return "crashed or hung"
    print(" ", mutant.name, flush=True)
    return "missed"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck", type=lambda path: Path(path).resolve(), help="in a Ninja build folder")
    parser.add_argument("--cases", type=int, default=2000)
    parser.add_argument("--only", default="*", help="a glob of mutants' names")
    parser.add_argument("--jobs", type=int, default=2, help="mutants at a time")
    options = parser.parse_args()

    listed = Path(__file__).with_name("equivalent-mutants.txt").read_text().splitlines()
    equivalent = {line.strip() for line in listed if line.startswith(" ")}
    mutants: list[Mutant] = [*pool_mutants(), *matcher_mutants()]
    chosen = [mutant for mutant in mutants if fnmatch.fnmatch(mutant.name, options.only)]
    tried = [mutant for mutant in chosen if mutant.name not in equivalent]
    with ThreadPoolExecutor(options.jobs) as workers:
        fates = Counter(workers.map(lambda mutant: fate(mutant, options), tried))
    print(f"{len(chosen)} mutants, of which {len(chosen) - len(tried)} are equivalent")
    print(", ".join(f"{name}: {count}" for name, count in fates.most_common()))
    compiled = len(tried) - fates["not compiled"]
    return 0 if compiled > 0 and fates["missed"] <= (1 - LEAST_FOUND) * compiled else 1


if __name__ == "__main__":
    sys.exit(main())
